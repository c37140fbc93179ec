import { describeValue } from '../codec/codec-error.js';
import { commandsByName, signatureOf, type CommandSet } from '../call/command-info.js';
import type { Driver, DriverFunction, Signature } from '../call/driver.js';
import { deviceExtensionGuard } from './device-extensions.js';
import { openFirstLibrary, withCString } from './ffi.js';
import { hostFfi, hostPlatform } from './host.js';

interface LoaderSearch {
  readonly paths: readonly string[];
  readonly installHint: string;
}

const UNIX: LoaderSearch = {
  paths: ['libvulkan.so.1', 'libvulkan.so'],
  installHint:
    'Install the loader and a driver. On Debian or Ubuntu: apt install libvulkan1 mesa-vulkan-drivers',
};

const SEARCHES: Readonly<Record<string, LoaderSearch>> = {
  win32: {
    paths: ['vulkan-1.dll'],
    installHint: 'Install a current graphics driver, or the Vulkan Runtime from LunarG',
  },
  darwin: {
    // A bare name is not looked for in the folders of the SDK or of Homebrew.
    paths: ['libvulkan.1.dylib', 'libMoltenVK.dylib'].flatMap((name) =>
      ['', '/usr/local/lib/', '/opt/homebrew/lib/'].map((folder) => folder + name),
    ),
    installHint: 'Install the Vulkan SDK, or run: brew install vulkan-loader molten-vk',
  },
};

const GET_PROC_ADDR: Signature = { params: ['pointer', 'pointer'], returns: 'pointer' };

/** Opens the Vulkan loader at `path`, or else the system's, as a driver of the commands in `set`. */
export async function openVulkanLoader(set: CommandSet, path?: string): Promise<Driver> {
  if (path !== undefined && (typeof path !== 'string' || path === '')) {
    throw new TypeError(
      `nativeDriver takes the path of a Vulkan loader, but was given ${describeValue(path)}`,
    );
  }
  const ffi = await hostFfi();
  const { paths, installHint } = SEARCHES[hostPlatform()] ?? UNIX;
  const { vkGetInstanceProcAddr } = openFirstLibrary(
    ffi,
    path ? [path] : paths,
    { vkGetInstanceProcAddr: GET_PROC_ADDR },
    path ? `${path} did not load as a Vulkan loader` : `No Vulkan loader was found. ${installHint}`,
  );

  const loadFunction = (
    getProcAddr: DriverFunction,
    handle: bigint,
    name: string,
    signature: Signature,
  ) => {
    const address = withCString(ffi, name, (text) => getProcAddr(handle, text));
    return address ? ffi.bind(BigInt(address), signature) : undefined;
  };

  const driver: Driver = {
    memory: ffi.memory,
    registerCallback: (signature, callback) => ffi.registerCallback(signature, callback),
    lookup(name, { instance = 0n, device }) {
      const command = commandsByName(set).get(name);
      if (!command) return undefined;
      // A device's own functions skip the loader's dispatch, and are null unless enabled.
      const getProcAddr = device
        ? loadFunction(vkGetInstanceProcAddr, instance, 'vkGetDeviceProcAddr', GET_PROC_ADDR)
        : vkGetInstanceProcAddr;
      const call =
        getProcAddr && loadFunction(getProcAddr, device || instance, name, signatureOf(command));
      return call && guard(instance, command, name, call);
    },
  };
  const guard = deviceExtensionGuard(set, driver);
  return driver;
}
