import { formatInfo, type FormatInfo, type VkFormat } from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import type { Answers } from '../answer.js';

export const requires: Requires = ['VkFormat'];

/** `VK_FORMAT_UNDEFINED` may stand for an external format, of which only a little is certain. */
function ofFormat<T>(find: (info: FormatInfo) => T, ifUndefined?: T) {
  return (_: unknown, format: VkFormat): T | undefined => {
    const info = formatInfo(format);
    return info ? find(info) : format ? undefined : ifUndefined;
  };
}

function has({ components }: FormatInfo, name: string): boolean {
  return components.some((component) => component.name === name);
}

function isColor(info: FormatInfo): boolean {
  return !has(info, 'D') && !has(info, 'S');
}

function isColorOf(numericFormat: string) {
  return ofFormat((info) => isColor(info) && info.components[0]?.numericFormat === numericFormat);
}

export default {
  blockSize: ofFormat(({ blockSize }) => blockSize),
  // The block of a multi-planar format is a texel, whatever its chroma.
  blockWidth: ofFormat(({ blockExtent }) => blockExtent[0]),
  blockHeight: ofFormat(({ blockExtent }) => blockExtent[1]),
  blockDepth: ofFormat(({ blockExtent }) => blockExtent[2]),
  planeCount: ofFormat(({ planes }) => planes.length || 1),
  chroma: ofFormat(({ chroma }) => Number(chroma ?? 0)),
  formatClass: ofFormat((info) => info.class),
  aspects: ofFormat(({ aspects, planes }) =>
    planes.reduce<number>((all, { aspect }) => all | aspect, aspects),
  ),

  colorFormat: ofFormat(isColor),
  depthFormat: ofFormat((info) => has(info, 'D'), false),
  stencilFormat: ofFormat((info) => has(info, 'S'), false),
  compressedFormat: ofFormat(({ compressed }) => compressed !== undefined, false),
  multiPlanarFormat: ofFormat(({ planes }) => planes.length > 0),
  // A feature lets the RGBA formats of 10 and 12 bits do without one.
  ycbcrFormat: ofFormat((info) =>
    info.chroma && has(info, 'A') ? undefined : info.chroma !== undefined,
  ),
  signedIntegerFormat: isColorOf('SINT'),
  unsignedIntegerFormat: isColorOf('UINT'),
} satisfies Answers;
