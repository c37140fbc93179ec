import { member, param, struct, tinyXml } from './tiny-registry.js';

const enumOf = (name: string, type: string, values: string[]) =>
  `<enums name="${name}" type="${type}">${values
    .map(
      (value, index) =>
        `<enum ${type === 'enum' ? 'value' : 'bitpos'}="${index}" name="${value}"/>`,
    )
    .join('')}</enums>`;

const ENUMS = {
  VkFormat: ['VK_FORMAT_R8_UNORM', 'VK_FORMAT_R8_UINT', 'VK_FORMAT_WIDGET'],
  VkQueueFlagBits: ['VK_QUEUE_GRAPHICS_BIT', 'VK_QUEUE_COMPUTE_BIT'],
  VkPipelineStageFlagBits2: ['VK_STAGE_CUT', 'VK_STAGE_SAND', 'VK_STAGE_CHECK', 'VK_STAGE_ALL'],
  VkAccessFlagBits2: ['VK_ACCESS_TOUCH'],
};

/** The tiny registry with one of each fact that format 2 added. A few names are also Vulkan's. */
export const FACTS_XML = tinyXml({
  types: [
    ...Object.keys(ENUMS).map((name) => `<type category="enum" name="${name}"/>`),
    struct('VkPhysicalDeviceFeatures', ['VkBool32 polish', 'VkBool32 wax', 'VkBool32 shaderInt64']),
    '<type category="struct" name="VkPhysicalDeviceFeaturesKHR" alias="VkPhysicalDeviceFeatures"/>',
    struct('VkPhysicalDeviceLimits', [
      member('uint32_t maxWidgets', 'limittype="max,pot"'),
      member('uint32_t maxViewports', 'limittype="exact"'),
    ]),
  ].join('\n'),
  commands: `<command queues="graphics,compute" renderpass="inside" videocoding="both"
      cmdbufferlevel="primary,secondary" tasks="action,state" conditionalrendering="true">
    <proto><type>void</type> <name>vkCmdPolish</name></proto>
    ${param('VkInstance instance', 'externsync="true"')}
  </command>
  <command queues="compute" renderpass="outside" cmdbufferlevel="primary" tasks="state">
    <proto><type>void</type> <name>vkCmdDraw</name></proto>${param('VkInstance instance')}
  </command>`,
  require: `<feature name="polish,wax" struct="VkPhysicalDeviceFeatures"/>
    <enum name="VK_FORMAT_WIDGET_EXT" extends="VkFormat" alias="VK_FORMAT_WIDGET"/>`,
  extensions: `<extension name="VK_EXT_wax" number="3" supported="vulkan"
      depends="VK_EXT_widget_label+(VK_EXT_a,VK_EXT_b)">
    <require depends="VkPhysicalDeviceFeatures::polish,VK_EXT_a">
      <feature name="wax" struct="VkPhysicalDeviceFeatures"/>
    </require>
  </extension>`,
  sections: `${Object.entries(ENUMS)
    .map(([name, values]) => enumOf(name, name === 'VkFormat' ? 'enum' : 'bitmask', values))
    .join('\n')}
  <formats>
    <format name="VK_FORMAT_R8_UNORM" class="byte" blockSize="1" texelsPerBlock="1">
      <component name="R" bits="8" numericFormat="UNORM"/>
    </format>
    <format name="VK_FORMAT_R8_UINT" class="byte" blockSize="1" texelsPerBlock="1">
      <component name="R" bits="8" numericFormat="UINT"/>
    </format>
    <format name="VK_FORMAT_WIDGET" class="widget" blockSize="8" texelsPerBlock="6" blockExtent="3,2,1">
      <component name="G" bits="compressed" numericFormat="SRGB"/>
    </format>
  </formats>
  <spirvextensions>
    <spirvextension name="SPV_EXT_wax"><enable extension="VK_EXT_wax"/></spirvextension>
  </spirvextensions>
  <spirvcapabilities>
    <spirvcapability name="Polish">
      <enable version="VK_VERSION_1_0"/>
      <enable struct="VkPhysicalDeviceFeatures" feature="polish" requires="VK_EXT_wax,VK_EXT_a"/>
    </spirvcapability>
  </spirvcapabilities>
  <sync>
    <syncstage name="VK_STAGE_CUT"><syncsupport queues="graphics"/></syncstage>
    <syncstage name="VK_STAGE_ALL"><syncequivalent stage="VK_STAGE_CUT,VK_STAGE_SAND"/></syncstage>
    <syncaccess name="VK_ACCESS_TOUCH"><syncsupport stage="VK_STAGE_SAND"/></syncaccess>
    <syncpipeline name="shaping">
      <syncpipelinestage order="None">VK_STAGE_CHECK</syncpipelinestage>
      <syncpipelinestage>VK_STAGE_CUT</syncpipelinestage>
      <syncpipelinestage>VK_STAGE_SAND</syncpipelinestage>
    </syncpipeline>
  </sync>`,
});
