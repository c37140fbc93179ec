import { CALL_COUNT, IS_WAKING, RELAY_WORKER_SOURCE, REPLY_COUNT } from './relay-worker-source.js';
import type { CopiedCall, RelayReply, RelayRequest } from './relay-worker-source.js';

interface NodeWorker {
  on(event: 'message', listener: () => void): void;
  postMessage(request: RelayRequest): void;
  unref(): void;
}

/** The part of `node:worker_threads` in use, which Bun and Deno have too. */
export interface WorkerThreads {
  Worker: new (source: string, options: object) => NodeWorker;
  MessageChannel: new () => { port1: object; port2: object };
  receiveMessageOnPort: (port: object) => { message: unknown } | undefined;
}

/** A worker starts in a tenth of a second. One that has taken this long never will. */
const REPLY_TIMEOUT_MS = 20_000;

/** A thread that is never busy, and so can take a driver's calls while the program's is blocked. */
export class RelayWorker {
  readonly #receive: WorkerThreads['receiveMessageOnPort'];
  readonly #worker: NodeWorker;
  readonly #replies: object;
  readonly #calls: object;
  readonly #shared = new Int32Array(new SharedArrayBuffer(12));
  #takenCount = 0;

  /** `onCalls` runs from the event loop, which the worker does not keep alive. */
  constructor(threads: WorkerThreads, onCalls: () => void) {
    const [replies, calls] = [new threads.MessageChannel(), new threads.MessageChannel()];
    const ports = { replies: replies.port2, calls: calls.port2 };
    this.#receive = threads.receiveMessageOnPort;
    this.#replies = replies.port1;
    this.#calls = calls.port1;
    this.#worker = new threads.Worker(RELAY_WORKER_SOURCE, {
      eval: true,
      execArgv: [],
      workerData: { ...ports, shared: this.#shared, base: import.meta.url },
      transferList: Object.values(ports),
    });
    this.#worker.on('message', () => {
      Atomics.store(this.#shared, IS_WAKING, 0);
      onCalls();
    });
    this.#worker.unref();
  }

  /** Returns the address of a C function that copies its arguments for `take`, and returns zero. */
  register(request: RelayRequest): bigint {
    const count = Atomics.load(this.#shared, REPLY_COUNT);
    this.#worker.postMessage(request);
    Atomics.wait(this.#shared, REPLY_COUNT, count, REPLY_TIMEOUT_MS);
    const reply = this.#receive(this.#replies)?.message as RelayReply | undefined;
    if (reply && 'address' in reply) return reply.address;
    throw new Error(reply?.failure ?? 'a worker thread did not start');
  }

  get waitingCount(): number {
    return (Atomics.load(this.#shared, CALL_COUNT) - this.#takenCount) | 0;
  }

  /** The oldest of the calls that are waiting. */
  take(): CopiedCall | undefined {
    const call = this.#receive(this.#calls)?.message as CopiedCall | undefined;
    if (call) this.#takenCount++;
    return call;
  }
}
