import { watchingArguments } from './argument-watcher.js';
import { asyncCommands } from './waits/async-commands.js';
import { BoundCommand } from './bound-command.js';
import { checkDriver } from './check-driver.js';
import { commandsByName, namesOfCommand } from './command-info.js';
import type { CommandInfo, CommandLevel, CommandSet } from './command-info.js';
import type { Driver, DriverFunction, DriverScope } from './driver.js';
import { DriverContext } from './driver-context.js';
import { namingWhatIsMissing } from './missing-support.js';
import type { WaitInfo } from './waits/wait-info.js';
import { toWord } from './words.js';

/** What every table has beside its commands. */
export interface CommandTable {
  /** Whether the driver has a command of this table, under that name or an alias of it. */
  has(command: string): boolean;
}

type LazyTable = new (context: DriverContext, scope: DriverScope) => CommandTable;

/** Makes `loadVulkan` for the commands of one generated package. */
export function createLoader(
  set: CommandSet,
  waits: readonly WaitInfo[] = [],
): (driver: Driver) => CommandTable {
  const contexts = new WeakMap<Driver, DriverContext>();
  const classes: Partial<Record<CommandLevel, LazyTable>> = {};
  const table = (level: CommandLevel, context: DriverContext, scope: DriverScope): CommandTable =>
    new (classes[level] ??= tableClass(set, level))(context, scope);

  return (driver) => {
    checkDriver('loadVulkan', driver);
    const context = contexts.get(driver) ?? new DriverContext(driver, set);
    contexts.set(driver, context);
    return Object.assign(table('global', context, {}), {
      forInstance(instanceHandle: unknown) {
        const instance = BigInt(toWord.dispatchable(instanceHandle, 'forInstance.instance'));
        const vki = table('instance', context, { instance });
        return Object.assign(vki, {
          enabledExtensions: enabledExtensionsOf(context, 'VkInstance', instance),
          apiVersion: context.state.enabled.get(instance, 'VkInstance', instance).at(-1)
            ?.apiVersion,
          forDevice(deviceHandle: unknown) {
            const device = BigInt(toWord.dispatchable(deviceHandle, 'forDevice.device'));
            context.state.instances.set(device, instance);
            const vkd = table('device', context, { instance, device });
            return Object.assign(vkd, {
              async: asyncCommands(context, { vki, vkd }, { instance, device }, waits),
              enabledExtensions: enabledExtensionsOf(context, 'VkDevice', device),
            });
          },
        });
      },
    });
  };
}

function enabledExtensionsOf(
  context: DriverContext,
  type: string,
  handle: bigint,
): ReadonlySet<string> | undefined {
  return context.state.enabled.get(handle, type, handle).at(-1)?.names;
}

/** Each command is a getter on the prototype, which on first use leaves the function in its place. */
function tableClass(set: CommandSet, level: CommandLevel): LazyTable {
  const commands = new Map([...commandsByName(set)].filter(([, info]) => info.level === level));
  return class Table implements CommandTable {
    readonly #context: DriverContext;
    readonly #scope: DriverScope;

    constructor(context: DriverContext, scope: DriverScope) {
      this.#context = context;
      this.#scope = scope;
    }

    has(name: string): boolean {
      const command = commands.get(name);
      return command !== undefined && this.#lookUp(command, name) !== undefined;
    }

    #lookUp(command: CommandInfo, name: string): DriverFunction | undefined {
      for (const candidate of new Set([name, ...namesOfCommand(command)])) {
        const found = this.#context.driver.lookup(candidate, this.#scope);
        if (found) return found;
      }
      return undefined;
    }

    #bind(command: CommandInfo, name: string): unknown {
      const found = this.#lookUp(command, name);
      if (!found) return () => throwMissingCommand(command, name);
      const { instance = 0n, device = instance } = this.#scope;
      const plain = new BoundCommand(this.#context, command, name, found, device).wrapper();
      const wrapper = set.adapters[command.name]?.(plain, this.#context.driver.memory) ?? plain;
      const named = namingWhatIsMissing(set, this, name, wrapper);
      return watchingArguments(this.#context.driver, command, named);
    }

    static {
      for (const [name, command] of commands) {
        Object.defineProperty(this.prototype, name, {
          get(this: Table) {
            const value = this.#bind(command, name);
            Object.defineProperty(this, name, { value, enumerable: true });
            return value;
          },
        });
      }
    }
  };
}

export function throwMissingCommand({ providers, aliases = {} }: CommandInfo, name: string): never {
  const all = new Set([...(aliases[name] ?? []), ...providers, ...Object.values(aliases).flat()]);
  if (all.has('VK_VERSION_1_0')) {
    throw new Error(
      `${name} is not available from this driver. Every real driver has this command, ` +
        'but the reference device models only what presenting needs.',
    );
  }
  throw new Error(
    `${name} is not available from this driver. The command comes with ${[...all].join(' or ')}, ` +
      'which the driver must support and the program must enable.',
  );
}
