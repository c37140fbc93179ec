import { copyFileSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { limitRow, ratioRow, type Row } from './row.js';
import { ROOT, timeProcesses, type Job } from './timing.js';

const CLI = join(ROOT, 'dist/cli/main.js');

/** `from` and `to` are folders that hold a release's vk.xml and video.xml. */
export function* generatorRows(from: string, to: string): Generator<Row> {
  const scratch = mkdtempSync(join(tmpdir(), 'vkts-bench-'));
  const generate = (registry: string, folder: string, ...flags: string[]): Job => ({
    args: [CLI, 'generate', '--registry', registry, '--out', join(scratch, folder), ...flags],
  });
  const cold = (registry: string, folder: string, ...flags: string[]): Job => ({
    ...generate(registry, folder, ...flags),
    before: () => rmSync(join(scratch, folder), { recursive: true, force: true }),
  });
  try {
    const [parse, plain, formatted, current, diff] = timeProcesses(
      [
        parseOnly(to),
        cold(to, 'plain', '--no-format'),
        cold(to, 'formatted'),
        generate(to, 'formatted'),
        { args: [CLI, 'diff', from, to] },
      ],
      3,
    );
    yield ratioRow('Generate from XML, unformatted', 'ms', plain.ms, parse.ms, 4);
    yield ratioRow('Generate from XML, already up to date', 'ms', current.ms, parse.ms, 4);
    yield ratioRow('Generate from XML, cold and formatted', 'ms', formatted.ms, parse.ms, 20);
    yield limitRow('The same, peak memory', 'MB', formatted.mb, 1000);
    yield ratioRow('Diff two releases', 'ms', diff.ms, parse.ms, 3);

    const [tenfold] = timeProcesses([cold(enlarged(to, scratch), 'large', '--no-format')], 2);
    yield ratioRow('Generate from a registry ten times the size', 'ms', tenfold.ms, plain.ms, 12);
    yield ratioRow('The same, peak memory', 'MB', tenfold.mb, plain.mb, 12);
  } finally {
    rmSync(scratch, { recursive: true });
  }
}

function parseOnly(registry: string): Job {
  const program = `
    import { readFileSync } from 'node:fs';
    import { XMLParser } from 'fast-xml-parser';
    const parser = new XMLParser({ preserveOrder: true, trimValues: false, ignoreAttributes: false });
    for (const path of process.argv.slice(1)) parser.parse(readFileSync(path, 'utf8'));`;
  const files = ['vk.xml', 'video.xml'].map((name) => join(registry, name));
  return { args: ['--input-type=module', '--eval', program, ...files] };
}

/** The names that the generator gives a meaning of their own, which every copy shares. */
const SHARED = /^(Vk(Flags(64)?|Bool32|Result)|VK_(SUCCESS|INCOMPLETE|DEFINE_\w+|NULL_HANDLE))$/;

/** The registry, and nine more of it under other names. */
function enlarged(registry: string, scratch: string): string {
  const xml = readFileSync(join(registry, 'vk.xml'), 'utf8');
  const body = /<registry>([^]*)<\/registry>/.exec(xml)?.[1] ?? '';
  const copies = Array.from({ length: 9 }, (_, copy) =>
    body.replace(/\b(PFN_vk|Vk|vk|VK_|VKSC_)[A-Z\d]\w*/g, (name) =>
      SHARED.test(name) ? name : `${name}X${copy}`,
    ),
  );
  const folder = join(scratch, 'tenfold');
  mkdirSync(folder);
  writeFileSync(join(folder, 'vk.xml'), `<registry>${body}${copies.join('')}</registry>`);
  copyFileSync(join(registry, 'video.xml'), join(folder, 'video.xml'));
  return folder;
}
