import { extensionNeeds } from '../../../../generated/setup-tables.js';
import type { Requires } from '../../../common/names.js';
import { optional } from '../../../common/optional.js';
import { wordList } from '../../../common/wording.js';
import { hasAny } from '../../../profile/device/structs.js';
import { providerText } from '../../engine/enabled-values.js';
import { combine, commandRules, eachOf } from '../../rule.js';
import { rulesOn } from '../entities.js';

export const requires: Requires = [
  'vulkan',
  'vkCreateInstance',
  'vkCreateDevice',
  'VK_API_VERSION_1_0',
];

const PORTABILITY: number = optional('VK_INSTANCE_CREATE_ENUMERATE_PORTABILITY_BIT_KHR') ?? 0;

export default combine(
  commandRules('vkCreateInstance', {
    'ppEnabledExtensionNames-01388'({ pCreateInfo }) {
      const { ppEnabledExtensionNames: enabled, pApplicationInfo } = pCreateInfo;
      const apiVersion = pApplicationInfo?.apiVersion || optional('VK_API_VERSION_1_0');
      const hasVersion = (version: string) =>
        hasAny({ apiVersion, offersExtension: () => false }, [version]) !== false;
      const isMissing = (name: string) => {
        if (name.startsWith('VK_VERSION_')) return !hasVersion(name);
        const { isInstance, coreIn } = extensionNeeds[name] ?? {};
        return isInstance && !enabled.includes(name) && !(coreIn && hasVersion(coreIn));
      };
      return eachOf('pCreateInfo.ppEnabledExtensionNames', enabled, (extension, name) => {
        const { needs = [[]], isInstance } = extensionNeeds[extension ?? ''] ?? {};
        const choices = new Set(
          needs.map((all) => all.filter(isMissing).map(providerText).join(' and ')),
        );
        return (
          isInstance &&
          !choices.has('') &&
          `${name} is ${extension}, which needs ${wordList([...choices])} to be enabled`
        );
      });
    },
  }),

  rulesOn(['VkInstanceCreateInfo'], {
    'flags-06559': ({ flags, ppEnabledExtensionNames }) =>
      (flags & PORTABILITY) !== 0 &&
      !ppEnabledExtensionNames.includes('VK_KHR_portability_enumeration') &&
      'flags has VK_INSTANCE_CREATE_ENUMERATE_PORTABILITY_BIT_KHR, which needs VK_KHR_portability_enumeration to be enabled',
  }),
);
