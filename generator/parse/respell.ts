import type { Conditional, Depends } from './depends.js';
import type { Format, SpirvEnable, SpirvEntry, SyncBit } from './registry-tables.js';
import type { SyncPipeline } from './registry-tables.js';
import type { FeatureRequirement, MemberName, Tables } from './registry.js';

// Restates facts in the names of one API or one release, and drops what it has no names for.

/** Each function gives the local spelling of a name, or nothing if there is none. */
export interface Vocabulary {
  value(this: void, name: string): string | undefined;
  /** The spelling of the struct, if it has the member. */
  owner(this: void, member: MemberName): string | undefined;
  hasProvider(this: void, name: string): boolean;
}

export function respellTables(tables: Tables, names: Vocabulary): Tables {
  return {
    formats: tables.formats?.flatMap((format) => respellFormat(format, names)),
    spirvExtensions: tables.spirvExtensions?.flatMap((entry) => respellSpirv(entry, names)),
    spirvCapabilities: tables.spirvCapabilities?.flatMap((entry) => respellSpirv(entry, names)),
    syncStages: tables.syncStages?.flatMap((stage) =>
      respellBit({ ...stage, queues: respellValues(stage.queues, names) }, names),
    ),
    syncAccesses: tables.syncAccesses?.flatMap((access) =>
      respellBit({ ...access, stages: respellValues(access.stages, names) }, names),
    ),
    syncPipelines: tables.syncPipelines?.flatMap((pipeline) => respellPipeline(pipeline, names)),
  };
}

export function respellValues(
  values: readonly string[] | undefined,
  { value }: Pick<Vocabulary, 'value'>,
): string[] | undefined {
  return values && [...new Set(values.flatMap((name) => value(name) ?? []))];
}

export function respellRequirement(
  requirement: FeatureRequirement,
  names: Vocabulary,
): FeatureRequirement[] {
  const ownerOf = (member: string) => names.owner({ struct: requirement.struct, member });
  const anyOf = requirement.anyOf.filter(ownerOf);
  const struct = anyOf[0] && ownerOf(anyOf[0]);
  return struct ? [{ ...respellCondition(requirement, names), struct, anyOf }] : [];
}

/** An operand with no local name stays, as one that is never supported. */
export function respellDepends(depends: Depends, names: Vocabulary): Depends {
  if (depends.kind === 'name') return depends;
  if (depends.kind === 'feature') {
    return { ...depends, struct: names.owner(depends) ?? depends.struct };
  }
  const { kind, left, right } = depends;
  return { kind, left: respellDepends(left, names), right: respellDepends(right, names) };
}

function respellCondition<T extends Conditional>(item: T, names: Vocabulary): T {
  const { dependsTree } = item;
  return dependsTree ? { ...item, dependsTree: respellDepends(dependsTree, names) } : item;
}

function respellFormat(format: Format, { value }: Vocabulary): Format[] {
  const name = value(format.name);
  const planes = format.planes?.map((plane) => ({
    ...plane,
    compatible: value(plane.compatible) ?? plane.compatible,
  }));
  return name ? [{ ...format, name, ...(planes && { planes }) }] : [];
}

function respellSpirv(entry: SpirvEntry, names: Vocabulary): SpirvEntry[] {
  const enables = entry.enables.flatMap((enable) => respellEnable(enable, names));
  return enables.length > 0 ? [{ ...entry, enables }] : [];
}

function respellEnable(enable: SpirvEnable, names: Vocabulary): SpirvEnable[] {
  if ('name' in enable) return names.hasProvider(enable.name) ? [enable] : [];
  const struct = names.owner(enable);
  if (!struct) return [];
  if (enable.kind === 'feature') return [{ ...respellCondition(enable, names), struct }];
  const value = names.value(enable.value);
  return value ? [{ ...respellCondition(enable, names), struct, value }] : [];
}

function respellBit<T extends SyncBit>(bit: T, names: Vocabulary): T[] {
  const name = names.value(bit.name);
  const legacyName = bit.legacyName && names.value(bit.legacyName);
  const equivalent = respellValues(bit.equivalent, names);
  return name ? [{ ...bit, name, legacyName, equivalent }] : [];
}

function respellPipeline(pipeline: SyncPipeline, names: Vocabulary): SyncPipeline[] {
  const stages = pipeline.stages.flatMap((stage) => {
    const [name, before, after] = [stage.name, stage.before, stage.after].map(
      (bit) => bit && names.value(bit),
    );
    return name ? [{ ...stage, name, before, after }] : [];
  });
  return stages.length > 0 ? [{ ...respellCondition(pipeline, names), stages }] : [];
}
