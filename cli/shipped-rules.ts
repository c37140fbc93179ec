import type { Api } from '../generator/select/api.js';

/** Only the validators that vkts ships with can be asked, and they speak for one registry. */
export async function enforcedIn({ name, version }: Api) {
  const { registryInfo } = await import('../generated/constants.js');
  if (registryInfo.api !== name || registryInfo.version !== version) return undefined;
  return (await import('../library/validate.js')).listRules();
}
