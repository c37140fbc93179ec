import type { FactName } from '../../../../runtime/rules/vocabulary.js';
import { membersOf } from '../lookup.js';
import { createInfoOf, imageOf, memberOf, propertyOf } from '../members.js';
import { either, map, maybe, phrase, production, words, type Parser } from '../parser.js';
import type { Scope } from '../scope.js';
import { factValue, isA, typed, type Value } from '../value.js';
import { citation, commandName, name, structName } from './lexicon.js';
import { path } from './paths.js';
import { commonNoun, reference } from './references.js';

// Values that are no member: what follows from a format, an object or the physical device.

export function fact(
  scope: Scope,
  kind: FactName,
  ...operands: readonly (Value | undefined)[]
): Value | undefined {
  const known = operands.filter((operand) => operand !== undefined);
  return known.length === operands.length
    ? factValue(scope.sentence.names, kind, ...known)
    : undefined;
}

/** A format, or that of an image or a view. */
export function formatOf(scope: Scope, value: Value | undefined): Value | undefined {
  const format = isA(value, 'enum') ? value : propertyOf(scope, value, 'format');
  return isA(format, 'enum') && format.type === 'VkFormat' ? format : undefined;
}

function formatFeaturesOf(scope: Scope, value: Value): Value | undefined {
  const info = createInfoOf(scope, value);
  if (info?.type === 'VkImageCreateInfo') return fact(scope, 'imageFeatures', info);
  if (info?.type === 'VkImageViewCreateInfo') return fact(scope, 'viewFeatures', info);
  const isForBuffer = scope.sentence.root.type === 'VkBufferViewCreateInfo';
  return isForBuffer ? fact(scope, 'bufferFeatures', formatOf(scope, value)) : undefined;
}

/** `X’s`, or `its`. */
const possessor: Parser<Value> = production(() => [
  phrase`${either(path, commonNoun)} ’s`((owner) => owner),
  phrase`its`(({ subjects }) => subjects[0]),
]);

/** Both `the words of X` and `X’s words`. */
function measure(
  pattern: string,
  meaning: (owner: Value, scope: Scope) => Value | undefined,
): Parser<Value> {
  const noun = words(pattern);
  return either(
    phrase`[the] ${noun} (of|for) ${reference}`((_, owner, scope) => meaning(owner, scope)),
    phrase`${possessor} ${noun}`((owner, _, scope) => meaning(owner, scope)),
  );
}

function property(pattern: string, member: string): Parser<Value> {
  return measure(pattern, (owner, scope) => propertyOf(scope, owner, member));
}

function ofFormat(pattern: string, kind: FactName): Parser<Value> {
  return measure(pattern, (owner, scope) => fact(scope, kind, formatOf(scope, owner)));
}

const dimension = words('(width|height|depth)');

const formatMeasure: Parser<Value> = production(() => [
  measure('(format|VkFormat|image format)', (owner, scope) =>
    isA(owner, 'enum') ? undefined : formatOf(scope, owner),
  ),
  phrase`the (format|VkFormat) used to create ${path}`((owner, scope) => formatOf(scope, owner)),
  phrase`the (format|VkFormat) ${either(path, commonNoun)} was created with`((owner, scope) =>
    formatOf(scope, owner),
  ),
  ofFormat('texel block size', 'blockSize'),
  ofFormat('texel block extent width', 'blockWidth'),
  ofFormat('texel block extent height', 'blockHeight'),
  ofFormat('texel block extent depth', 'blockDepth'),
  phrase`the texel block size`((scope) => {
    const image = scope.mentioned.find((value) => imageOf(scope, value));
    return fact(scope, 'blockSize', formatOf(scope, image));
  }),
  ofFormat('potential format features', 'potentialFeatures'),
  measure('format features', (owner, scope) => formatFeaturesOf(scope, owner)),
]);

const objectMeasure: Parser<Value> = production(() => [
  measure('size [in bytes]', (owner, scope) =>
    isA(owner, 'handle') ? propertyOf(scope, owner, 'size') : undefined,
  ),
  property('usage', 'usage'),
  phrase`the effective usage flags`((scope) => memberOf(scope, scope.sentence.root, 'usage')),
  phrase`the ${name} specified in ${path}`((member, owner, scope) =>
    isA(owner, 'handle') ? propertyOf(scope, owner, member) : undefined,
  ),
  phrase`all (members|elements) of ${path}`((mapping) =>
    mapping.type === 'VkComponentMapping' ? mapping : undefined,
  ),
  property('sample count', 'samples'),
  property('number of queries', 'queryCount'),
  phrase`the number of queries in ${reference}`((pool, scope) =>
    propertyOf(scope, pool, 'queryCount'),
  ),
  phrase`the remaining number of layers`((scope) => viewFact(scope, 'viewLayers')),
  phrase`the ${dimension} of ${reference}`((side, owner, scope) =>
    isA(owner, 'handle') ? propertyOf(scope, owner, side) : undefined,
  ),
  phrase`the ${dimension} of the specified ${path} of ${path}`((side, subresource, image, scope) =>
    sideAt(scope, side, image, subresource),
  ),
  phrase`the ${dimension} of the subresource specified by ${path}`((side, subresource, scope) =>
    sideAt(scope, side, imageBeside(scope, subresource), subresource),
  ),
  phrase`[the] ${name} member of the VkMemoryRequirements structure returned from a call to ${commandName} with [the same] ${path}`(
    (member, command, object, scope) =>
      /^vkGet(Buffer|Image)MemoryRequirements2?$/.test(command) && isA(object, 'handle')
        ? memberOf(
            scope,
            fact(
              scope,
              object.type === 'VkImage' ? 'imageRequirements' : 'bufferRequirements',
              object,
            ),
            member,
          )
        : undefined,
  ),
]);

