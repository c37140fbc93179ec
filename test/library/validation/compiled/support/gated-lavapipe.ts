import { readFileSync } from 'node:fs';
import { commandSet } from '../../../../../generated/command-set.js';
import {
  commandsByName,
  signatureOf,
  type CommandInfo,
} from '../../../../../runtime/call/command-info.js';
import type { DriverFunction, Signature } from '../../../../../runtime/call/driver.js';
import { hostFfi } from '../../../../../runtime/native/host.js';
import { driverManifestsOf, VULKAN_1_4 } from '../../../../support/stacks.js';
import { once } from './once.js';

const GET_PROC_ADDR: Signature = { params: ['pointer', 'pointer'], returns: 'pointer' };
const OUT_OF_MEMORY = -1;

/** Lavapipe, for `VK_LUNARG_direct_driver_loading`, with a gate between it and the layers. */
export interface GatedDriver {
  readonly getInstanceProcAddr: bigint;
  /** The command that fails at the gate. A layer keeps back only the calls that it objects to. */
  shut?: string;
}

export async function gatedLavapipe(): Promise<GatedDriver> {
  const ffi = await hostFfi();
  const [manifest = ''] = driverManifestsOf(VULKAN_1_4);
  const library = JSON.parse(readFileSync(manifest, 'utf8')).ICD.library_path;
  const lavapipe = ffi.open(library, { vk_icdGetInstanceProcAddr: GET_PROC_ADDR });
  const getProcAddr = { instance: lavapipe.vk_icdGetInstanceProcAddr } as Record<
    string,
    DriverFunction
  >;
  const targets = new Map<CommandInfo, bigint>();
  const bound = new Map<bigint, DriverFunction>();

  // Koffi cannot run a callback that was registered during another, so all are registered now.
  const gateTo = (info: CommandInfo) =>
    ffi.registerCallback(signatureOf(info), (...words) => {
      if (driver.shut === info.name) return info.successCodes ? OUT_OF_MEMORY : 0;
      const address = targets.get(info)!;
      return once(bound, address, () => ffi.bind(address, signatureOf(info)))(...words);
    }).address;
  const gates = new Map(commandSet.commands.map((info) => [info, gateTo(info)]));

  const gating = (level: string): bigint =>
    ffi.registerCallback(GET_PROC_ADDR, (handle, text) => {
      const bytes = new Uint8Array(ffi.memory.stringLength(BigInt(text)));
      ffi.memory.copy!(BigInt(text), bytes);
      const name = Buffer.from(bytes).toString();
      const address = BigInt(getProcAddr[level]!(handle, text)!);
      if (address && name === 'vkGetDeviceProcAddr') {
        getProcAddr.device = ffi.bind(address, GET_PROC_ADDR);
        return getDeviceProcAddr;
      }
      const info = commandsByName(commandSet).get(name);
      if (!address || !info || name === 'vkGetInstanceProcAddr') return address;
      targets.set(info, address);
      return gates.get(info);
    }).address;

  const getDeviceProcAddr = gating('device');
  const driver: GatedDriver = { getInstanceProcAddr: gating('instance') };
  return driver;
}
