import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';

export const WIDGETS = readFileSync('stored/widgets/vk.xml', 'utf8');

/** Release 1.1.8, which breaks programs: a struct grows, and another has a new name. */
export const NEXT_WIDGETS = WIDGETS.replace('</name> 7<', '</name> 8<')
  .replace('<name>sides</name>[2]', '<name>sides</name>[4]')
  .replace(
    '<type category="struct" name="VkWidgetProperties"',
    '<type category="struct" name="VkWidgetProperties" alias="VkWidgetFacts"/>\n' +
      '<type category="struct" name="VkWidgetFacts"',
  )
  .replace('<type name="VkWidgetProperties"/>', '$& <type name="VkWidgetFacts"/>')
  .replace('<enum bitpos="1" extends', '<enum bitpos="2" extends');

/** Writes `folder/vk.xml`, and returns its path. */
export function writeRegistry(folder: string, xml: string): string {
  mkdirSync(folder, { recursive: true });
  writeFileSync(`${folder}/vk.xml`, xml);
  return `${folder}/vk.xml`;
}
