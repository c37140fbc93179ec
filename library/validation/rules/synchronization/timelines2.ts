import type { Requires } from '../../../common/names.js';
import { eachOf } from '../../rule.js';
import { rulesOn } from '../entities.js';

export const requires: Requires = ['VkSubmitInfo2'];

export default rulesOn(['VkSubmitInfo2'], {
  'semaphore-03881': ({ pWaitSemaphoreInfos, pSignalSemaphoreInfos }, world) =>
    eachOf('pSignalSemaphoreInfos', pSignalSemaphoreInfos, ({ semaphore, value }, name) => {
      const wait = pWaitSemaphoreInfos.find(
        (other) => other.semaphore === semaphore && other.value >= value,
      );
      return (
        wait &&
        world.object('VkSemaphore', semaphore)?.isTimeline &&
        `${name} has the value ${value}, which must be greater than the ${wait.value} that the batch waits for on the same timeline`
      );
    }),
});
