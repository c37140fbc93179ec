import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';

/** The text of every file under a folder, hidden ones too, and `null` for each folder. */
export function contentsOf(folder: string): Record<string, string | null> {
  return Object.fromEntries(
    readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((name) => {
      const path = join(folder, name);
      const content = statSync(path).isDirectory() ? null : readFileSync(path, 'utf8');
      return [name.replaceAll('\\', '/'), content];
    }),
  );
}
