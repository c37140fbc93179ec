import { about } from '../errors.js';
import type { Block, Extension, Feature, FeatureRequirement } from './registry.js';
import { children, flagAttribute, listAttribute, requiredAttribute, wholeNumber } from './xml.js';
import type { XmlElement } from './xml.js';

export function parseFeatures(root: XmlElement): Feature[] {
  return children(root, 'feature').map((element) => {
    const name = requiredAttribute(element, 'name');
    return about(name, () => ({
      name,
      apis: listAttribute(element, 'api') ?? ['vulkan'],
      number: requiredAttribute(element, 'number'),
      internal: element.attributes.apitype === 'internal' || undefined,
      depends: parseDependsAttributes(element),
      blocks: parseBlocks(element),
      featureRequirements: parseFeatureRequirements(element),
    }));
  });
}

export function parseExtensions(root: XmlElement, scope?: 'video'): Extension[] {
  return children(root, 'extensions', 'extension').map((element) => {
    const name = requiredAttribute(element, 'name');
    const { type, number, platform, promotedto, deprecatedby, obsoletedby } = element.attributes;
    return about(name, () => ({
      name,
      apis: (listAttribute(element, 'supported') ?? []).filter((api) => api !== 'disabled'),
      scope: scope ?? (type === 'instance' ? 'instance' : 'device'),
      number: number ? wholeNumber('number', number) : undefined,
      platform,
      provisional: flagAttribute(element, 'provisional'),
      promotedTo: promotedto || undefined,
      deprecatedBy: deprecatedby,
      obsoletedBy: obsoletedby,
      depends: parseDependsAttributes(element),
      blocks: parseBlocks(element),
      featureRequirements: parseFeatureRequirements(element),
    }));
  });
}

function parseBlocks(provider: XmlElement): Block[] {
  return children(provider).flatMap((element): Block[] => {
    const action = element.tag;
    if (!isAction(action)) return [];
    const [types, values, commands] = ['type', 'enum', 'command'].map((tag) => {
      const names = children(element, tag).map((item) => requiredAttribute(item, 'name'));
      return names.length > 0 ? names : undefined;
    });
    if (!types && !values && !commands) return [];
    const successors = children(element).flatMap(({ attributes: { name, supersededby } }) =>
      name && supersededby ? [[name, supersededby] as const] : [],
    );
    return [
      {
        action,
        apis: listAttribute(element, 'api'),
        depends: parseDependsAttributes(element),
        types,
        values,
        commands,
        successors: successors.length > 0 ? Object.fromEntries(successors) : undefined,
      },
    ];
  });
}

function parseFeatureRequirements(provider: XmlElement): FeatureRequirement[] | undefined {
  const requirements = children(provider).flatMap((block) =>
    children(block, 'feature').flatMap((feature): FeatureRequirement[] => {
      const [action, { struct }] = [block.tag, feature.attributes];
      const anyOf = listAttribute(feature, 'name');
      if (!isAction(action) || !struct || !anyOf) return [];
      const [apis, depends] = [listAttribute(block, 'api'), parseDependsAttributes(block)];
      return [{ action, apis, depends, struct, anyOf }];
    }),
  );
  return requirements.length > 0 ? requirements : undefined;
}

function isAction(tag: string): tag is Block['action'] {
  return tag === 'require' || tag === 'remove' || tag === 'deprecate';
}

/** Gives the attributes that came before `depends` (1.3.241) in its syntax. */
function parseDependsAttributes(element: XmlElement): string | undefined {
  const { depends, requiresCore, feature, extension } = element.attributes;
  if (depends) return depends.replace(/\s+/g, '');
  const terms = [
    requiresCore && `VK_VERSION_${requiresCore.replace('.', '_')}`,
    ...(listAttribute(element, 'requires') ?? []),
    feature,
    extension,
  ].filter((term): term is string => Boolean(term));
  if (terms.length < 2) return terms[0];
  return terms.map((term) => (term.includes(',') ? `(${term})` : term)).join('+');
}
