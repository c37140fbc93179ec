import type { Tag } from '../codec/types.js';

/** The names in use today. A later registry may add to them. */
type OrNewer<Name extends string> = Name | (string & {});

/** A `VkImageAspectFlags`, which a selection need not have by name. */
type Aspects = number & Tag<'VkImageAspectFlagBits'>;

/** What the registry says of a `VkFormat`. It is frozen, and the same object each time. */
export interface FormatInfo {
  /** Such as `VK_FORMAT_R8G8B8A8_UNORM`. It is never an alias. */
  readonly name: string;
  /** Two formats are compatible when they have the same class, such as `32-bit` or `BC7`. */
  readonly class: string;
  /** The bytes in a texel block. With several aspects or planes, each is copied at its own size. */
  readonly blockSize: number;
  /** The texels that a block covers. */
  readonly blockExtent: readonly [width: number, height: number, depth: number];
  /** The `aspectMask` of a whole image: colour, depth, stencil, or depth and stencil. */
  readonly aspects: Aspects;
  /** In the order of the format's name. */
  readonly components: readonly FormatComponent[];
  /** Empty unless the format is multi-planar. */
  readonly planes: readonly FormatPlane[];
  /** The width in bits of the words that the components are packed into. */
  readonly packed?: number;
  /** The compression scheme. */
  readonly compressed?: OrNewer<'BC' | 'ETC2' | 'EAC' | 'ASTC LDR' | 'ASTC HDR' | 'PVRTC'>;
  /** The chroma subsampling of a Y′CbCr format. */
  readonly chroma?: OrNewer<'420' | '422' | '444'>;
  /** The matching image format of SPIR-V, such as `Rgba8`. */
  readonly spirvImageFormat?: string;
}

export interface FormatComponent {
  readonly name: OrNewer<'R' | 'G' | 'B' | 'A' | 'D' | 'S'>;
  /** Absent where compression gives the component no width of its own. */
  readonly bits?: number;
  readonly numericFormat: OrNewer<
    'UNORM' | 'SNORM' | 'USCALED' | 'SSCALED' | 'UINT' | 'SINT' | 'UFLOAT' | 'SFLOAT' | 'SRGB'
  >;
  /** Its index in `planes`, if the format is multi-planar. */
  readonly planeIndex?: number;
}

export interface FormatPlane {
  /** Its `VK_IMAGE_ASPECT_PLANE_i_BIT`. */
  readonly aspect: Aspects;
  /** The single-plane `VkFormat` that it is viewed and copied as. */
  readonly compatible: number & Tag<'VkFormat'>;
  /** The plane's width is the image's divided by this. */
  readonly widthDivisor: number;
  readonly heightDivisor: number;
}

/** Expands the table in generated/formats.ts, by the value of each format. */
export function readFormatTable(table: string): Map<number, FormatInfo> {
  return new Map(table.split('\n').filter(Boolean).map(readFormatRow));
}

function readFormatRow(row: string): [number, FormatInfo] {
  const [name = '', value, formatClass = '', size, extent = '', aspects, ...rest] = row.split('|');
  const [components, packed, compressed, spirvImageFormat, chroma, planes] = rest;
  const [width = 1, height = 1, depth = 1] = extent.split('x').map(Number);
  const info = Object.freeze({
    name,
    class: formatClass,
    blockSize: Number(size),
    blockExtent: Object.freeze([width, height, depth] as const),
    aspects: Number(aspects),
    components: readList(components, readComponent),
    planes: readList(planes, readPlane),
    ...(packed && { packed: Number(packed) }),
    ...(compressed && { compressed }),
    ...(chroma && { chroma }),
    ...(spirvImageFormat && { spirvImageFormat }),
  });
  return [Number(value), info];
}

function readList<T>(cell: string | undefined, read: (parts: string[]) => T): readonly T[] {
  const items = cell ? cell.split(' ') : [];
  return Object.freeze(items.map((item) => Object.freeze(read(item.split(':')))));
}

function readComponent([name = '', bits, numericFormat = '', plane]: string[]): FormatComponent {
  return {
    name,
    ...(bits && { bits: Number(bits) }),
    numericFormat,
    ...(plane && { planeIndex: Number(plane) }),
  };
}

function readPlane(parts: string[]): FormatPlane {
  const [aspect = 0, compatible = 0, widthDivisor = 1, heightDivisor = 1] = parts.map(Number);
  return { aspect, compatible, widthDivisor, heightDivisor };
}
