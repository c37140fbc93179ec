import { errorWithin } from '../../codec/codec-error.js';
import { watcherOf } from '../argument-watcher.js';
import { commandsByName, namesOfCommand, type CommandInfo } from '../command-info.js';
import type { DriverContext } from '../driver-context.js';
import type { DriverScope } from '../driver.js';
import { OutgoingCall } from '../outgoing-call.js';
import { readOutput } from '../outputs.js';
import type { Wait } from './pending-waits.js';
import { QueueMarkers, type FenceCommands, type Marker } from './queue-markers.js';
import { VulkanError } from '../vulkan-error.js';
import type { ArgumentPlace, WaitInfo } from './wait-info.js';

type Arguments = readonly unknown[];
type Command = (...args: Arguments) => unknown;
type Poll = Wait['poll'];
type Mark = (queues?: bigint[]) => Marker;

/** The part of an instance's table in use. */
interface PropertyCommands {
  has(command: string): boolean;
  vkGetPhysicalDeviceProperties(physicalDevice: bigint): { readonly deviceName: string };
}

const NS_PER_MS = 1e6;
/** How long a marker gets to show that a queue has had no more work. */
const STILL_IDLE_TIMEOUT = 5_000_000n;

/** One call of a waiting command, on the table whose ordinary commands poll for it. */
interface WaitingCall {
  readonly context: DriverContext;
  readonly args: Arguments;
  readonly command: Command;
}

/** `vkd.async`. */
export function asyncCommands(
  context: DriverContext,
  tables: { readonly vki: object; readonly vkd: object },
  { instance, device }: Required<DriverScope>,
  waits: readonly WaitInfo[],
): Record<string, Command> {
  const { state, set } = context;
  const vki = tables.vki as PropertyCommands;
  const vkd = tables.vkd as FenceCommands & Record<string, Command>;
  let canMark: boolean | undefined;

  const pollOf = (call: WaitingCall, info: WaitInfo, mark: Mark | undefined): Poll => {
    if (info.kind === 'timeout') return pollWithTimeouts(call, info.timeout);
    if (info.kind === 'idle') return pollUntilIdle(call, info, mark);
    const isBlocking = blocksInQueries(vki, state.physicalDevices.get(device));
    return pollWithoutFlag(call, info, isBlocking ? mark : undefined);
  };

  const start = async (info: WaitInfo, described: CommandInfo, name: string, given: Arguments) => {
    // The polls get a copy, which has lost any key that is no member.
    watcherOf(context.driver, described)?.(given);
    const args = copyOfArguments(context, described, name, given);
    const call = { context, args, command: vkd[name] as Command };
    // A simulated device has done its work by the time that it is submitted.
    canMark ??= !state.simulation && QueueMarkers.worksWith(vkd);
    const mark = canMark
      ? (queues?: bigint[]) => QueueMarkers.of(state, device).mark(vkd, queues)
      : undefined;
    return state.waits.start({
      name,
      instance,
      device,
      takes: (type, handle) =>
        info.handles.some(
          (place) => place.type === type && handlesAt(args, place).includes(handle),
        ),
      markQueues: mark,
      poll: pollOf(call, info, mark),
    });
  };

  const commands: Record<string, Command> = {};
  for (const info of waits) {
    const described = commandsByName(set).get(info.name);
    if (!described) continue;
    for (const name of namesOfCommand(described)) {
      commands[name] = (...args) => start(info, described, name, args);
    }
  }
  return commands;
}

