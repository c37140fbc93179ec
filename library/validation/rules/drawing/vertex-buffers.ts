import { formatInfo } from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import type { UsedLocation } from '../../../spirv/interface.js';
import { formatText } from '../render-passes/formats.js';
import type { Draw, DrawChecks } from './draw.js';
import { fetchesOf, inputText, strideOf, vertexInputOf, vertexShaderInputs } from './fetches.js';
import type { Fetch } from './fetches.js';
import { topologyClass } from './topologies.js';

// A vertex shader's inputs against the attributes and the buffers that a draw has.
export const requires: Requires = ['VkFormat'];

const TYPE_TEXTS = { float: 'floats', int: 'signed integers', uint: 'unsigned integers' };

/** `problemOf` ends a sentence on the input. */
function eachFetch(problemOf: (fetch: Fetch, draw: Draw) => string | false | undefined) {
  return (draw: Draw) => {
    const messages = [];
    for (const fetch of fetchesOf(draw)) {
      const problem = problemOf(fetch, draw);
      if (problem) messages.push(`${inputText(fetch.input)} ${problem}`);
    }
    return messages;
  };
}

function misaligned(fetch: Fetch, draw: Draw, alignment: number): string | false {
  const [bound, stride] = [draw.state.vertexBuffers[fetch.binding], strideOf(draw, fetch)];
  if (!bound || bound.isNull || stride === undefined || !alignment) return false;
  const needs = `is read as ${formatText(fetch.format)}, so its address must be a multiple of ${alignment}`;
  if (stride % alignment === 0) {
    return (
      (bound.misalignment + fetch.offset) % alignment !== 0 &&
      `${needs}, but its offset of ${fetch.offset} and that of binding ${fetch.binding} do not add up to one`
    );
  }
  // A lone instance or point may fall on an aligned address all the same.
  return (
    fetch.isPerVertex &&
    (topologyClass(draw) ?? 'point') !== 'point' &&
    `${needs}, but binding ${fetch.binding} has a stride of ${stride}`
  );
}

/** Three or four 64-bit components take two locations. */
function covers(attribute: { location: number; format: number }, input: UsedLocation): boolean {
  if (attribute.location === input.location) return true;
  return (
    attribute.location + 1 === input.location && (formatInfo(attribute.format)?.blockSize ?? 0) > 16
  );
}

export const vertexBufferChecks: DrawChecks = {
  'None-04007': eachFetch(
    ({ binding }, { state }) =>
      !state.vertexBuffers[binding] &&
      `is read from binding ${binding}, but no vertex buffer is bound there`,
  ),

  'None-04008': eachFetch(
    ({ binding }, draw) =>
      draw.state.vertexBuffers[binding]?.isNull &&
      draw.lacks('nullDescriptor') &&
      `is read from binding ${binding}, whose buffer is null, which needs the nullDescriptor feature`,
  ),

  'format-10389': eachFetch((fetch, draw) => {
    const info = formatInfo(fetch.format);
    const problem = info?.packed !== undefined && misaligned(fetch, draw, info.packed / 8);
    return problem && draw.lacks('legacyVertexAttributes') && problem;
  }),

  'format-10390': eachFetch((fetch, draw) => {
    const info = formatInfo(fetch.format);
    const bits = info?.components[0]?.bits ?? 0;
    const problem = info?.packed === undefined && misaligned(fetch, draw, bits / 8);
    return problem && (bits === 64 || draw.lacks('legacyVertexAttributes')) && problem;
  }),

  'Input-07939'(draw) {
    const state = draw.isDynamic('VERTEX_INPUT') ? vertexInputOf(draw) : undefined;
    if (!state || !draw.lacks('vertexAttributeRobustness') || !draw.lacks('maintenance9'))
      return false;
    return vertexShaderInputs(draw)
      .filter((input) => !state.pVertexAttributeDescriptions.some((other) => covers(other, input)))
      .map((input) => `${inputText(input)} was given no attribute by vkCmdSetVertexInputEXT`);
  },

  'Input-08734': eachFetch(({ input, format }, draw) => {
    const kind = draw.isDynamic('VERTEX_INPUT') && formatInfo(format)?.components[0]?.numericFormat;
    return (
      kind &&
      input.numericType !== (kind === 'SINT' ? 'int' : kind === 'UINT' ? 'uint' : 'float') &&
      (input.width === 64 || draw.lacks('legacyVertexAttributes')) &&
      `has ${TYPE_TEXTS[input.numericType]}, but vkCmdSetVertexInputEXT gave it ${formatText(format)}`
    );
  }),
};

/** Only a draw tells which attributes the strides of `vkCmdBindVertexBuffers2` are meant for. */
export const strideChecks: DrawChecks = {
  'pStrides-06209': eachFetch((fetch, draw) => {
    const stride = strideOf(draw, fetch) ?? 0;
    return (
      stride !== 0 &&
      stride < fetch.end &&
      `ends at byte ${fetch.end} of an element, but binding ${fetch.binding} was bound with a stride of ${stride}, which must be 0 or at least that`
    );
  }),
};
