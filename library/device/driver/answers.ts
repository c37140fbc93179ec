import type { CommandName, InputsOf, OutputsOf } from '../../common/names.js';
import type { ServedCall } from './served-call.js';

/** A value as a handler gives it. A member that is left out is zero. */
export type Answer<T> = T extends bigint
  ? T | number
  : T extends number | string | boolean | null | Uint8Array
    ? T
    : T extends readonly (infer Element)[]
      ? readonly Answer<Element>[]
      : {
          readonly [Member in keyof T]?: Member extends 'pNext'
            ? readonly AnswerLink<T>[]
            : Answer<T[Member]>;
        };

/** An element of a struct's chain. It is written only if the caller asked for it. */
export type AnswerLink<Head> = Head extends { pNext: readonly (infer Link)[] }
  ? Link extends { sType: infer SType }
    ? Answer<Link> & { readonly sType: SType }
    : never
  : never;

/** `result` is what the command returns. A `VkResult` that is left out is `VK_SUCCESS`. */
export type AnswerOf<Name> = Answer<OutputsOf<Name>> & { readonly result?: number | boolean };

/** The behaviour of some commands. An enumeration answers with all that there is. */
export type Handlers = {
  readonly [Name in CommandName]?: (
    args: InputsOf<Name>,
    call: ServedCall,
  ) => AnswerOf<Name> | void;
};

/** Changes to answers on their way out, which make a driver faulty. */
export type Tampering = {
  readonly [Name in CommandName]?: (answer: AnswerOf<Name>, args: InputsOf<Name>) => AnswerOf<Name>;
};

/**
 * TypeScript lets a function return members that its type lacks. Where a handler does, or is not
 * named after a command, this demands a property that cannot be given, and so names the mistake.
 */
export type NoStrayMembers<Given> = Handlers extends Given
  ? unknown
  : [StrayMembers<Given>] extends [never]
    ? unknown
    : { readonly notInTheRegistry: StrayMembers<Given> };

type StrayMembers<Given> = {
  [Name in keyof Given]: Name extends CommandName
    ? Given[Name] extends (...args: never) => infer Result
      ? StrayIn<Result, AnswerOf<Name>>
      : never
    : Name;
}[keyof Given];

type MemberOf<Wanted, Member> = Wanted extends unknown ? Wanted[Member & keyof Wanted] : never;

/** The names of the members, at any depth, that `Given` has and `Wanted` lacks. */
type StrayIn<Given, Wanted> = Given extends number | bigint | Uint8Array
  ? never
  : Given extends readonly (infer Element)[]
    ? StrayIn<Element, MemberOf<Wanted, number>>
    : Given extends object
      ? {
          [Member in keyof Given]-?: [MemberOf<Wanted, Member>] extends [never]
            ? Member
            : StrayIn<Given[Member], MemberOf<Wanted, Member>>;
        }[keyof Given]
      : never;
