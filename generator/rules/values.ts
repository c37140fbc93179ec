import type { Field } from '../parse/registry.js';
import { isStruct, type Api, type ApiFlags } from '../select/api.js';
import { hasDeviceAddressRules } from './editions.js';
import type { Demand } from './rule.js';

type ValueKind = 'parameter' | 'requiredbitmask' | 'zerobitmask';

/** The rules on one field's own value. A selected union's arms are named as its holder's fields. */
export function valueDemands(api: Api, field: Field): Demand[] {
  const union = field.selector ? api.types.get(field.type) : undefined;
  if (!isStruct(union)) return kindsFor(api, field).map((kind) => ({ kind, field: field.name }));
  return union.members.flatMap((arm) =>
    kindsFor(api, arm).map((kind) => ({ kind, field: arm.name, union: field.name })),
  );
}

function kindsFor(api: Api, field: Field): ValueKind[] {
  const type = api.types.get(field.type);
  if (type?.kind === 'flags' && !hasBits(api, type)) return ['zerobitmask'];
  // Vulkan SC has a rule of another kind here: the allocator must be null.
  if (api.name === 'vulkansc' && field.name === 'pAllocator') return [];
  if (field.noAutoValidity || !canBeInvalid(api, field)) return [];
  return type?.kind === 'flags' && needsBit(field)
    ? ['parameter', 'requiredbitmask']
    : ['parameter'];
}

function hasBits(api: Api, { bits }: ApiFlags): boolean {
  const type = api.types.get(bits ?? '');
  return type?.kind === 'enum' && type.values.length > 0;
}

function needsBit({ len, pointers, optional = [] }: Field): boolean {
  if (len) return !(optional.length === len.length + 1 && optional.at(-1));
  return !pointers && !optional[0];
}

function canBeInvalid(api: Api, field: Field): boolean {
  const { type: name, pointers, len, optional } = field;
  if (name === 'void' && pointers === 1 && !len) return !optional;
  if (pointers || len || name === 'char') return true;
  if (name === 'VkDeviceAddress') return hasDeviceAddressRules(api);
  return api.types.get(name)?.kind === 'callback' || hasInvalidValues(api, name);
}

function hasInvalidValues(api: Api, name: string): boolean {
  const type = api.types.get(name);
  // The video codec headers are apart from the registry, which sees their types as opaque.
  if (name.startsWith('StdVideo')) return false;
  if (!isStruct(type)) return ['handle', 'enum', 'flags'].includes(type?.kind ?? '');
  return type.members.some(
    (member) =>
      Boolean(member.noAutoValidity || member.pointers || member.len) ||
      member.type === 'char' ||
      hasInvalidValues(api, member.type),
  );
}
