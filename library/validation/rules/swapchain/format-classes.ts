import { enumName, VkFormat } from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';

export const requires: Requires = ['VkFormat'];

const PLAIN_COLOR =
  /^VK_FORMAT_((?:[RGBAE]\d+){2,}|R\d+)_[US](?:NORM|SCALED|INT|FLOAT|RGB)(_PACK\d+)?$/;
const NOT_PLAIN_COLOR = /_BLOCK|PLANE_|_422_|^VK_FORMAT_(?:D\d|S8|X8_D24)/;

/** The size of a texel, for an uncompressed colour format with one plane and no padding. */
function bitsOf(name: string): number | undefined {
  const channels = PLAIN_COLOR.exec(name)?.[1]?.match(/\d+/g);
  return channels?.reduce((sum, bits) => sum + Number(bits), 0);
}

/**
 * Whether two formats are certainly in different compatibility classes. Plain colour formats share
 * a class exactly when their texels are of one size, and their names give that size.
 */
export function areIncompatibleFormats(image: VkFormat, view: VkFormat): boolean {
  const [imageName = '', viewName = ''] = [enumName(VkFormat, image), enumName(VkFormat, view)];
  const [imageBits, viewBits] = [bitsOf(imageName), bitsOf(viewName)];
  if (imageBits === undefined) return false;
  return viewBits === undefined ? NOT_PLAIN_COLOR.test(viewName) : viewBits !== imageBits;
}
