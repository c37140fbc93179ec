import { valueProviderRows } from '../../../generated/schema/value-providers.js';
import { enumName } from '../../../runtime/codec/enums.js';
import { extensionInfo } from '../../common/optional.js';
import { nameOf, wordList } from '../../common/wording.js';
import type { DeviceFacts } from '../../profile/device/facts.js';
import { hasAny } from '../../profile/device/structs.js';
import { catalog } from './catalog.js';
import { implicitId } from './implicit-ids.js';
import { sentence, type Inspection } from './inspection.js';

/** Whether an extension, or a version such as `VK_VERSION_1_2`, may be used. Unknown is silent. */
export type ProviderTest = (provider: string) => boolean | undefined;

interface Providers {
  readonly named: readonly string[];
  /** They are let pass, but not advised: a promotion may leave a value behind. */
  readonly successors: readonly string[];
}

let rows: ReturnType<typeof valueProviderRows> | undefined;
const tables = new Map<string, ReadonlyMap<bigint, Providers>>();

/**
 * Reports the enumerants and bits of a finished walk for which no provider is enabled. `lack` ends
 * the message. Such a value is no hazard to other rules, so it does not count as a violation.
 */
export function checkEnabledValues(
  walk: Inspection,
  isEnabled: ProviderTest,
  lack = 'which is not enabled',
): void {
  for (const use of walk.enumUses) {
    const { slot, type, value, isMask } = use;
    for (const { part, named } of missingProviders(type, value, isEnabled)) {
      const name = nameOf(
        catalog.enumeration(type),
        typeof value === 'bigint' ? part : Number(part),
      );
      const needs = wordList(named.map(providerText));
      const problem = `${isMask ? 'has' : 'is'} ${name}, and so needs ${needs}, ${lack}`;
      const entity = slot.owner.entity.name;
      const id = implicitId(entity, slot.field.name, 'parameter');
      walk.report(entity, { id, path: slot.path, message: sentence(slot.path, problem) });
    }
  }
}

/** The enumerant, or the bits of the mask, for which no provider is enabled. */
export function missingProviders(type: string, value: number | bigint, isEnabled: ProviderTest) {
  const table = tableOf(type);
  return (table.size === 0 ? [] : partsOf(type, value)).flatMap((part) => {
    const { named = [], successors = [] } = table.get(part) ?? {};
    const isMissing = [...named, ...successors].every((name) => isEnabled(name) === false);
    return named.length > 0 && isMissing ? { part, named } : [];
  });
}

/** What a physical device could be asked to enable. Its instance's extensions are not known. */
export function offeredProviders(gpu: DeviceFacts): ProviderTest {
  return (provider) =>
    extensionInfo(provider)?.scope === 'instance' ? undefined : hasAny(gpu, [provider]);
}

/** A named mask, such as `VK_SHADER_STAGE_ALL`, answers for all of its bits. */
function partsOf(type: string, value: number | bigint): bigint[] {
  if (enumName(catalog.enumeration(type), value)) return [BigInt(value)];
  const bits = [];
  for (let rest = BigInt(value); rest > 0n; rest &= rest - 1n) bits.push(rest & -rest);
  return bits;
}

function tableOf(type: string): ReadonlyMap<bigint, Providers> {
  const table = tables.get(type) ?? new Map((rows ??= valueProviderRows())[type]?.flatMap(readRow));
  tables.set(type, table);
  return table;
}

function readRow(row: string): [bigint, Providers][] {
  const [key = '', ...values] = row.split(' ');
  const [named = [], successors = []] = key.split(';').map((list) => list.split(','));
  return values.map((value) => [BigInt(value), { named, successors }]);
}

export function providerText(provider: string): string {
  return provider.replace(/^VK_VERSION_(\d+)_(\d+)$/, 'Vulkan $1.$2');
}
