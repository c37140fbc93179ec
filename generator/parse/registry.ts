import type { Conditional, Depends } from './depends.js';
import type { Format, SpirvEntry } from './registry-tables.js';
import type { SyncAccess, SyncPipeline, SyncStage } from './registry-tables.js';

/**
 * The registry as plain data: what vk.xml and video.xml say, for every API, with nothing resolved.
 * It is also the content of api.json, so a change here is a change of a stored format.
 */
export interface Registry {
  /** The Vulkan release, such as `1.4.359`. */
  readonly version: string;
  readonly types: readonly TypeDefinition[];
  readonly values: readonly ValueDefinition[];
  readonly commands: readonly (Command | Alias)[];
  readonly features: readonly Feature[];
  readonly extensions: readonly Extension[];
  // An older release lacks some of these tables.
  readonly formats?: readonly Format[];
  readonly spirvExtensions?: readonly SpirvEntry[];
  readonly spirvCapabilities?: readonly SpirvEntry[];
  readonly syncStages?: readonly SyncStage[];
  readonly syncAccesses?: readonly SyncAccess[];
  readonly syncPipelines?: readonly SyncPipeline[];
  /**
   * It was read from an api.json of format 1. Any fact that it has of those that came with format 2
   * is borrowed from the registry that vkts ships, and is not the release's own.
   */
  readonly fromFormat1?: true;
}

/** The sections of vk.xml that describe names and define none. */
export type Tables = Pick<
  Registry,
  | 'formats'
  | 'spirvExtensions'
  | 'spirvCapabilities'
  | 'syncStages'
  | 'syncAccesses'
  | 'syncPipelines'
>;

export interface Named {
  readonly name: string;
  /** The APIs that this twin is for. Absent means all. */
  readonly apis?: readonly string[];
  /** The registry's one-word reason, such as `aliased` or `unused`. */
  readonly deprecated?: string;
}

/** Real aliases take at most two steps to reach a definition. */
export const MAX_ALIAS_STEPS = 32;

export interface Alias extends Named {
  readonly kind: 'alias';
  readonly target: string;
}

export type TypeDefinition =
  External | Typedef | Handle | Enum | Flags | Struct | Callback | Macro | Directive | Alias;

/** A C primitive or a platform's type: the registry names it and gives no size. */
export interface External extends Named {
  readonly kind: 'external';
}

export interface Typedef extends Named {
  readonly kind: 'typedef';
  readonly type: string;
  readonly pointers?: number;
}

export interface Handle extends Named {
  readonly kind: 'handle';
  readonly dispatchable: boolean;
  readonly parents: readonly string[];
  /** Its `VkObjectType` enumerant. */
  readonly objectType?: string;
}

export interface Enum extends Named {
  readonly kind: 'enum';
  /** A `FlagBits` type. */
  readonly isBits: boolean;
  readonly width: 32 | 64;
}

export interface Flags extends Named {
  readonly kind: 'flags';
  readonly width: 32 | 64;
  /** The `FlagBits` type, if any bit is defined. */
  readonly bits?: string;
}

export interface Struct extends Named {
  readonly kind: 'struct' | 'union';
  readonly members: readonly Field[];
  /** The structs in whose `pNext` chain this one may stand. */
  readonly extends?: readonly string[];
  readonly returnedOnly?: true;
  readonly allowDuplicate?: true;
}

/** A function pointer type. */
export interface Callback extends Named {
  readonly kind: 'callback';
  readonly returns: TypeUse;
  readonly params: readonly Field[];
}

/** A `#define` whose body is a C expression. */
export interface Macro extends Named {
  readonly kind: 'macro';
  readonly params?: readonly string[];
  readonly body: string;
}

/** An `#include` or other preprocessor text: it may be required, and yields no code. */
export interface Directive extends Named {
  readonly kind: 'directive';
}

export interface TypeUse {
  readonly type: string;
  /** Levels of `*`. */
  readonly pointers?: number;
  readonly isConst?: true;
}

/** A struct member or a parameter. */
export interface Field extends Named, TypeUse {
  /** Outermost first; a string names a constant. */
  readonly dimensions?: readonly (number | string)[];
  readonly bitWidth?: number;
  /** One C expression, or `null-terminated`, for each pointer level. */
  readonly len?: readonly string[];
  /** One entry for each pointer level, then one for the value. */
  readonly optional?: readonly boolean[];
  readonly noAutoValidity?: true;
  /** The enumerant that an `sType` member must hold. */
  readonly value?: string;
  /** On a union member of a struct: the sibling that picks the arm. */
  readonly selector?: string;
  /** On an arm: the selector values that pick it. */
  readonly selection?: readonly string[];
  /** The sibling that holds the distance between elements. */
  readonly stride?: string;
  /** On a `uint64_t` handle: the sibling that holds its type. */
  readonly objectType?: string;
  /** The structs that a `VkBaseOutStructure*` may point to. */
  readonly validStructs?: readonly string[];
  /** The chained 64-bit field that replaces this one. */
  readonly flagsExtend?: { readonly struct: string; readonly member: string };
  /** How two devices' values of this property compare. */
  readonly limitType?: readonly LimitType[];
  readonly externSync?: ExternSync;
  /** What the specification calls this feature, where two structs use one member name. */
  readonly featureLink?: string;
  /** The member of another struct that is the same feature. */
  readonly aliasOf?: MemberName;
}

