import type { CallbackActivity, Mailbox } from '../call/callbacks/callback-activity.js';
import type { CallbackSignature } from '../call/callbacks/callback-info.js';
import { driverStateOf } from '../call/driver-state.js';
import type { DriverCallback, DriverFunction } from '../call/driver.js';
import { RUST_STYLE_TYPES, type Ffi } from './ffi.js';
import { KOFFI_TYPES } from './koffi.js';
import type { CopiedCall, CopiedTarget } from './relay-worker-source.js';
import { RelayWorker, type WorkerThreads } from './relay-worker.js';
import { switchCodeFor, threadSwitches, type ThreadSwitch } from './thread-switch.js';

// An FFI makes a foreign thread wait for the event loop, and so deadlocks if the program is waiting
// for that thread. So a callback's address is a switch. On the program's thread it leads straight to
// the callback. On another it leads to a worker, which copies the arguments and lets the driver go on.

/** The part of `process` in use. */
export interface HostProcess {
  readonly platform: string;
  readonly arch: string;
  readonly versions: { readonly deno?: string; readonly electron?: string };
  on(event: 'beforeExit' | 'exit', listener: () => void): void;
}

/** A switch and the worker's function behind it. Callbacks of one signature take turns with it. */
interface Route {
  readonly entry: ThreadSwitch;
  readonly relayAddress: bigint;
  callback?: DriverFunction;
}

/** Registers callbacks, such that those whose result a driver can do without are safe on any thread. */
export class CallbackRelay implements Mailbox {
  readonly #ffi: Ffi;
  readonly #threads: WorkerThreads;
  readonly #process: HostProcess;
  readonly #activity: CallbackActivity;
  /** By the id that the worker knows. */
  readonly #routes: Route[] = [];
  /** By signature. */
  readonly #spareRoutes = new Map<string, Route[]>();
  /** Keeps their copies from the collector while the callback has only addresses. */
  readonly #delivering = new Set<CopiedCall>();
  #switches: Iterator<ThreadSwitch, never> | undefined;
  #worker: RelayWorker | undefined;
  #usedCount = 0;
  #hasFailed = false;

  constructor(ffi: Ffi, threads: WorkerThreads, process: HostProcess) {
    this.#ffi = ffi;
    this.#threads = threads;
    this.#process = process;
    this.#activity = driverStateOf(ffi.memory).activity;
  }

  register(signature: CallbackSignature, callback: DriverFunction): DriverCallback {
    const own = this.#ffi.registerCallback(signature, callback);
    if (!signature.latePointers) return own;
    const key = JSON.stringify(signature);
    const spare = this.#spareRoutes.get(key) ?? [];
    const route = spare.pop() ?? this.#tryNewRoute(signature);
    if (!route) return own;

    this.#spareRoutes.set(key, spare);
    route.callback = callback;
    route.entry.connect(own.address, route.relayAddress);
    if (this.#usedCount++ === 0) this.#activity.watch(this);
    return {
      address: route.entry.address,
      release: () => {
        this.deliver();
        route.callback = undefined;
        spare.push(route);
        own.release();
        if (--this.#usedCount === 0) this.#activity.unwatch(this);
      },
    };
  }

  deliver(): void {
    // Only those that wait now, or a talkative thread could keep the program here.
    for (let count = this.#worker?.waitingCount ?? 0; count > 0; count--) {
      const call = this.#worker?.take();
      if (call) this.#activity.runLate(() => this.#make(call));
    }
  }

  #make(call: CopiedCall): void {
    const words = call.words.map((word) => word ?? 0n);
    for (const target of call.targets) words[target.at / 8] = this.#link(target);
    this.#delivering.add(call);
    try {
      this.#routes[call.id]?.callback?.(...words);
    } finally {
      this.#delivering.delete(call);
    }
  }

  /** Makes a copy point to the copies of its targets, and returns its address. */
  #link({ buffer, targets = [] }: CopiedTarget): bigint {
    if (!buffer) return 0n;
    const view = new DataView(buffer);
    for (const target of targets) view.setBigUint64(target.at, this.#link(target), true);
    return this.#ffi.memory.addressOf(buffer);
  }

  #tryNewRoute(signature: CallbackSignature): Route | undefined {
    if (this.#hasFailed) return undefined;
    try {
      return this.#newRoute(signature);
    } catch (error) {
      this.#hasFailed = true;
      console.warn(
        'vkts: A driver or a layer that calls a JavaScript callback from its own thread may hang ' +
          `or crash this process, because such calls cannot be relayed: ${(error as Error).message}`,
      );
      return undefined;
    }
  }

  #newRoute({ params, returns, latePointers = [] }: CallbackSignature): Route {
    const entry = (this.#switches ??= this.#newSwitches()).next().value;
    const types = this.#process.versions.deno ? RUST_STYLE_TYPES : KOFFI_TYPES;
    const relayAddress = (this.#worker ??= this.#startWorker()).register({
      id: this.#routes.length,
      params: params.map((type) => types[type]),
      result: returns ? types[returns] : 'void',
      pointers: latePointers,
    });
    const route = { entry, relayAddress };
    this.#routes.push(route);
    return route;
  }

  #newSwitches(): Iterator<ThreadSwitch, never> {
    const { platform, arch, versions } = this.#process;
    const code = switchCodeFor(platform, arch);
    if (!code) throw new Error(`that is not supported for ${platform} on ${arch}`);
    // macOS kills a signed app that runs new code, unless it has the entitlement that Node has.
    if (platform === 'darwin' && versions.electron) {
      throw new Error('that is not supported for Electron on macOS');
    }
    return threadSwitches(this.#ffi, platform, code);
  }

  #startWorker(): RelayWorker {
    const deliver = () => this.deliver();
    this.#process.on('beforeExit', deliver);
    this.#process.on('exit', deliver);
    return new RelayWorker(this.#threads, deliver);
  }
}
