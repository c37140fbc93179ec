import { EnabledNames, featuresIn } from '../../state/devices.js';
import type { ChainHead } from '../../common/optional.js';
import { catalog } from '../engine/catalog.js';
import type { MetStruct } from '../engine/inspection.js';
import type { World } from './world.js';

/** One struct or call, as a rule is held against it. */
export interface Subject {
  readonly struct: MetStruct;
  readonly world: World;
  /** Where each loop of the rule stands. */
  readonly indices: Record<string, number>;
}

/** `undefined` if the struct is checked on its own, and so may yet be put inside one. */
export function enclosing({ struct }: Subject, entity: string): object | null | undefined {
  let found = struct;
  while (found.entity.name !== entity && found.outer) found = found.outer;
  if (found.entity.name === entity) return found.values;
  return found.entity.name[0] === 'v' ? null : undefined;
}

export function linkIn(head: unknown, struct: string): object | null | undefined {
  const chain = (head as Partial<ChainHead> | undefined)?.pNext;
  if (!Array.isArray(chain)) return undefined;
  if (chain.length === 0) return null;
  const omitted = catalog.table(struct)?.omittedSType;
  const sType = omitted ? catalog.constant(omitted) : catalog.codec(struct)?.sType;
  return (chain as ChainHead['pNext']).find((link) => link.sType === sType) ?? null;
}

/** A struct in the chain that the subject heads or is in. */
export function linkBeside({ struct }: Subject, name: string): object | null | undefined {
  const { isChained, outer, entity, values } = struct;
  const link = linkIn(isChained ? outer?.values : values, name);
  // One that extends another, and is checked on its own, has yet to meet the rest of its chain.
  return link === null && !outer && entity.extends ? undefined : link;
}

export function isDynamic(subject: Subject, state: string): boolean | undefined {
  const pipeline = enclosing(subject, 'VkGraphicsPipelineCreateInfo') as
    { pDynamicState?: { pDynamicStates: readonly unknown[] } | null } | null | undefined;
  return pipeline?.pDynamicState?.pDynamicStates.includes(catalog.constant(state)) ?? false;
}

type DeviceInfo = Parameters<typeof featuresIn>[0] & { ppEnabledExtensionNames: string[] };

type Enabled = Readonly<Record<'features' | 'extensions', EnabledNames<string>>>;

const devices = new WeakMap<DeviceInfo, Enabled>();

/** The rules on creating a device mean what that device will have. */
export function deviceBeingCreated(subject: Subject): Enabled | undefined {
  // Each walk decodes its own copy, so what is kept for one never goes stale.
  const info = enclosing(subject, 'VkDeviceCreateInfo') as DeviceInfo | null | undefined;
  if (!info) return undefined;
  const enabled = devices.get(info) ?? {
    features: featuresIn(info),
    extensions: new EnabledNames(info.ppEnabledExtensionNames),
  };
  devices.set(info, enabled);
  return enabled;
}
