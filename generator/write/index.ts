import { existsSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { InputError } from '../errors.js';
import { fingerprint, type OutputFile } from './format.js';
import { formatManifest, MANIFEST_NAME, readIfPresent, readManifest } from './manifest.js';
import { isInterrupted, transact, type Changes } from './transaction.js';

export type Output = ReadonlyMap<string, OutputFile>;

/** The text of files outside the folder, by their own paths. */
type Alongside = ReadonlyMap<string, string>;

export interface Plan extends Changes {
  /** The paths within the folder that are new or different. */
  readonly changed: readonly string[];
}

const GENERATED_NOTICE = /^\/\/ (Generated|Copied here) by vkts\b/;

/** What must change for the folder to hold `output`. Files that others wrote are never touched. */
function planFolder(out: string, output: Output): Plan {
  const before = readManifest(out);
  const isGenerated = (path: string, text: string) =>
    GENERATED_NOTICE.test(text) || before.get(path)?.hash === fingerprint(text);

  const manifest = new Map(
    [...output].map(([path, { text, source }]) => [path, { hash: fingerprint(text), source }]),
  );
  const wanted = new Map([...output, [MANIFEST_NAME, { text: formatManifest(manifest) }]]);
  const changes = [...wanted].filter(([path, { text }]) => {
    const old = readIfPresent(join(out, path));
    if (old === text) return path === MANIFEST_NAME && isInterrupted(out);
    if (old === undefined || path === MANIFEST_NAME || before.has(path) || isGenerated(path, old)) {
      return true;
    }
    if (before.size === 0 && existsSync(join(out, MANIFEST_NAME))) {
      throw new InputError(
        `${join(out, MANIFEST_NAME)} is damaged, so vkts cannot tell whether it wrote ${path}. ` +
          'Restore the manifest, or remove that file.',
      );
    }
    throw new InputError(
      `vkts did not write ${join(out, path)}, and will not replace it. ` +
        'Move the file, or choose another --out.',
    );
  });
  return {
    changed: changes.map(([path]) => path),
    writes: new Map(changes.map(([path, { text }]) => [join(out, path), text])),
    removals: [...before.keys()].filter((path) => {
      const old = output.has(path) ? undefined : readIfPresent(join(out, path));
      return old !== undefined && isGenerated(path, old);
    }),
  };
}

/** What `writeOutput` would do. A list that vkts generated outside the folder counts as changed. */
export function planOutput(out: string, output: Output, alongside: Alongside = new Map()): Plan {
  const plan = planFolder(out, output);
  const others = [...alongside].filter(([path, text]) => readIfPresent(path) !== text);
  const lists = others.filter(([, text]) => GENERATED_NOTICE.test(text));
  return {
    ...plan,
    changed: [...plan.changed, ...lists.map(([path]) => relative(out, path).replaceAll(sep, '/'))],
    writes: new Map([...plan.writes, ...others]),
  };
}

/** Puts `output` in the folder, and the files of `alongside` in their places, all or nothing. */
export function writeOutput(out: string, output: Output, alongside?: Alongside): Promise<Plan> {
  return transact(out, () => planOutput(out, output, alongside));
}
