import { commandSet } from '../../../generated/command-set.js';
import { WATCH_ARGUMENTS, type WatchedDriver } from '../../../runtime/call/argument-watcher.js';
import { commandsByName } from '../../../runtime/call/command-info.js';
import type { Driver, DriverFunction, DriverScope } from '../../../runtime/call/driver.js';
import { driverStateOf } from '../../../runtime/call/driver-state.js';
import { LiveObjects } from '../../state/live-objects.js';
import { catalog } from '../engine/catalog.js';
import type { Validator } from '../engine/validator.js';
import { throwOnError, type Issue } from '../issue.js';
import { CheckedCall, type GuardedCommand } from './checked-call.js';
import { KnownGpus } from './known-gpus.js';
import { misspeltKeyWatcher } from './misspelt-keys.js';
import { readOptions, type ValidationOptions } from './options.js';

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
  const { onIssue, ignored } = readOptions(options);
  const objects = new LiveObjects();
  const layer = {
    driver: driver.forLayer ?? driver,
    objects,
    gpus: new KnownGpus(driver.forLayer ?? driver),
    untrackedTypes: new Set<string>(),
    ignored,
  };
  const deliver = (issues: readonly Issue[]): void => {
    if (onIssue) for (const issue of issues) onIssue(issue);
    else throwOnError(issues);
  };
  const { activity } = driverStateOf(driver.memory);
  const guard =
    (command: GuardedCommand, inner: DriverFunction): DriverFunction =>
    (...words) => {
      // The layer's own queries must leave a callback's error to the program's command.
      activity.enterCommand();
      try {
        const call = new CheckedCall(command, words);
        deliver(call.before());
        const returned = inner(...words);
        deliver(call.after(returned));
        return returned;
      } finally {
        activity.leaveCommand();
      }
    };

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
    registerCallback: (signature, callback) => driver.registerCallback(signature, callback),
    lookup(name, scope) {
      const info = commandsByName(commandSet).get(name);
      // The lookup itself would crash a real loader, so it waits until the call has been checked.
      const inner =
        info && isUnsound(scope, objects)
          ? lateCall(driver, name, scope)
          : driver.lookup(name, scope);
      const entity = info && catalog.entity(info.name);
      if (!inner || !info || !entity) return inner;
      const { book } = validator;
      return guard({ ...layer, book, info, entity, ...book.forCommand(info.name) }, inner);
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
