import { existsSync, readdirSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';

/** A Vulkan loader, lavapipe, Khronos's layer and their tools, installed under one prefix. */
export interface Stack {
  /** Also the name of its vitest project. */
  readonly name: 'debian' | 'vulkan-1.4';
  readonly prefix: string;
  readonly howToInstall: string;
  /** What a process must start with to load this stack, and not the system's. */
  readonly env: Readonly<Record<string, string>>;
}

export const DEBIAN: Stack = {
  name: 'debian',
  prefix: '/usr',
  howToInstall: 'apt: libvulkan1 libvulkan-dev mesa-vulkan-drivers vulkan-validationlayers',
  env: {},
};

const prefix = process.env.VKTS_VULKAN_1_4 || join(homedir(), '.cache', 'vulkan-1.4');

export const VULKAN_1_4: Stack = {
  name: 'vulkan-1.4',
  prefix,
  howToInstall: 'run .ci/vulkan-1.4 install',
  env: {
    LD_LIBRARY_PATH: join(prefix, 'lib'),
    PATH: [join(prefix, 'bin'), process.env.PATH].join(delimiter),
  },
};

export const STACKS = [DEBIAN, VULKAN_1_4];

/** The paths of a stack's lavapipe manifests, of which there is one for each architecture. */
export function driverManifestsOf({ prefix }: Stack): string[] {
  const folder = join(prefix, 'share/vulkan/icd.d');
  return (existsSync(folder) ? readdirSync(folder) : [])
    .filter((name) => name.startsWith('lvp_icd'))
    .map((name) => join(folder, name));
}
