import type { CommandCalls } from '../../generated/calls.js';
import type * as vk from '../../generated/index.js';
import type { AbsentName, VersionName } from '../../generated/name-types.js';
import type { CreateInfos } from '../../generated/objects.js';

// The registry's names as types, so that one which is misspelt does not compile.

export type { FeatureName } from '../../generated/name-types.js';
export type CommandName = keyof CommandCalls;
export type HandleType = keyof CreateInfos;
/** A struct, an enum or a constant. */
export type ValueName = keyof typeof vk;

/** For code that also works in a package which lacks the name. */
// oxlint-disable-next-line typescript/no-redundant-type-constituents -- it is `never` only here
export type OrAbsent<Name> = Name | AbsentName;

/**
 * A file that declares `export const requires: Requires` ships only in a package that has all of
 * those names, and so does every file that imports it.
 */
export type Requires = readonly (
  | (typeof vk.registryInfo)['api']
  | VersionName
  | vk.ExtensionName
  | CommandName
  | HandleType
  | ValueName
)[];

/** A command's decoded inputs, by their C names. A null pointer is `null` or `[]`. */
export type InputsOf<Name> = Name extends CommandName ? CommandCalls[Name]['inputs'] : never;

export type OutputsOf<Name> = Name extends CommandName ? CommandCalls[Name]['outputs'] : never;

export type CreateInfoOf<Type> = Type extends HandleType ? CreateInfos[Type] : never;

/** The decoded form of the struct of this name. */
export type StructNamed<Name> = Name extends ValueName
  ? (typeof vk)[Name] extends vk.AnyCodec
    ? vk.Decoded<(typeof vk)[Name]>
    : never
  : never;
