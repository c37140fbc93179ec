import type { LayerCall } from '../../call.js';
import { catalog } from '../../engine/catalog.js';
import { combine, observe } from '../../rule.js';

// The debug names that messages give.

/** `VkImageView` goes by `IMAGE_VIEW` in both enums of object types. */
function wordsOf(type: string): string {
  return type
    .slice('Vk'.length)
    .replace(/(?<=[a-z])(?=[A-Z])/g, '_')
    .toUpperCase();
}

function name(
  call: LayerCall,
  handle: bigint,
  given: string | null,
  isOfType: (words: string) => boolean,
) {
  const objects = call.objects.withHandle(handle);
  for (const object of objects) {
    if (objects.length === 1 || isOfType(wordsOf(object.type))) object.name = given || undefined;
  }
}

interface Naming<Handle extends string> {
  readonly pNameInfo: Record<Handle, bigint> & { objectType: number; pObjectName: string | null };
}

export default combine(
  observe(['vkSetDebugUtilsObjectNameEXT'], ({ pNameInfo: info }: Naming<'objectHandle'>, call) =>
    name(
      call,
      info.objectHandle,
      info.pObjectName,
      (words) => catalog.constant(`VK_OBJECT_TYPE_${words}`) === info.objectType,
    ),
  ),
  observe(['vkDebugMarkerSetObjectNameEXT'], ({ pNameInfo: info }: Naming<'object'>, call) =>
    name(
      call,
      info.object,
      info.pObjectName,
      (words) => catalog.constant(`VK_DEBUG_REPORT_OBJECT_TYPE_${words}_EXT`) === info.objectType,
    ),
  ),
);
