// Usage: faulty-run.mjs FOLDER FILES_AS_JSON [FAULT STEP]
// Writes the files as the generator does. FAULT is a signal that arrives before the given change to
// the file system, ENOSPC for a disk that fills during it, or `unprivileged`.
import fs from 'node:fs';
import { syncBuiltinESMExports } from 'node:module';
import { writeOutput } from '../../../dist/generator/write/index.js';

const [folder, json, fault, step] = process.argv.slice(2);
const NEEDS_SPACE = ['writeFileSync', 'mkdirSync'];
let steps = 0;

for (const name of fault === 'ENOSPC' ? NEEDS_SPACE : [...NEEDS_SPACE, 'renameSync', 'rmSync']) {
  const real = fs[name];
  fs[name] = (...args) => {
    if (++steps !== Number(step)) return real(...args);
    console.log('struck');
    if (fault === 'ENOSPC') {
      if (name === 'writeFileSync') real(args[0], args[1].slice(0, 1), args[2]);
      throw Object.assign(new Error('no space left on device'), { code: fault });
    }
    process.kill(process.pid, fault);
    return real(...args);
  };
}
syncBuiltinESMExports();

// Root may write anywhere.
if (fault === 'unprivileged' && process.getuid() === 0) process.setuid(65534);

try {
  const files = Object.entries(JSON.parse(json));
  await writeOutput(folder, new Map(files.map(([path, text]) => [path, { text }])));
} catch (error) {
  console.error(`${error.name}: ${error.message}`);
  process.exitCode = 2;
}