function pollWithTimeouts({ context, args, command }: WaitingCall, place: ArgumentPlace): Poll {
  const { simulation } = context.state;
  const { VK_TIMEOUT, VK_NOT_READY } = context.set.results;
  const given = argumentAt(args, place) as bigint;
  const limit = Math.min(Number(given) / NS_PER_MS, simulation?.patience ?? Infinity);
  const deadline = performance.now() + limit;
  const goesOn = (result: unknown) =>
    (result === VK_TIMEOUT || result === VK_NOT_READY) && !simulation?.wasInjected();

  return (timeout) => {
    if (performance.now() >= deadline) {
      // With a timeout of zero, acquiring an image gives VK_NOT_READY in place of VK_TIMEOUT.
      const last = simulation || given === 0n ? given : 1n;
      return { value: command(...withArgument(args, place, last)) };
    }
    try {
      const value = command(...withArgument(args, place, timeout < given ? timeout : given));
      return goesOn(resultIn(value)) ? undefined : { value };
    } catch (error) {
      // For vkAcquireProfilingLockKHR, VK_TIMEOUT is an error.
      if (error instanceof VulkanError && goesOn(error.result)) return undefined;
      throw error;
    }
  };
}

/** Mesa's lavapipe waits for the whole device before it reads a query, whatever the flags say. */
function blocksInQueries(vki: PropertyCommands, physicalDevice: bigint | undefined): boolean {
  if (!physicalDevice || !vki.has('vkGetPhysicalDeviceProperties')) return false;
  return vki.vkGetPhysicalDeviceProperties(physicalDevice).deviceName.startsWith('llvmpipe');
}

/** With `mark`, the driver is not asked until the work submitted so far is done. */
function pollWithoutFlag(
  { context, args, command }: WaitingCall,
  { flags: place, bit, cleared }: WaitInfo & { kind: 'flag' },
  mark: Mark | undefined,
): Poll {
  const flags = argumentAt(args, place) as number;
  if (!(flags & bit)) return () => ({ value: command(...args) });
  const marker = mark?.();
  return (timeout) => {
    if (marker?.isReached(timeout) === false) return undefined;
    const value = command(...withArgument(args, place, flags & ~cleared));
    return resultIn(value) === context.set.results.VK_NOT_READY ? undefined : { value };
  };
}

/** The specification defines waiting for idle as waiting for fences behind all submitted work. */
function pollUntilIdle(
  { args, command }: WaitingCall,
  { handles }: WaitInfo,
  mark: Mark | undefined,
): Poll {
  if (!mark) return () => ({ value: command(...args) });
  const queue = handles.find(({ type }) => type === 'VkQueue');
  const queues = queue && handlesAt(args, queue);
  const marker = mark(queues);
  return (timeout) => {
    if (!marker.isReached(timeout)) return undefined;
    // Layers and window systems clean up in the real command, but it would wait for newer work too.
    return { value: mark(queues).isReached(STILL_IDLE_TIMEOUT) ? command(...args) : undefined };
  };
}

/** Checked and copied, as the caller may reuse its arrays and objects while the wait goes on. */
function copyOfArguments(
  context: DriverContext,
  command: CommandInfo,
  name: string,
  given: Arguments,
): Arguments {
  const call = new OutgoingCall(command, given, context.takeScratch());
  try {
    call.writeInputs();
    const args = [...given];
    for (const param of command.params) {
      if (param.arg === undefined) continue;
      if (param.kind === 'value') args[param.arg] = call.wordOf(param.name);
      else if (param.kind === 'input') args[param.arg] = readOutput(call, param);
    }
    return args;
  } catch (error) {
    throw errorWithin(name, error);
  } finally {
    context.returnScratch(call.scratch);
  }
}

function argumentAt(args: Arguments, { arg, member }: ArgumentPlace): unknown {
  return member ? (args[arg] as Record<string, unknown>)[member] : args[arg];
}

function handlesAt(args: Arguments, place: ArgumentPlace): bigint[] {
  return [argumentAt(args, place)].flat() as bigint[];
}

function withArgument(args: Arguments, { arg, member }: ArgumentPlace, value: unknown): Arguments {
  return args.with(arg, member ? { ...(args[arg] as object), [member]: value } : value);
}

function resultIn(returned: unknown): unknown {
  return typeof returned === 'object' ? (returned as { result?: number }).result : returned;
}