export interface MemberName {
  readonly struct: string;
  readonly member: string;
}

export const LIMIT_TYPES = [
  'min',
  'max',
  'pot',
  'mul',
  'bits',
  'bitmask',
  'range',
  'struct',
  'exact',
  'not',
  'noauto',
] as const;
export type LimitType = (typeof LIMIT_TYPES)[number];

/** No other thread may use the object while the command runs. */
export interface ExternSync {
  /** `maybe` leaves the condition to the specification's prose. */
  readonly when: 'always' | 'maybe';
  /** Such as `pInfo->pSwapchains[]`, where the objects are inside the field. */
  readonly paths?: readonly string[];
}

/** An enumerant or a constant. */
export type ValueDefinition = Named & {
  /** The enum that it belongs to. Absent for a constant. */
  readonly group?: string;
  /** It comes with its enum, with no require block. */
  readonly inherent?: true;
} & (
    | { readonly kind: 'number'; readonly expression: string; readonly type?: string }
    | { readonly kind: 'bit'; readonly position: number }
    | { readonly kind: 'text'; readonly text: string }
    | { readonly kind: 'alias'; readonly target: string }
  );

export interface Command extends Named {
  readonly kind: 'command';
  readonly returns: TypeUse;
  readonly params: readonly Field[];
  readonly successCodes?: readonly string[];
  readonly errorCodes?: readonly string[];
  /** The `VkQueueFlagBits` of which its queue, or its command pool's, needs one. */
  readonly queues?: readonly string[];
  readonly renderPass?: RecordingScope;
  /** In a release that has video coding, absent means `outside`. */
  readonly videoCoding?: RecordingScope;
  readonly commandBufferLevels?: readonly CommandBufferLevel[];
  readonly tasks?: readonly CommandTask[];
  /** Whether conditional rendering can discard it. */
  readonly conditionalRendering?: boolean;
  /** It may be called on a device that has no queues. */
  readonly allowNoQueues?: true;
}

export const RECORDING_SCOPES = ['inside', 'outside', 'both'] as const;
export type RecordingScope = (typeof RECORDING_SCOPES)[number];

export const COMMAND_BUFFER_LEVELS = ['primary', 'secondary'] as const;
export type CommandBufferLevel = (typeof COMMAND_BUFFER_LEVELS)[number];

export const COMMAND_TASKS = ['action', 'state', 'synchronization', 'indirection'] as const;
export type CommandTask = (typeof COMMAND_TASKS)[number];

/** What a version or an extension requires, removes or deprecates. */
export interface Block {
  readonly action: 'require' | 'remove' | 'deprecate';
  readonly apis?: readonly string[];
  readonly depends?: string;
  /** `depends`, parsed. */
  readonly dependsTree?: Depends;
  readonly types?: readonly string[];
  readonly values?: readonly string[];
  readonly commands?: readonly string[];
  /** In a deprecation: what to use in place of a name. */
  readonly successors?: Readonly<Record<string, string>>;
}

/** What a version or an extension says of a feature: a `<feature>` in one of its blocks. */
export interface FeatureRequirement extends Conditional {
  /** `remove` lifts a requirement that another version makes. */
  readonly action: Block['action'];
  readonly apis?: readonly string[];
  readonly struct: string;
  /** Members of the struct, of which a device must support at least one. */
  readonly anyOf: readonly string[];
}

export interface Provider {
  readonly name: string;
  /** Empty for a disabled extension. */
  readonly apis: readonly string[];
  /** In `depends` syntax, whichever attributes the release used. */
  readonly depends?: string;
  /** `depends`, parsed. */
  readonly dependsTree?: Depends;
  readonly blocks: readonly Block[];
  readonly featureRequirements?: readonly FeatureRequirement[];
}

/** An API version, or an internal part of one. */
export interface Feature extends Provider {
  readonly number: string;
  readonly internal?: true;
}

export interface Extension extends Provider {
  /** `video` is a codec header from video.xml. */
  readonly scope: 'instance' | 'device' | 'video';
  readonly number?: number;
  readonly platform?: string;
  readonly provisional?: true;
  readonly promotedTo?: string;
  /** Empty when it is deprecated with no successor. */
  readonly deprecatedBy?: string;
  readonly obsoletedBy?: string;
}
