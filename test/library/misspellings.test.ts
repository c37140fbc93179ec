import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writeFiles } from '../support/bindings.js';
import { ROOT, scratchFolder, tsc } from '../support/run.js';

const from = (path: string) => JSON.stringify(join(ROOT, path));

const PRELUDE = `
import * as vk from ${from('generated/index.js')};
import type { Requires } from ${from('library/common/names.js')};
import { chainedMember, optional } from ${from('library/common/optional.js')};
import { deviceModule } from ${from('library/device/module.js')};
import { commandRule, commandRules, observe, structRules } from ${from('library/validation/rule.js')};
import { missingFeature } from ${from('library/validation/rules/features.js')};
`;

const onView = (check: string) =>
  `commandRules('vkCreateImageView', { 'a-00001': ({ pCreateInfo }, call) => ${check} && 'wrong' });`;
const handling = (handler: string) => `deviceModule({ extensions: [], commands: { ${handler} } });`;

/** `«right|wrong»` is the only difference between code that must compile and code that must not. */
const CASES = {
  'a required extension': "const requires: Requires = ['«VK_KHR_present_id2|VK_KHR_presentid2»'];",
  'a required command': "const requires: Requires = ['«vkCmdDraw|vkCmdDrow»'];",
  'the command of a rule': "commandRules('«vkCmdDraw|vkCmdDrow»', {});",
  'a parameter in a rule':
    "commandRules('vkCmdDraw', { 'a-00001': (args) => args.«vertexCount|vertexCuont» > 0 && 'wrong' });",
  'a member of a parameter': onView('pCreateInfo.subresourceRange.«levelCount|mipCount» > 1'),
  'a member of another object’s create info': onView(
    "call.objects.get('VkImage', pCreateInfo.image)?.createInfo?.«mipLevels|mipLevel» === 1",
  ),
  'the type of an object': onView("call.objects.get('«VkImage|VkImgae»', pCreateInfo.image)"),
  'the state of an object': onView("call.objects.get('VkFence', 1n)?.«hasSignal|isRetired»"),
  'a feature': onView("missingFeature(call, 'it', '«imageCubeArray|imageCubeArrays»')"),
  'a feature of an extension': onView(
    "call.ancestor('VkDevice')?.features.has('«presentId2|presentID2»')",
  ),
  'an enabled extension': onView(
    "call.ancestor('VkDevice')?.extensions.has('«VK_KHR_swapchain|VK_KHR_swap_chain»')",
  ),
  'a chained struct': onView(
    "chainedMember(pCreateInfo, '«VkImageViewUsageCreateInfo|VkImageViewUsageInfo»', 'usage')",
  ),
  'a member of a chained struct': onView(
    "chainedMember(pCreateInfo, 'VkImageViewUsageCreateInfo', '«usage|usages»')",
  ),
  'a member of what a chained struct holds': onView(
    "chainedMember(pCreateInfo, 'VkImageViewUsageCreateInfo', 'usage')?.«toFixed|toFix»()",
  ),
  'an optional constant': "optional('«VK_FORMAT_A8_UNORM|VK_FORMAT_A8_NORM»');",
  'a member in a rule on a struct':
    "structRules(vk.VkViewport, { 'a-00001': (value) => value.«minDepth|minZ» < 0 && 'wrong' });",
  'an output in a rule':
    "commandRule(['vkCreateFence'], { id: '', entity: '', after: (_, call) => !call.outputs.«pFence|pFense» && 'wrong' });",
  'a parameter in an observer':
    "observe(['vkResetFences'], (args) => args.«pFences|fences».length);",
  'the command of a handler': handling(
    'vkQueueWaitIdle() {}, «vkDeviceWaitIdle|vkDeviceWait»() {}',
  ),
  'a parameter in a handler': handling(
    'vkResetFences(args) { args.«pFences|pFence».forEach(() => {}); }',
  ),
  'an output of a handler': handling(
    'vkAcquireNextImageKHR: () => ({ result: 0, «pImageIndex|imageIndex»: 1 })',
  ),
  'a member deep in an output': handling(
    'vkGetPhysicalDeviceQueueFamilyProperties: () => ({ pQueueFamilyProperties: [{ queueCount: 1, «queueFlags|queueFlag»: 1 }] })',
  ),
  'the extension of a module':
    "deviceModule({ extensions: ['«VK_KHR_display|VK_KHR_displays»'] });",
  'a feature of a module':
    'deviceModule({ extensions: [], features: { sType: vk.VkPhysicalDevicePresentIdFeaturesKHR.sType, «presentId|presentID»: true } });',
};

test('a rule or a handler that misspells a name of the registry does not compile', async () => {
  const folder = scratchFolder();
  const cases = Object.entries(CASES).map(([title, code], index) => {
    const [marked, right, wrong] = /«(\w+)\|(\w+)»/.exec(code)!;
    const spelling = (word: string) => PRELUDE + code.replace(marked, word);
    return {
      title,
      index,
      wrong: wrong!,
      files: { right: spelling(right!), wrong: spelling(wrong!) },
    };
  });
  const config = {
    extends: join(ROOT, 'tsconfig.json'),
    compilerOptions: { noUnusedLocals: false, typeRoots: [join(ROOT, 'node_modules/@types')] },
    include: ['.'],
  };
  writeFiles(
    folder,
    new Map([
      ...cases.flatMap(({ index, files }) =>
        Object.entries(files).map(([kind, text]) => [`${kind}-${index}.mts`, text] as const),
      ),
      ['tsconfig.json', JSON.stringify(config)],
    ]),
  );

  const { stdout } = await tsc(['-p', '.', '--noErrorTruncation'], { cwd: folder });
  const errors = stdout.split(/^(?=\S)/m);
  expect(errors.filter((error) => !error.startsWith('wrong-'))).toEqual([]);
  const unnoticed = cases.filter(
    ({ index, wrong }) =>
      !errors.some((error) => error.startsWith(`wrong-${index}.mts`) && error.includes(wrong)),
  );
  expect(unnoticed.map(({ title }) => title)).toEqual([]);
});
