import { InputError, quote } from '../errors.js';
import type { Format, FormatComponent, FormatPlane } from './registry-tables.js';
import { children, listAttribute, requiredAttribute, wholeNumber, type XmlElement } from './xml.js';

export function parseFormat(element: XmlElement): Format {
  const { packed, compressed, chroma } = element.attributes;
  const planes = children(element, 'plane').map(parsePlane);
  return {
    name: requiredAttribute(element, 'name'),
    class: requiredAttribute(element, 'class'),
    blockSize: numberAttribute(element, 'blockSize'),
    texelsPerBlock: numberAttribute(element, 'texelsPerBlock'),
    blockExtent: parseBlockExtent(element),
    packed: packed ? wholeNumber('packed', packed) : undefined,
    compressed,
    chroma,
    components: children(element, 'component').map(parseComponent),
    planes: planes.length > 0 ? planes.sort((a, b) => a.index - b.index) : undefined,
    spirvImageFormat: children(element, 'spirvimageformat')[0]?.attributes.name,
  };
}

function parseBlockExtent(element: XmlElement): Format['blockExtent'] {
  const sizes = listAttribute(element, 'blockExtent') ?? ['1', '1', '1'];
  const [width, height, depth] = sizes.map((size) => wholeNumber('blockExtent', size));
  if (width && height && depth && sizes.length === 3) return [width, height, depth];
  throw new InputError(`blockExtent is ${quote(sizes.join())}, but must be three positive numbers`);
}

function parseComponent(element: XmlElement): FormatComponent {
  const { bits, planeIndex } = element.attributes;
  return {
    name: requiredAttribute(element, 'name'),
    bits: bits === 'compressed' ? bits : numberAttribute(element, 'bits'),
    numericFormat: requiredAttribute(element, 'numericFormat'),
    planeIndex: planeIndex ? wholeNumber('planeIndex', planeIndex) : undefined,
  };
}

function parsePlane(element: XmlElement): FormatPlane {
  return {
    index: numberAttribute(element, 'index'),
    widthDivisor: numberAttribute(element, 'widthDivisor'),
    heightDivisor: numberAttribute(element, 'heightDivisor'),
    compatible: requiredAttribute(element, 'compatible'),
  };
}

function numberAttribute(element: XmlElement, name: string): number {
  return wholeNumber(name, requiredAttribute(element, name));
}
