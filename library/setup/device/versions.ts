import {
  VK_API_VERSION_MAJOR,
  VK_API_VERSION_MINOR,
  VK_MAKE_API_VERSION,
} from '../../../generated/index.js';
import type { Requires } from '../../common/names.js';

// A Vulkan SC device also needs its objects reserved, which only its program can do.
export const requires: Requires = ['vulkan', 'VK_MAKE_API_VERSION'];

/** The version that a name such as `VK_VERSION_1_2` stands for. An extension has none. */
export function versionNamed(name: string | undefined): number | undefined {
  const [, major, minor] = /^VK_VERSION_(\d+)_(\d+)$/.exec(name ?? '') ?? [];
  return major ? VK_MAKE_API_VERSION(0, Number(major), Number(minor), 0) : undefined;
}

/** Without its patch, which never decides what may be used. Zero stands for 1.0. */
export function coreVersion(apiVersion: number): number {
  const major = Math.max(VK_API_VERSION_MAJOR(apiVersion), 1);
  return VK_MAKE_API_VERSION(0, major, VK_API_VERSION_MINOR(apiVersion), 0);
}

export function versionText(version: number): string {
  return `Vulkan ${VK_API_VERSION_MAJOR(version)}.${VK_API_VERSION_MINOR(version)}`;
}
