import { InputError } from '../errors.js';
import type { SpirvEnable, SpirvEntry } from './registry-tables.js';
import { children, listAttribute, requiredAttribute, type XmlElement } from './xml.js';

/** Parses a `<spirvextension>` or a `<spirvcapability>`. */
export function parseSpirvEntry(element: XmlElement): SpirvEntry {
  const enables = children(element, 'enable').map(parseEnable);
  return { name: requiredAttribute(element, 'name'), enables };
}

function parseEnable(element: XmlElement): SpirvEnable {
  const { version, extension, struct, property, alias } = element.attributes;
  if (version) return { kind: 'version', name: versionName(version) };
  if (extension) return { kind: 'extension', name: extension };

  // In this `requires` a comma is or, as in `depends`.
  const depends = listAttribute(element, 'requires')?.map(versionName).join();
  if (struct) {
    const member = requiredAttribute(element, 'feature');
    return { kind: 'feature', struct, member, depends, featureLink: alias };
  }
  if (!property) throw new InputError('an <enable> has no version, extension, struct or property');
  return {
    kind: 'property',
    struct: property,
    member: requiredAttribute(element, 'member'),
    value: requiredAttribute(element, 'value'),
    depends,
  };
}

/** Older releases name a version by its macro. */
function versionName(name: string): string {
  return name.replace(/^VK_API_VERSION_/, 'VK_VERSION_');
}
