import { InputError, quote } from '../errors.js';
import { download } from './download.js';
import type { LoadOptions } from './options.js';

const GITHUB = 'https://raw.githubusercontent.com/KhronosGroup/Vulkan-Headers';

export const OFFLINE_ADVICE =
  'To work offline, pass the path of a vk.xml, or of an SDK or a Vulkan-Headers checkout, ' +
  'in place of the version. VKTS_REGISTRY_URL names a mirror.';

/** The URL of a file in Vulkan-Headers' `registry/`, at a tag or a branch. */
export function registryUrl(ref: string, name: string): string {
  const base = process.env.VKTS_REGISTRY_URL || GITHUB;
  if (!/^https?:\/\//.test(base) || !URL.canParse(base)) {
    throw new InputError(`VKTS_REGISTRY_URL is ${quote(base)}, which is not an http or https URL`);
  }
  // `fetch` refuses these, and messages would show them.
  if (new URL(base).username || new URL(base).password) {
    throw new InputError(
      'VKTS_REGISTRY_URL holds a user name or a password, which is not supported',
    );
  }
  return `${base.replace(/\/+$/, '')}/${ref}/registry/${name}`;
}

/** Nothing if the mirror has no such file. */
export async function fetchFromMirror(
  ref: string,
  name: string,
  { onProgress, timeoutMs }: LoadOptions,
): Promise<Buffer | undefined> {
  const url = registryUrl(ref, name);
  const step = `Downloading ${name} at ${ref}`;
  onProgress?.(step);
  try {
    return await download(url, {
      timeoutMs,
      onProgress: (done, total) => onProgress?.(step, done, total),
    });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`vkts cannot download ${error.message}. ${OFFLINE_ADVICE}`, {
      cause: error,
    });
  }
}
