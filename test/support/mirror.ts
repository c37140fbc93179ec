import { createServer, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { onTestFinished, vi } from 'vitest';
import { scratchFolder } from './run.js';

/** A file's content, or what to do in place of sending one. */
export type Answer = string | ((response: ServerResponse) => void);

/**
 * Serves files on loopback, by paths such as `v1.0.7/registry/vk.xml`. Until the test ends, this
 * process and its children download from there alone, into an empty cache.
 */
export async function startMirror(files: Record<string, Answer> = {}) {
  const requests: string[] = [];
  const server = createServer((request, response) => {
    const path = request.url?.slice(1) ?? '';
    requests.push(path);
    const answer = files[path];
    if (typeof answer === 'function') answer(response);
    else response.writeHead(answer === undefined ? 404 : 200).end(answer ?? '404: Not Found');
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const cache = scratchFolder();
  const stop = () => server.close().closeAllConnections();
  vi.stubEnv('VKTS_REGISTRY_URL', url);
  vi.stubEnv('VKTS_CACHE_DIR', cache);
  onTestFinished(() => {
    stop();
    vi.unstubAllEnvs();
  });
  return { url, cache, files, requests, stop };
}

/** Promises the whole text, and hangs up half way. */
export function cutShort(text: string): Answer {
  return (response) => {
    response.writeHead(200, { 'content-length': Buffer.byteLength(text) });
    response.write(text.slice(0, text.length / 2), () => response.destroy());
  };
}

/** A validusage.json with these rules, by id. */
export function validUsageJson(version: string, rules: Record<string, string>): string {
  const validation: Record<string, { core: object[] }> = {};
  for (const [vuid, text] of Object.entries(rules)) {
    (validation[vuid.split('-')[1]!] ??= { core: [] }).core.push({ vuid, text });
  }
  return JSON.stringify({ 'version info': { 'api version': version }, validation });
}
