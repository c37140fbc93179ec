import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { InputError } from '../errors.js';

const DATA_FOLDERS = ['/usr/local/share', '/usr/share', '/opt/homebrew/share'];

/** The SDK's folder, or else the vk.xml that the distribution installed. */
export function findSystemRegistry({ VULKAN_SDK, XDG_DATA_DIRS } = process.env): string {
  if (VULKAN_SDK) {
    if (existsSync(VULKAN_SDK)) return VULKAN_SDK;
    throw new InputError(`system: VULKAN_SDK names ${VULKAN_SDK}, which does not exist`);
  }
  const folders = new Set([...(XDG_DATA_DIRS?.split(delimiter) ?? []), ...DATA_FOLDERS]);
  const places = [...folders].filter(Boolean).map((data) => join(data, 'vulkan/registry/vk.xml'));
  const path = places.find((place) => existsSync(place));
  if (path) return path;
  throw new InputError(
    `system: VULKAN_SDK is not set, and there is no ${places.join(' or ')}. Install the Vulkan ` +
      'SDK or your distribution’s headers (libvulkan-dev, vulkan-headers), or pass a vk.xml.',
  );
}
