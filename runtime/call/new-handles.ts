import type { CommandInfo, PointerParam } from './command-info.js';
import type { DriverContext } from './driver-context.js';
import type { DriverFunction } from './driver.js';
import { IncomingCall } from './incoming-call.js';
import type { OutgoingCall } from './outgoing-call.js';
import { readOutput } from './outputs.js';

export function handlesIn(output: unknown): bigint[] {
  return [output].flat().filter((item): item is bigint => typeof item === 'bigint' && item !== 0n);
}

/** Any other command with handles among its outputs hands out objects that exist already. */
const CREATES = /^vk(Create|Allocate|Register|Acquire)/;

export function handlesCreatedBy(call: OutgoingCall, outputs: readonly PointerParam[]): bigint[] {
  if (!CREATES.test(call.command.name)) return [];
  return outputs.flatMap((param) => (param.handle ? handlesIn(readOutput(call, param)) : []));
}

/** The same for a generated wrapper. A command that creates nothing keeps its bare function. */
export function notingCreated(
  { driver, state: { activity } }: DriverContext,
  command: CommandInfo,
  call: DriverFunction,
): DriverFunction {
  const output = command.params.find(({ kind, handle }) => kind === 'output' && handle);
  if (!output || !CREATES.test(command.name)) return call;
  return (...words) => {
    activity.enterCommand();
    try {
      const result = call(...words);
      if (activity.isFailing && Number(result) >= 0) {
        const created = new IncomingCall(command, words, driver.memory).read(output.name);
        activity.keepCreated(handlesIn(created));
      }
      return result;
    } finally {
      activity.leaveCommand();
    }
  };
}
