import type { Depends } from '../parse/depends.js';
import type { Format, SpirvEntry, SyncAccess } from '../parse/registry-tables.js';
import type { SyncPipeline, SyncStage } from '../parse/registry-tables.js';
import type * as Registry from '../parse/registry.js';

export const API_NAMES = ['vulkan', 'vulkansc'] as const;
export type ApiName = (typeof API_NAMES)[number];

/**
 * One API of a registry, resolved: only what enabled require blocks reach, one twin of each name,
 * values as numbers, and every reference under its canonical name.
 */
export interface Api extends ApiTables {
  readonly name: ApiName;
  /** The registry's release. */
  readonly version: string;
  readonly types: ReadonlyMap<string, ApiType>;
  readonly typeAliases: ReadonlyMap<string, ApiAlias>;
  /** Enumerants and constants, aliases among them. */
  readonly values: ReadonlyMap<string, ApiValue>;
  readonly commands: ReadonlyMap<string, ApiCommand>;
  readonly commandAliases: ReadonlyMap<string, ApiAlias>;
  /** The public core versions, oldest first. */
  readonly versions: ReadonlyMap<string, ApiVersion>;
  readonly extensions: ReadonlyMap<string, ApiExtension>;
  /** What each extension depends on, if on anything. */
  readonly dependencies: ReadonlyMap<string, Depends>;
  /** By version or extension: what a device that has it must support. */
  readonly requiredFeatures: ReadonlyMap<string, readonly ApiFeature[]>;
  /** By extension: what a device that has it need not support after all. */
  readonly waivedFeatures: ReadonlyMap<string, readonly ApiFeature[]>;
  /** The API that this one was narrowed from, if it was. */
  readonly whole?: Api;
  /** It was narrowed to single commands, and not just to whole versions, extensions and presets. */
  readonly isPiecemeal?: boolean;
}

/**
 * The registry's tables by canonical name, each empty in a release that lacks it. In a narrowed
 * API, an entry may refer to names that only the whole API has.
 */
export interface ApiTables {
  readonly formats: ReadonlyMap<string, Format>;
  readonly spirvExtensions: ReadonlyMap<string, SpirvEntry>;
  readonly spirvCapabilities: ReadonlyMap<string, SpirvEntry>;
  readonly syncStages: ReadonlyMap<string, SyncStage>;
  readonly syncAccesses: ReadonlyMap<string, SyncAccess>;
  readonly syncPipelines: ReadonlyMap<string, SyncPipeline>;
}

export interface ApiFeature {
  readonly struct: string;
  /** Members of the struct, of which one is enough. */
  readonly anyOf: readonly string[];
  /** It applies only to a device that supports this. */
  readonly when?: Depends;
}

/** Where an item comes from. */
export interface Origin {
  /** Core versions, then extensions. */
  readonly providers: readonly string[];
  /** Only provisional extensions provide it. */
  readonly provisional: boolean;
  /** `since` is the number of the first core version that replaces it. */
  readonly deprecated?: { readonly since?: string; readonly successor?: string };
  /** It is not deprecated, but any one of these extensions replaces it. */
  readonly superseded?: { readonly extensions: readonly string[]; readonly successor?: string };
}

interface Provided {
  readonly origin: Origin;
}

export type ApiStruct = Registry.Struct & Provided & { readonly extendedBy: readonly string[] };
export type ApiEnum = Registry.Enum & Provided & { readonly values: readonly ApiInteger[] };
export type ApiFlags = Registry.Flags & Provided;
export type ApiHandle = Registry.Handle & Provided;
export type ApiCallback = Registry.Callback & Provided;
export type ApiMacro = Registry.Macro & Provided;
export type ApiCommand = Registry.Command & Provided;

export type ApiType =
  | ApiStruct
  | ApiEnum
  | ApiFlags
  | ApiHandle
  | ApiCallback
  | ApiMacro
  | (Registry.Typedef & Provided)
  | (Registry.External & Provided);

export interface ApiAlias extends Provided {
  readonly name: string;
  /** The canonical name, however many steps away. */
  readonly target: string;
}

export type Constant =
  | { readonly kind: 'integer'; readonly value: bigint; readonly width: 32 | 64 }
  | { readonly kind: 'float'; readonly value: number }
  | { readonly kind: 'text'; readonly value: string };

export type ApiValue = Constant &
  Provided & {
    readonly name: string;
    /** Its enum. Absent for a constant. */
    readonly group?: string;
    /** For an alias, the canonical name. */
    readonly aliasOf?: string;
  };
export type ApiInteger = Extract<ApiValue, { kind: 'integer' }>;

/** The names that a version or an extension asks for, as it spells them. */
export interface Requirements {
  readonly types: readonly string[];
  readonly values: readonly string[];
  readonly commands: readonly string[];
}

export interface ApiVersion {
  readonly name: string;
  readonly number: string;
  readonly requires: Requirements;
}

export interface ApiExtension extends Omit<
  Registry.Extension,
  'apis' | 'blocks' | 'dependsTree' | 'featureRequirements'
> {
  readonly requires: Requirements;
}

export function isStruct(type: ApiType | undefined): type is ApiStruct {
  return type?.kind === 'struct' || type?.kind === 'union';
}

export function structsOf(api: Api): ApiStruct[] {
  return [...api.types.values()].filter(isStruct);
}

export function typesOf<Kind extends Exclude<ApiType['kind'], 'struct' | 'union'>>(
  api: Api,
  kind: Kind,
): Extract<ApiType, { kind: Kind }>[] {
  return [...api.types.values()].filter(
    (type): type is Extract<ApiType, { kind: Kind }> => type.kind === kind,
  );
}

/** The enumerant that a struct's `sType` must hold. */
export function sTypeOf(struct: Registry.Struct): string | undefined {
  return struct.members.find(({ name }) => name === 'sType')?.value;
}
