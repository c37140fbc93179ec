import { commandSet } from '../../../generated/command-set.js';
import {
  CHECK_REFUSED_CALL,
  WATCH_ARGUMENTS,
  type WatchedDriver,
} from '../../../runtime/call/argument-watcher.js';
import { commandsByName } from '../../../runtime/call/command-info.js';
import type { Driver, DriverFunction, DriverScope } from '../../../runtime/call/driver.js';
import { driverStateOf } from '../../../runtime/call/driver-state.js';
import { LiveObjects } from '../../state/live-objects.js';
import { catalog } from '../engine/catalog.js';
import type { Validator } from '../engine/validator.js';
import { throwOnError } from '../issue.js';
import { Guard } from './guard.js';
import { KnownGpus } from './known-gpus.js';
import type { Layer } from './layer-state.js';
import { misspeltKeyWatcher } from './misspelt-keys.js';
import { readOptions, type ValidationOptions } from './options.js';
import { unknownCommand } from './unknown-commands.js';

interface LayerableDriver extends WatchedDriver {
  /** The same driver, for a layer's own questions: they leave injected failures to the program. */
  readonly forLayer?: Driver;
}

/** A driver that checks each call on its way to `driver`, and each result on its way back. */
export function validationLayer(
  validator: Validator,
  driver: LayerableDriver,
  options: ValidationOptions = {},
): LayerableDriver {
  if (typeof (driver as Partial<Driver> | undefined)?.lookup !== 'function') {
    const hint = driver instanceof Promise ? ', not a promise of one: await it' : '';
    throw new TypeError(`withValidation takes a Driver${hint}`);
  }
  const { onIssue, ignored, origins } = readOptions(options);
  const below = driver.forLayer ?? driver;
  const layer: Layer = {
    driver: below,
    book: validator.book,
    objects: new LiveObjects(),
    gpus: new KnownGpus(below),
    untrackedTypes: new Set(),
    ignored,
    keepsOrigins: origins,
    hasLostTrack: false,
    deliver(issues) {
      if (onIssue) for (const issue of issues) onIssue(issue);
      else throwOnError(issues);
    },
  };
  const guards = new Map<string, Guard | undefined>();
  const guardOf = (name: string): Guard | undefined => {
    const info = commandsByName(commandSet).get(name);
    const entity = info && catalog.entity(info.name);
    if (info && !guards.has(info.name))
      guards.set(info.name, entity && new Guard(layer, info, entity));
    return info && guards.get(info.name);
  };
  const { activity } = driverStateOf(driver.memory);

  return {
    memory: driver.memory,
    forLayer: driver.forLayer,
    [WATCH_ARGUMENTS](command) {
      const inner = driver[WATCH_ARGUMENTS]?.(command);
      // With no `onIssue`, the warnings would be dropped.
      const own = onIssue && misspeltKeyWatcher(command, ignored, onIssue);
      if (!own || !inner) return own ?? inner;
      return (args) => {
        own(args);
        inner(args);
      };
    },
    [CHECK_REFUSED_CALL](command, words) {
      guardOf(command.name)?.check(words);
      driver[CHECK_REFUSED_CALL]?.(command, words);
    },
    registerCallback: (signature, callback) => driver.registerCallback(signature, callback),
    lookup(name, scope) {
      const info = commandsByName(commandSet).get(name);
      // The lookup itself would crash a real loader, so it waits until the call has been checked.
      const inner =
        info && isUnsound(scope, layer.objects)
          ? lateCall(driver, name, scope)
          : driver.lookup(name, scope);
      if (!inner) return undefined;
      if (!info) return unknownCommand(layer, name, inner);
      let guard: Guard | undefined;
      return (...words) => {
        // The layer's own queries must leave a callback's error to the program's command.
        activity.enterCommand();
        try {
          guard ??= guardOf(name);
          return guard ? guard.call(inner, words) : inner(...words);
        } finally {
          activity.leaveCommand();
        }
      };
    },
  };
}

function isUnsound({ instance = 0n, device = 0n }: DriverScope, objects: LiveObjects): boolean {
  return !objects.mayBe('VkInstance', instance) || !objects.mayBe('VkDevice', device);
}

function lateCall(driver: Driver, name: string, scope: DriverScope): DriverFunction {
  return (...words) => {
    const call = driver.lookup(name, scope);
    if (call) return call(...words);
    throw new Error(`${name} is from the table of an instance or a device that is not alive`);
  };
}
