import { commandSet } from '../../../../../generated/command-set.js';
import { once } from './once.js';
import { Place } from './places.js';
import { FIRST } from './usual-samples.js';

// A scene numbers the objects of each type, and chooses the arguments of the calls that make them.

/** Gives the handle of an object, from its type and its number in a scene. */
export type Objects = (type: string, number: bigint) => bigint;

/** The number of an object that has been destroyed. */
export const NO_OBJECT = 99n;

export const COMMANDS = new Map(commandSet.commands.map((info) => [info.name, info]));

const sources = new Map<string, string[]>();
const makers = new Map<string, Place>();

/** The commands that create a type, or else one that hands it out. */
function sourcesOf(type: string): string[] {
  return once(sources, type, () => {
    // The one type whose handles come back inside a struct.
    if (type === 'VkPipelineBinaryKHR') return ['vkCreatePipelineBinariesKHR'];
    const outputOf = (name: string) =>
      COMMANDS.get(name)!.params.find(({ kind, handle }) => kind === 'output' && handle === type);
    const all = [...COMMANDS.keys()].filter(outputOf);
    const creating = all.filter((name) => /^vk(Create|Allocate)/.test(name));
    if (creating.length > 0) return creating;
    return all.filter((name) => !('length' in outputOf(name)!)).slice(0, 1);
  });
}

/** A second object from the same command as the first, and then one from each other command. */
export function otherObjectsOf(type: string): bigint[] {
  return sourcesOf(type).map((_, index) => FIRST + BigInt(index + 1));
}

/** The call that makes an object. Its key is the object's name, such as `VkImage#1`. */
export function makerOf(type: string, number: bigint): Place | undefined {
  const all = sourcesOf(type);
  const source = all[Number(number) - 2] ?? all[0];
  const key = `${type}#${number}`;
  return source === undefined ? undefined : once(makers, key, () => Place.root(key, source));
}
