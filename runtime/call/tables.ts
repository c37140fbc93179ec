import { BoundCommand } from './bound-command.js';
import { commandsByName, namesOfCommand } from './command-info.js';
import type { CommandInfo, CommandLevel, CommandSet } from './command-info.js';
import type { Driver, DriverFunction, DriverScope } from './driver.js';
import { Session } from './session.js';
import { toWord } from './words.js';

/** What every table has beside its commands. */
export interface CommandTable {
  /** Whether the driver has a command of this table, under that name or an alias of it. */
  has(command: string): boolean;
}

type LazyTable = new (session: Session, scope: DriverScope) => CommandTable;

/** Makes `loadVulkan` for the commands of one generated package. */
export function createLoader(set: CommandSet): (driver: Driver) => CommandTable {
  // One session for each driver, so that any table can free what another made.
  const sessions = new WeakMap<Driver, Session>();
  const classes: Partial<Record<CommandLevel, LazyTable>> = {};
  const table = (level: CommandLevel, session: Session, scope: DriverScope): CommandTable =>
    new (classes[level] ??= tableClass(set, level))(session, scope);

  return (driver) => {
    if (typeof (driver as Partial<Driver> | undefined)?.lookup !== 'function') {
      const hint = driver instanceof Promise ? ', not a promise of one: await it' : '';
      throw new TypeError(`loadVulkan takes a Driver${hint}`);
    }
    const session = sessions.get(driver) ?? new Session(driver, set);
    sessions.set(driver, session);
    return Object.assign(table('global', session, {}), {
      forInstance(instanceHandle: unknown) {
        const instance = BigInt(toWord.dispatchable(instanceHandle, 'forInstance.instance'));
        return Object.assign(table('instance', session, { instance }), {
          enabledExtensions: enabledOn(session, 'VkInstance', instance),
          forDevice(deviceHandle: unknown) {
            const device = BigInt(toWord.dispatchable(deviceHandle, 'forDevice.device'));
            return Object.assign(table('device', session, { instance, device }), {
              enabledExtensions: enabledOn(session, 'VkDevice', device),
            });
          },
        });
      },
    });
  };
}

function enabledOn(
  session: Session,
  type: string,
  handle: bigint,
): ReadonlySet<string> | undefined {
  return session.enabled.get(handle, type, handle).at(-1)?.names;
}

/** Each command is a getter on the prototype, which on first use leaves the function in its place. */
function tableClass(set: CommandSet, level: CommandLevel): LazyTable {
  const commands = new Map([...commandsByName(set)].filter(([, info]) => info.level === level));
  return class Table implements CommandTable {
    readonly #session: Session;
    readonly #scope: DriverScope;

    constructor(session: Session, scope: DriverScope) {
      this.#session = session;
      this.#scope = scope;
    }

    has(name: string): boolean {
      const command = commands.get(name);
      return command !== undefined && this.#lookUp(command, name) !== undefined;
    }

    #lookUp(command: CommandInfo, name: string): DriverFunction | undefined {
      for (const candidate of new Set([name, ...namesOfCommand(command)])) {
        const found = this.#session.driver.lookup(candidate, this.#scope);
        if (found) return found;
      }
      return undefined;
    }

    #bind(command: CommandInfo, name: string): unknown {
      const found = this.#lookUp(command, name);
      if (!found) return () => refuseMissingCommand(command, name);
      const { instance = 0n, device = instance } = this.#scope;
      return new BoundCommand(this.#session, command, name, found, device).wrapper();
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

export function refuseMissingCommand(
  { providers, aliases = {} }: CommandInfo,
  name: string,
): never {
  const all = new Set([...(aliases[name] ?? []), ...providers, ...Object.values(aliases).flat()]);
  if (all.has('VK_VERSION_1_0')) {
    throw new Error(
      `${name} is not available from this driver. Every real driver has it, ` +
        'and the reference device models only what presenting needs.',
    );
  }
  throw new Error(
    `${name} is not available from this driver. It comes with ${[...all].join(' or ')}, ` +
      'which the driver must support and the program must enable.',
  );
}