function viewFact(scope: Scope, kind: FactName): Value | undefined {
  const { root } = scope.sentence;
  return root.type === 'VkImageViewCreateInfo' ? fact(scope, kind, root) : undefined;
}

function sideAt(
  scope: Scope,
  side: string,
  image: Value | undefined,
  subresource: Value,
): Value | undefined {
  if (!/^VkImageSubresource(Layers)?$/.test(subresource.type)) return undefined;
  return memberOf(scope, fact(scope, 'mipExtent', imageOf(scope, image), subresource), side);
}

/** The image that a region's `srcSubresource`, `dstSubresource` or `imageSubresource` is of. */
function imageBeside(scope: Scope, subresource: Value): Value | undefined {
  const images = membersOf(scope, scope.sentence.root).filter(({ type }) => type === 'VkImage');
  return images.length === 1
    ? images[0]
    : images.find((image) => image.name?.slice(0, 3) === subresource.name?.slice(0, 3));
}

/** The names by which the rules on creating an image know what the driver allows. */
const IMAGE_LIMITS: Readonly<Record<string, string>> = {
  imageCreateMaxMipLevels: 'maxMipLevels',
  imageCreateMaxArrayLayers: 'maxArrayLayers',
  imageCreateMaxExtent: 'maxExtent',
  imageCreateSampleCounts: 'sampleCounts',
};

export const imageLimit: Parser<Value> = map(name, (limit, scope) => {
  const { root } = scope.sentence;
  if (root.type !== 'VkImageCreateInfo') return undefined;
  if (limit === 'imageCreateFormatFeatures') return fact(scope, 'imageFeatures', root);
  return memberOf(scope, fact(scope, 'imageLimits', root), IMAGE_LIMITS[limit] ?? '');
});

const queueQuery = words(
  '(vkGetPhysicalDeviceQueueFamilyProperties|vkGetPhysicalDeviceQueueFamilyProperties2)',
);

const deviceMeasure: Parser<Value> = production(() => [
  phrase`${imageLimit} ${maybe(phrase`. ${name}`((member) => member))} ${maybe(citation)}`(
    (limit, member, _, scope) => (member ? memberOf(scope, limit, member) : limit),
  ),
  phrase`[the] pQueueFamilyPropertyCount [value] returned by [either] ${queueQuery} ${maybe(phrase`or ${queueQuery}`(() => true))} [for the physicalDevice that was used to create device|for the given physicalDevice]`(
    (_one, _other, scope) => fact(scope, 'queueFamilyCount'),
  ),
  phrase`the ${name} member of the VkQueueFamilyProperties structure , as returned by ${queueQuery} in the pQueueFamilyProperties \[ ${path} \]`(
    (member, _, index, scope) => memberOf(scope, fact(scope, 'queueFamily', index), member),
  ),
  phrase`(sizeof \(|the size of [a|the]) ${structName} [structure] [\)]`((struct, { sentence }) =>
    typed(sentence.names, ['sizeof', struct], 'number'),
  ),
]);

const bitMeasure: Parser<Value> = production(() => {
  const ofMask = (kind: FactName) => (mask: Value, scope: Scope) =>
    isA(mask, 'number', 'flags') ? fact(scope, kind, mask) : undefined;
  return [
    phrase`the index of the most significant bit (in|of) ${reference}`(ofMask('highestBit')),
    phrase`the number of bits set in ${reference}`(ofMask('bitCount')),
    phrase`the number of elements (in|of) ${reference}`((list, scope) =>
      list.shape === 'array' ? fact(scope, 'length', list) : undefined,
    ),
    phrase`the number of levels in the complete mipmap chain based on ${path} , ${path} , and ${path}`(
      (width, _height, _depth, scope) =>
        width.holder?.type === 'VkExtent3D'
          ? fact(scope, 'mipChainLength', width.holder)
          : undefined,
    ),
  ];
});

export const derivedValue: Parser<Value> = production(() => [
  formatMeasure,
  objectMeasure,
  deviceMeasure,
  bitMeasure,
]);
