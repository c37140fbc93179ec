import { defineStruct } from 'bun-ffi-structs';
import koffi from 'koffi';
import * as bin from 'typed-binary';
import type { Capabilities, Implementation, Swapchain } from './values.js';

// None of the three can point into its own buffer on Node. So each is timed on the flat structs,
// with the pointers and the array of indices done by hand, which only favours them.

type Member = readonly [name: string, type: 'u32' | 'u64' | 'pad' | readonly Member[]];

const u32 = (...names: string[]) => names.map((name): Member => [name, 'u32']);
const EXTENT = u32('width', 'height');
const HEADER: Member[] = [...u32('sType'), ['pad0', 'pad'], ['pNext', 'u64']];
const CAPABILITIES: Member[] = [
  ...u32('minImageCount', 'maxImageCount'),
  ['currentExtent', EXTENT],
  ['minImageExtent', EXTENT],
  ['maxImageExtent', EXTENT],
  ...u32('maxImageArrayLayers', 'supportedTransforms', 'currentTransform'),
  ...u32('supportedCompositeAlpha', 'supportedUsageFlags'),
];
const COUNTER: Member[] = [...HEADER, ...u32('surfaceCounters')];
const SWAPCHAIN: Member[] = [
  ...HEADER,
  ...u32('flags'),
  ['pad1', 'pad'],
  ['surface', 'u64'],
  ...u32('minImageCount', 'imageFormat', 'imageColorSpace'),
  ['imageExtent', EXTENT],
  ...u32('imageArrayLayers', 'imageUsage', 'imageSharingMode', 'queueFamilyIndexCount'),
  ['pad2', 'pad'],
  ['pQueueFamilyIndices', 'u64'],
  ...u32('preTransform', 'compositeAlpha', 'presentMode', 'clipped'),
  ['oldSwapchain', 'u64'],
];
const [COUNTER_AT, INDICES_AT] = [104, 128];

type Flat = Record<string, unknown>;
interface FlatCodec {
  write(at: number, value: object): void;
  read(at: number): Flat;
}
type Library = (members: readonly Member[], bytes: Uint8Array<ArrayBuffer>) => FlatCodec;

const unpadded = (members: readonly Member[]) => members.filter(([, type]) => type !== 'pad');

const withKoffi: Library = (members, bytes) => {
  const define = (list: readonly Member[]): ReturnType<typeof koffi.struct> =>
    koffi.struct(
      Object.fromEntries(
        unpadded(list).map(([name, type]) => [
          name,
          typeof type === 'string' ? `uint${type.slice(1)}_t` : define(type),
        ]),
      ),
    );
  const type = define(members);
  return {
    write: (at, value) => koffi.encode(bytes, at, type, value),
    read: (at) => koffi.decode(bytes, at, type) as Flat,
  };
};

const withBunFfiStructs: Library = (members, bytes) => {
  const define = (list: readonly Member[]): unknown =>
    defineStruct(
      unpadded(list).map(([name, type]) => [
        name,
        typeof type === 'string' ? type : define(type),
      ]) as never,
    );
  const type = define(members) as {
    packInto(value: object, view: DataView, at: number): void;
    unpackInto(view: DataView, target: object, at: number): Flat;
  };
  const view = new DataView(bytes.buffer);
  return {
    write: (at, value) => type.packInto(value, view, at),
    read: (at) => type.unpackInto(view, {}, at),
  };
};

/** typed-binary has no 64-bit integer and no padding, so it is taught both. */
const withTypedBinary: Library = (members, bytes) => {
  const custom = (
    write: (output: bin.ISerialOutput, value: bigint) => void,
    read: (input: bin.ISerialInput) => unknown,
  ) => Object.assign(Object.create(bin.u32) as typeof bin.u32, { write, read });
  const types = {
    u32: bin.u32,
    pad: custom(
      (output) => output.skipBytes(4),
      (input) => input.skipBytes(4),
    ),
    u64: custom(
      (output, value) => {
        output.writeUint32(Number(value & 0xffffffffn));
        output.writeUint32(Number(value >> 32n));
      },
      (input) => input.readUint32() + input.readUint32() * 2 ** 32,
    ),
  };
  const define = (list: readonly Member[]): bin.AnySchema =>
    bin.object(
      Object.fromEntries(
        list.map(([name, type]) => [name, typeof type === 'string' ? types[type] : define(type)]),
      ),
    );
  const type = define(members);
  const writer = new bin.BufferWriter(bytes.buffer, { endianness: 'little' });
  const reader = new bin.BufferReader(bytes.buffer, { endianness: 'little' });
  return {
    write: (at, value) => (writer.seekTo(at), type.write(writer, value as never)),
    read: (at) => (reader.seekTo(at), type.read(reader) as Flat),
  };
};

function implementation(name: string, library: Library): Implementation {
  const bytes = new Uint8Array(256);
  const words = new Uint32Array(bytes.buffer);
  const capabilities = library(CAPABILITIES, bytes);
  const swapchain = library(SWAPCHAIN, bytes);
  const counter = library(COUNTER, bytes);
  const pointers = { pNext: BigInt(COUNTER_AT), pQueueFamilyIndices: BigInt(INDICES_AT) };
  return {
    name,
    bytes: (size) => bytes.subarray(0, size),
    writeCapabilities: (value) => capabilities.write(0, value),
    readCapabilities: () => capabilities.read(0) as unknown as Capabilities,
    writeSwapchain(value) {
      const { pNext, pQueueFamilyIndices } = pointers;
      swapchain.write(0, { ...value, pNext, pQueueFamilyIndices, clipped: Number(value.clipped) });
      counter.write(COUNTER_AT, { ...value.pNext[0], pNext: 0n });
      words.set(value.pQueueFamilyIndices, INDICES_AT / 4);
    },
    readSwapchain() {
      const value = swapchain.read(0);
      const link = counter.read(Number(value.pNext));
      const first = Number(value.pQueueFamilyIndices) / 4;
      const indices = [];
      for (let n = 0; n < Number(value.queueFamilyIndexCount); n++) indices.push(words[first + n]);
      link.pNext = [];
      value.pNext = [link];
      value.pQueueFamilyIndices = indices;
      value.clipped = value.clipped !== 0;
      value.surface = BigInt(value.surface as number);
      value.oldSwapchain = BigInt(value.oldSwapchain as number);
      return value as unknown as Swapchain;
    },
  };
}

export const peers = [
  implementation('koffi', withKoffi),
  implementation('bun-ffi-structs', withBunFfiStructs),
  implementation('typed-binary', withTypedBinary),
];
