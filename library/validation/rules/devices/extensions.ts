import { extensionNeeds } from '../../../../generated/setup-tables.js';
import type { Requires } from '../../../common/names.js';
import { wordList } from '../../../common/wording.js';
import { hasAny } from '../../../profile/device/structs.js';
import type { LayerCall } from '../../call.js';
import { providerText } from '../../engine/enabled-values.js';
import { commandRules, eachOf } from '../../rule.js';

export const requires: Requires = ['vulkan', 'vkCreateDevice'];

/** What is not known to be missing is not. An extension that has become core comes with its version. */
function isMissing(name: string, enabled: readonly (string | null)[], call: LayerCall): boolean {
  const { isInstance, coreIn } = extensionNeeds[name] ?? {};
  const lacksVersion = (version: string) =>
    call.gpu !== undefined && hasAny(call.gpu, [version]) === false;
  if (name.startsWith('VK_VERSION_')) return lacksVersion(name);
  // A stand-in for a GPU may offer an extension without those that it needs.
  if (!isInstance && !call.gpu?.offersExtension(name)) return false;
  const isEnabled = isInstance
    ? call.ancestor('VkInstance')?.extensions.names?.has(name)
    : enabled.includes(name);
  return isEnabled === false && (!coreIn || lacksVersion(coreIn));
}

export default commandRules('vkCreateDevice', {
  'ppEnabledExtensionNames-01387': ({ pCreateInfo: { ppEnabledExtensionNames: enabled } }, call) =>
    eachOf('pCreateInfo.ppEnabledExtensionNames', enabled, (extension, name) => {
      const { needs = [[]] } = extensionNeeds[extension ?? ''] ?? {};
      const missing = needs.map((all) => all.filter((needed) => isMissing(needed, enabled, call)));
      const choices = new Set(missing.map((all) => all.map(providerText).join(' and ')));
      return (
        !choices.has('') &&
        `${name} is ${extension}, which needs ${wordList([...choices])} to be enabled`
      );
    }),
});
