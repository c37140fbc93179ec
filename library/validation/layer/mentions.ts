import { atLine, hexText, nounOf } from '../../common/wording.js';
import { ObjectState, type Identity } from '../../state/object-state.js';
import type { Issue } from '../issue.js';
import type { CheckedCall } from './checked-call.js';
import type { MetHandle } from './screen.js';

// What a message says of the objects in it: their debug names, and the lines that made them.

const MAX_NOTES = 4;

export function labelOf({ type, handle, name }: Identity): string {
  return `the ${nounOf(type)} ${name === undefined ? hexText(handle) : JSON.stringify(name)}`;
}

/** Adds to a message what is known of each object that it is about. */
export function withNotes(issue: Issue, call: CheckedCall): Issue {
  const { message } = issue;
  // A report of several lines has said it all.
  if (message.includes('\n')) return issue;
  const labelled = call.mentioned?.filter((object) => message.includes(labelOf(object))) ?? [];
  const implied = call.taken
    .filter((use) => isAbout(issue, use))
    .flatMap(({ type, handle, object }) => object ?? call.objects.remainsOf(type, handle) ?? []);
  const notes = [...new Set([...labelled, ...implied])]
    .flatMap((object) => [noteOn(object, message) ?? [], lossOf(object, message) ?? []].flat())
    .slice(0, MAX_NOTES);
  return notes.length > 0 ? { ...issue, message: [message, ...notes].join('. ') } : issue;
}

/** It is the handle at the issue's path, or a member beside that which the message names. */
function isAbout({ path, message }: Issue, use: MetHandle): boolean {
  const { holder, member, index } = use;
  const step = index === undefined ? member : `${member}[${index}]`;
  if (`${holder.path}.${step}` === path) return true;
  const words = message.split(/[^\w[\]]+/);
  if (words.includes(hexText(use.handle))) return true;
  return `${path}.`.startsWith(`${holder.path}.`) && words.includes(step);
}

function noteOn(object: Identity, message: string): string | undefined {
  const { name, origin, destruction } = object;
  const label = labelOf(object);
  const destroyedAt = destruction?.origin;
  const events = [
    ...(origin ? [`made at ${origin}`] : []),
    ...(destroyedAt && !message.includes(`destroyed at ${destroyedAt}`)
      ? [`destroyed at ${destroyedAt}`]
      : []),
  ];
  if (events.length > 0) return `T${label.slice(1)} was ${events.join(' and ')}`;
  const isUnsaid = name !== undefined && !message.includes(label);
  return isUnsaid ? `The ${nounOf(object.type)} is named ${JSON.stringify(name)}` : undefined;
}

/** Memory that was freed shows only as a resource that is not bound. */
function lossOf(object: Identity, message: string): string | undefined {
  const lost = object instanceof ObjectState ? object.lost : undefined;
  if (!lost?.destruction || lost === object || message.includes(labelOf(lost))) return undefined;
  const { command, origin } = lost.destruction;
  return `T${labelOf(object).slice(1)} needs ${labelOf(lost)}, which was destroyed by ${command}${atLine(origin)}`;
}
