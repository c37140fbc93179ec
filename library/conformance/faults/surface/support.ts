import { allocateBlock, callRaw, type Block } from '../../raw.js';
import { faultsOf } from '../fault.js';

const COMMAND = 'vkGetPhysicalDeviceSurfaceSupportKHR';

export default faultsOf(`VUID-${COMMAND}`, {
  'physicalDevice-parameter'({ open, pick }) {
    const program = open();
    const gone = program.anotherInstance();
    gone.vki.vkDestroySurfaceKHR(gone.instance, gone.surface);
    gone.vki.vkDestroyInstance(gone.instance);
    program.vki.vkGetPhysicalDeviceSurfaceSupportKHR(
      pick(program.gpu, gone.gpu),
      0,
      program.surface,
    );
  },
  'surface-parameter'({ open, pick }) {
    const program = open();
    const gone = program.anotherSurface();
    program.vki.vkDestroySurfaceKHR(program.instance, gone);
    program.vki.vkGetPhysicalDeviceSurfaceSupportKHR(program.gpu, 0, pick(program.surface, gone));
  },
  'pSupported-parameter'({ open, pick }) {
    const { context, gpu, surface } = open();
    const answer = allocateBlock(context.driver, 4);
    callRaw(context, COMMAND, gpu, 0, surface, pick<Block | bigint>(answer, 0n));
  },
  commonparent({ open, pick }) {
    const program = open();
    const { surface } = pick(program.context, program.anotherInstance());
    program.vki.vkGetPhysicalDeviceSurfaceSupportKHR(program.gpu, 0, surface);
  },
});
