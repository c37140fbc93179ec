import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { findProgram, type Need } from '../support/needs.js';
import { ROOT } from '../support/run.js';

// An npm registry on loopback: the lock file's packages, out of the cache that `npm ci` filled.

interface Locked {
  version: string;
  integrity: string;
}

const lock = JSON.parse(readFileSync(join(ROOT, 'package-lock.json'), 'utf8'));
const locked = Object.entries<Locked>(lock.packages)
  .filter(([path]) => path !== '')
  .map(([path, entry]) => ({ ...entry, name: path.split('node_modules/').at(-1)! }));

const cache = findProgram('npm') && execFileSync('npm', ['config', 'get', 'cache']).toString();

function cachedTarball({ integrity }: Locked): string {
  const [algorithm = '', digest = ''] = integrity.split('-');
  const hex = Buffer.from(digest, 'base64').toString('hex');
  const parts = [algorithm, hex.slice(0, 2), hex.slice(2, 4), hex.slice(4)];
  return join((cache ?? '').trim(), '_cacache', 'content-v2', ...parts);
}

export const npmCache: Need = {
  isMet: existsSync(cachedTarball(lock.packages['node_modules/handlebars'])),
  reason: 'needs npm, with the cache that npm ci leaves',
};

export async function startNpmRegistry() {
  const server = createServer((request, response) => {
    const [name, file] = decodeURIComponent(request.url!.slice(1)).split('/-/');
    const releases = locked.filter((entry) => entry.name === name);
    const wanted = releases.find(({ version }) => file?.endsWith(`${version}.tgz`));
    if (wanted && existsSync(cachedTarball(wanted))) {
      return void response.end(readFileSync(cachedTarball(wanted)));
    }
    if (file || releases.length === 0) return void response.writeHead(404).end('{}');
    const versions = releases.map(({ integrity, ...entry }) => {
      const dist = { integrity, tarball: `${url}/${name}/-/${entry.version}.tgz` };
      return [entry.version, { ...entry, dist }];
    });
    response.end(JSON.stringify({ name, versions: Object.fromEntries(versions) }));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  return { url, stop: () => server.close().closeAllConnections() };
}
