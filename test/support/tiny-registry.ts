import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { LoadedRegistry } from '../../generator/index.js';
import { parseRegistry } from '../../generator/parse/index.js';

/** XML to add to the tiny registry. */
export interface Additions {
  /** `<type>` elements. Version 1.0 requires each that has a `name` attribute. */
  readonly types?: string;
  /** `<command>` elements, all of which version 1.0 requires. */
  readonly commands?: string;
  /** More children for version 1.0's `<require>`, such as constants. */
  readonly require?: string;
  /** `<extension>` elements. */
  readonly extensions?: string;
  /** Children of `<registry>`, such as `<enums>` and `<feature>`. */
  readonly sections?: string;
  /** The release is 1.0.`patch`. */
  readonly patch?: number;
}

const PRIMITIVES =
  'void char int float double size_t uint8_t uint16_t int32_t uint32_t int64_t uint64_t';

/** `member('const float* pWeights', 'len="count"')`. */
export function member(declaration: string, attributes = '', tag = 'member'): string {
  const marked = declaration.replace(
    /^(const )?(\w+)(.*[ *])(\w+)(?=$|[[:])/,
    '$1<type>$2</type>$3<name>$4</name>',
  );
  return `<${tag} ${attributes}>${marked}</${tag}>`;
}

export function param(declaration: string, attributes = ''): string {
  return member(declaration, attributes, 'param');
}

/** Each member is a C declaration, or XML from `member`. */
export function struct(name: string, members: string[], attributes = ''): string {
  const lines = members.map((item) => (item.startsWith('<') ? item : member(item)));
  return `<type category="struct" name="${name}" ${attributes}>\n${lines.join('\n')}\n</type>`;
}

/** The `sType` and `pNext` members. */
export function header(sType: string): string[] {
  return [
    member('VkStructureType sType', `values="${sType}"`),
    member('const void* pNext', 'optional="true"'),
  ];
}

/** A small vk.xml about an invented object, the widget. */
export function tinyXml(additions: Additions = {}): string {
  const { types = '', commands = '', require = '', extensions = '', sections = '' } = additions;
  const required = (tag: string, xml: string, pattern: RegExp) =>
    [...xml.matchAll(pattern)].map(([, name]) => `<${tag} name="${name}"/>`).join('');
  return `<?xml version="1.0" encoding="UTF-8"?>
<registry>
<comment>A tiny registry for tests – not Khronos’s.</comment>
<types>
${PRIMITIVES.replace(/\w+/g, '<type name="$&"/>')}
<type category="define">#define <name>VK_MAKE_API_VERSION</name>(variant, major, minor, patch) \\
  (((uint32_t)(variant) &lt;&lt; 29) | ((major) &lt;&lt; 22) | ((minor) &lt;&lt; 12) | (patch))</type>
<type category="define">// The first version
#define <name>VK_API_VERSION_1_0</name> <type>VK_MAKE_API_VERSION</type>(0, 1, 0, 0)</type>
<type category="define">#define <name>VK_HEADER_VERSION</name> ${additions.patch ?? 7}</type>
<type category="basetype">typedef <type>uint32_t</type> <name>VkBool32</name>;</type>
<type category="basetype">typedef <type>uint32_t</type> <name>VkFlags</name>;</type>
<type category="basetype">typedef <type>uint64_t</type> <name>VkFlags64</name>;</type>
<type category="handle"><type>VK_DEFINE_HANDLE</type>(<name>VkInstance</name>)</type>
<type category="handle" parent="VkInstance"><type>VK_DEFINE_NON_DISPATCHABLE_HANDLE</type>(<name>VkWidget</name>)</type>
<type category="bitmask" requires="VkWidgetFlagBits">typedef <type>VkFlags</type> <name>VkWidgetFlags</name>;</type>
<type category="enum" name="VkResult"/>
<type category="enum" name="VkStructureType"/>
<type category="enum" name="VkWidgetKind"/>
<type category="enum" name="VkWidgetFlagBits"/>
${struct('VkExtent2D', ['uint32_t width', 'uint32_t height'])}
${struct('VkWidgetCreateInfo', [
  ...header('VK_STRUCTURE_TYPE_WIDGET_CREATE_INFO'),
  member('VkWidgetFlags flags', 'optional="true"'),
  'VkWidgetKind kind',
  'VkExtent2D extent',
  member('uint32_t weightCount', 'optional="true"'),
  member('const float* pWeights', 'len="weightCount"'),
])}
${struct(
  'VkWidgetLabelEXT',
  [
    ...header('VK_STRUCTURE_TYPE_WIDGET_LABEL_EXT'),
    'char label[<enum>VK_MAX_LABEL_SIZE</enum>]',
    'VkBool32 visible',
  ],
  'structextends="VkWidgetCreateInfo"',
)}
${types}
</types>
<enums name="API Constants" type="constants">
  <enum type="uint32_t" value="16" name="VK_MAX_LABEL_SIZE"/>
</enums>
<enums name="VkResult" type="enum">
  <enum value="0" name="VK_SUCCESS"/>
  <enum value="5" name="VK_INCOMPLETE"/>
  <enum value="-1" name="VK_ERROR_OUT_OF_HOST_MEMORY"/>
</enums>
<enums name="VkStructureType" type="enum">
  <enum value="1" name="VK_STRUCTURE_TYPE_WIDGET_CREATE_INFO"/>
</enums>
<enums name="VkWidgetKind" type="enum">
  <enum value="0" name="VK_WIDGET_KIND_ROUND"/>
  <enum value="1" name="VK_WIDGET_KIND_SQUARE"/>
</enums>
<enums name="VkWidgetFlagBits" type="bitmask">
  <enum bitpos="0" name="VK_WIDGET_SHINY_BIT"/>
  <enum bitpos="1" name="VK_WIDGET_HEAVY_BIT"/>
</enums>
<commands>
<command successcodes="VK_SUCCESS" errorcodes="VK_ERROR_OUT_OF_HOST_MEMORY">
  <proto><type>VkResult</type> <name>vkCreateWidget</name></proto>
  ${param('VkInstance instance')}
  ${param('const VkWidgetCreateInfo* pCreateInfo')}
  ${param('VkWidget* pWidget')}
</command>
${commands}
</commands>
<feature api="vulkan" name="VK_VERSION_1_0" number="1.0">
<require>
  <type name="VK_API_VERSION_1_0"/>
  <type name="VK_HEADER_VERSION"/>
  <command name="vkCreateWidget"/>
  ${required('type', types, /<type [^>]*\bname="([^"]*)"/g)}
  ${required('command', commands, /<proto\b.*?<name>(\w+)/gs)}
  ${require}
</require>
</feature>
${sections}
<extensions>
<extension name="VK_EXT_widget_label" number="2" type="instance" supported="vulkan">
<require>
  <enum value="1" name="VK_EXT_WIDGET_LABEL_SPEC_VERSION"/>
  <enum value="&quot;VK_EXT_widget_label&quot;" name="VK_EXT_WIDGET_LABEL_EXTENSION_NAME"/>
  <enum offset="0" extends="VkStructureType" name="VK_STRUCTURE_TYPE_WIDGET_LABEL_EXT"/>
  <type name="VkWidgetLabelEXT"/>
</require>
</extension>
${extensions}
</extensions>
</registry>
`;
}

/** Writes `folder/vk.xml`, and returns its path. */
export function writeTinyRegistry(folder: string, additions?: Additions): string {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'vk.xml'), tinyXml(additions));
  return join(folder, 'vk.xml');
}

/** The tiny registry, or an edited text of it, as `loadRegistry` would give it. */
export function tinyRegistry(source: Additions | string = {}): LoadedRegistry {
  const text = typeof source === 'string' ? source : tinyXml(source);
  return { ...parseRegistry({ path: 'vk.xml', text }), path: 'vk.xml' };
}
