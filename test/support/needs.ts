import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { beforeEach } from 'vitest';

/** Something that a test needs from outside the repository. */
export interface Need {
  readonly isMet: boolean;
  readonly reason: string;
}

/** Skips the tests of the enclosing `describe` or file, saying why, unless every need is met. */
export function needs(...all: Need[]): boolean {
  const unmet = all.find(({ isMet }) => !isMet);
  if (unmet) beforeEach(({ skip }) => skip(unmet.reason));
  return !unmet;
}

export function findProgram(name: string): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return folders.map((folder) => join(folder, name)).find((path) => existsSync(path));
}

export function program(name: string, debianPackage = name): Need {
  return { isMet: Boolean(findProgram(name)), reason: `needs ${name} (apt: ${debianPackage})` };
}

export function file(path: string, debianPackage: string): Need {
  return { isMet: existsSync(path), reason: `needs ${path} (apt: ${debianPackage})` };
}

export const SYSTEM_REGISTRY = '/usr/share/vulkan/registry';
export const systemRegistry = file(join(SYSTEM_REGISTRY, 'vk.xml'), 'libvulkan-dev');
