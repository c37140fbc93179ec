import type { Requires } from '../../../common/names.js';
import { rulesOn } from '../entities.js';
import { missingFeature } from '../features.js';
import { isUnbound } from '../resources/buffers.js';

export const requires: Requires = ['vkGetBufferDeviceAddress'];

export default rulesOn(['vkGetBufferDeviceAddress'], {
  'bufferDeviceAddress-03324': ({ pInfo: { buffer } }, world) =>
    missingFeature(world.call, 'vkGetBufferDeviceAddress', 'bufferDeviceAddress') ||
    // The older extension gives some buffers an address before they have memory.
    (isUnbound(world, buffer) &&
      world.hasExtension('VK_EXT_buffer_device_address', false) === false && {
        path: 'pInfo.buffer',
        message: 'buffer has no address until it is bound to memory',
      }),
});
