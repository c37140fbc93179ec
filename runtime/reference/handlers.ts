import type { ServedCall } from './served-call.js';

/** A command's decoded inputs, and what it writes, both by their C names. */
export interface ServedShape {
  readonly args: object;
  readonly outputs: object;
}

/** An output struct. Of its chain, the elements that the caller asked for are written. */
export type Filling<Init> = Omit<Partial<Init>, 'pNext'> & {
  readonly pNext?: readonly { readonly sType: number }[];
};

/** `result` is what the command returns. A `VkResult` that is left out is `VK_SUCCESS`. */
export type ServedAnswer<Outputs = Record<string, unknown>> = Partial<Outputs> & {
  readonly result?: number | boolean;
};

/** The behaviour of some commands. An enumeration answers with all that there is. */
export type ServingHandlers<Commands, Model, States> = {
  readonly [Name in keyof Commands]?: Commands[Name] extends ServedShape
    ? (
        args: Commands[Name]['args'],
        call: ServedCall<Model, States>,
      ) => ServedAnswer<Commands[Name]['outputs']> | void
    : never;
};

/** Changes to answers on their way out, which make a driver faulty. */
export type AnswerTampering<Commands> = {
  readonly [Name in keyof Commands]?: Commands[Name] extends ServedShape
    ? (
        answer: ServedAnswer<Commands[Name]['outputs']>,
        args: Commands[Name]['args'],
      ) => ServedAnswer<Commands[Name]['outputs']>
    : never;
};
