import koffi from 'koffi';
import { loadVulkan, type Driver, type DriverFunction } from '../dist/generated/commands.js';
import * as Vk from '../dist/generated/index.js';
import { nativeDriver } from '../dist/generated/native.js';
import { withValidation } from '../dist/library/validate.js';
import { limitRow, quantity, ratioRow, type Row } from './row.js';

const BATCH = 20_000;
const ROUNDS = 150;
const MAX_RATIO = 1.5;
/** Ten bytes a call, which is less than any object that could be left behind. */
const MAX_GROWTH_MB = 10;

function openDevice(driver: Driver) {
  const vk = loadVulkan(driver);
  const instance = vk.vkCreateInstance({ pApplicationInfo: { apiVersion: Vk.VK_API_VERSION_1_1 } });
  const vki = vk.forInstance(instance);
  const gpu = vki.vkEnumeratePhysicalDevices(instance)[0]!;
  const device = vki.vkCreateDevice(gpu, { pQueueCreateInfos: [{ pQueuePriorities: [1] }] });
  const vkd = vki.forDevice(device);
  const commandPool = vkd.vkCreateCommandPool(device, { queueFamilyIndex: 0 });
  const commands = vkd.vkAllocateCommandBuffers(device, { commandPool, commandBufferCount: 1 })[0]!;
  const restart = () => {
    vkd.vkResetCommandPool(device, commandPool);
    vkd.vkBeginCommandBuffer(commands, {});
  };
  return { instance, vkd, device, commands, restart };
}

/** Nanoseconds a call. A command buffer grows, so it starts again before each batch. */
function timeBatches(restart: () => void, batches: readonly (() => void)[]): number[] {
  const best = batches.map(() => Infinity);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [index, batch] of batches.entries()) {
      restart();
      const start = performance.now();
      batch();
      best[index] = Math.min(best[index]!, ((performance.now() - start) * 1e6) / BATCH);
    }
  }
  return best;
}

function* drawRows(driver: Driver): Generator<Row> {
  const { instance, vkd, device, commands, restart } = openDevice(driver);
  const type = koffi.proto('void', ['void *', 'uint32', 'uint32', 'uint32', 'uint32']);
  const bareDraw = koffi.decode(
    vkd.vkGetDeviceProcAddr(device, 'vkCmdDraw'),
    type,
  ) as DriverFunction;

  // With a C function that does next to nothing, the driver's own work cannot hide the overhead.
  const libc = koffi.load(process.platform === 'win32' ? 'msvcrt.dll' : null);
  const bareIdle = koffi.decode(libc.symbol('abs'), type) as DriverFunction;
  const idle = loadVulkan({ ...driver, lookup: () => bareIdle })
    .forInstance(instance)
    .forDevice(device);
  const viewports = [{ width: 640, height: 480, maxDepth: 1 }];

  // Each loop is written out, so that each call site sees one function.
  const [ours, bare, oursIdle, idleBare, withStruct] = timeBatches(restart, [
    () => {
      for (let call = 0; call < BATCH; call++) vkd.vkCmdDraw(commands, 3, 1, call, 0);
    },
    () => {
      for (let call = 0; call < BATCH; call++) bareDraw(commands, 3, 1, call, 0);
    },
    () => {
      for (let call = 0; call < BATCH; call++) idle.vkCmdDraw(commands, 3, 1, call, 0);
    },
    () => {
      for (let call = 0; call < BATCH; call++) bareIdle(commands, 3, 1, call, 0);
    },
    () => {
      for (let call = 0; call < BATCH; call++) vkd.vkCmdSetViewport(commands, 0, viewports);
    },
  ]);
  yield ratioRow('vkCmdDraw, against a bare koffi call', 'ns', ours!, bare!, MAX_RATIO);
  yield ratioRow(
    'The same, with a driver that does nothing',
    'ns',
    oursIdle!,
    idleBare!,
    MAX_RATIO,
  );
  yield { name: 'vkCmdSetViewport, which encodes a struct', ours: quantity(withStruct!, 'ns') };
}

/** The event loop never turns, so what is freed only then counts as growth. */
function growthRow(name: string, driver: Driver): Row {
  const { vkd, device, commands, restart } = openDevice(driver);
  const usage = Vk.VK_BUFFER_USAGE_TRANSFER_DST_BIT;
  const sType = Vk.VK_STRUCTURE_TYPE_MEMORY_DEDICATED_REQUIREMENTS;
  // The heap grows and shrinks with each collection, so this takes the lowest resident size.
  const floorOver = (calls: number) => {
    let floor = Infinity;
    for (let call = 0; call < calls; call += 4) {
      if (call % 1000 === 0) {
        restart();
        floor = Math.min(floor, process.memoryUsage.rss() / 1e6);
      }
      const buffer = vkd.vkCreateBuffer(device, { size: 256 + call, usage });
      vkd.vkGetBufferMemoryRequirements2(device, { buffer }, { pNext: [{ sType }] });
      vkd.vkCmdSetScissor(commands, 0, [{ extent: { width: call, height: 1 } }]);
      vkd.vkDestroyBuffer(device, buffer);
    }
    return floor;
  };
  // The first stretch lets the collector's young generation reach its full size.
  const [, before = 0, , after = 0] = Array.from({ length: 4 }, () => floorOver(500_000));
  return limitRow(name, 'MB', Math.max(after - before, 0), MAX_GROWTH_MB);
}

export async function* commandRows(): AsyncGenerator<Row> {
  const driver = await nativeDriver();
  yield* drawRows(driver);
  yield growthRow('Resident memory gained over 1,000,000 calls with structs', driver);
  yield growthRow('The same, under withValidation', withValidation(driver));
}
