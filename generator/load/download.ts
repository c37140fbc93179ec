import { setTimeout as sleep } from 'node:timers/promises';
import { errorCode, InputError } from '../errors.js';
import { MAX_FILE_BYTES } from './text-file.js';

export interface DownloadOptions {
  /** How long the server may stay silent. A slow download that keeps moving is never cut. */
  readonly timeoutMs?: number;
  readonly maxBytes?: number;
  readonly onProgress?: (done: number, total?: number) => void;
}

const TIMEOUT_MS = 20_000;
const RETRY_DELAYS_MS = [250, 1000];

/** A failure that another try may not meet. */
class TransientError extends Error {}

/** The body at a URL, or nothing if the server has no such file. */
export async function download(
  url: string,
  options: DownloadOptions = {},
): Promise<Buffer | undefined> {
  for (let tries = 1; ; tries++) {
    try {
      return await tryDownload(url, options);
    } catch (error) {
      if (error instanceof InputError) throw error;
      const delay = RETRY_DELAYS_MS[tries - 1];
      if (delay === undefined) {
        throw new InputError(`${url}: ${causeOf(error)} (tried ${tries} times)`, { cause: error });
      }
      await sleep(delay);
    }
  }
}

async function tryDownload(
  url: string,
  { timeoutMs = TIMEOUT_MS, maxBytes = MAX_FILE_BYTES, onProgress }: DownloadOptions,
): Promise<Buffer | undefined> {
  const connection = new AbortController();
  const silence = setTimeout(
    () => connection.abort(new TransientError(`the server was silent for ${timeoutMs / 1000} s`)),
    timeoutMs,
  );
  const checkSize = (size: number): void => {
    if (size <= maxBytes) return;
    throw new InputError(`${url}: the file is larger than the limit of ${maxBytes / 2 ** 20} MiB`);
  };
  try {
    const { status, headers, body } = await fetch(url, { signal: connection.signal });
    if (status === 404) return undefined;
    if (status === 408 || status === 429 || status >= 500)
      throw new TransientError(`the server answered HTTP ${status}`);
    if (status !== 200 || !body) throw new InputError(`${url}: the server answered HTTP ${status}`);

    const declared = Number(headers.get('content-length'));
    checkSize(declared);
    // The length of a compressed body says nothing of how much will come out of it.
    const total = headers.has('content-encoding') ? undefined : declared || undefined;
    const chunks: Uint8Array[] = [];
    let done = 0;
    for await (const chunk of body as AsyncIterable<Uint8Array>) {
      silence.refresh();
      done += chunk.length;
      checkSize(done);
      chunks.push(chunk);
      onProgress?.(done, total);
    }
    return Buffer.concat(chunks);
  } finally {
    clearTimeout(silence);
    connection.abort();
  }
}

const NETWORK_ERRORS: Readonly<Record<string, string>> = {
  ENOTFOUND: 'the host was not found',
  EAI_AGAIN: 'the host was not found',
  ENETUNREACH: 'the network is unreachable',
  ECONNREFUSED: 'the connection was refused',
  ECONNRESET: 'the download was cut short',
  UND_ERR_SOCKET: 'the download was cut short',
  UND_ERR_RES_CONTENT_LENGTH_MISMATCH: 'the download was cut short',
};

/** `fetch` says only that it failed, and keeps the reason in `cause`. */
function causeOf(error: unknown): string {
  const reason = error instanceof Error && error.cause instanceof Error ? error.cause : error;
  const known = NETWORK_ERRORS[errorCode(reason) ?? ''];
  return known ?? (reason instanceof Error ? reason.message : String(reason));
}
