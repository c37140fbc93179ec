import { featureText, typeText } from '../notation.js';
import type { Field } from '../parse/registry.js';
import { structsOf, type Api, type ApiStruct } from '../select/api.js';
import { canonical } from '../select/canonical.js';
import { attributesOf, externSyncFact } from './fields.js';
import { urlOf, type Page } from './page.js';
import { spirvFacts } from './tables.js';

/** The pages for `Struct.member` or `Struct::member`, or for the bare name of a limit or feature. */
export function memberPages(api: Api, query: string): Page[] {
  const [, owner, name] = /^(?:(\w+)(?:\.|::))?(\w+)$/.exec(query) ?? [];
  return structsOf(api).flatMap((struct) => {
    const member = struct.members.find((field) => field.name === name);
    if (!member) return [];
    const isMeant = owner ? canonical(api, owner) === struct.name : isQueried(struct, member);
    return isMeant ? [memberPage(api, struct, member)] : [];
  });
}

/** The names of the limits and features. */
export function queriedMembers(api: Api): string[] {
  return structsOf(api).flatMap((struct) =>
    struct.members.filter((member) => isQueried(struct, member)).map(({ name }) => name),
  );
}

function isQueried(struct: ApiStruct, { limitType, type }: Field): boolean {
  return Boolean(limitType) || (type === 'VkBool32' && /^VkPhysical\w*Features/.test(struct.name));
}

function memberPage(api: Api, struct: ApiStruct, member: Field): Page {
  const { name, aliasOf, limitType = [] } = member;
  const requirers = [...api.requiredFeatures].flatMap(([provider, features]) =>
    features
      .filter((feature) => feature.struct === struct.name && feature.anyOf.includes(name))
      .map((feature) =>
        featureText(feature) === name ? provider : `${provider} (${featureText(feature)})`,
      ),
  );
  return {
    title: `${struct.name}.${name}`,
    subtitle: typeText(member),
    facts: [
      ['Limit type', limitType],
      ['Notes', attributesOf({ ...member, limitType: undefined })],
      externSyncFact([member]),
      ['Same as', [aliasOf && `${aliasOf.struct}.${aliasOf.member}`]],
      ['Required by', requirers],
      ...spirvFacts(api, struct.name, name),
    ],
    url: urlOf(api, struct.name),
  };
}
