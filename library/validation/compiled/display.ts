import { flagNames } from '../../../runtime/codec/enums.js';
import { isConstant, stepsOf, type Term } from '../../../runtime/rules/predicate.js';
import { FACTS } from '../../../runtime/rules/vocabulary.js';
import { hexText, nameOf } from '../../common/wording.js';
import { catalog, innermostType } from '../engine/catalog.js';
import { isNumeric } from './numbers.js';

/** More names than this would bury the one that matters. */
const MAX_BITS = 5;

/** The name that the schema has for a term's type, if it has one. */
export function typeOfTerm(entity: string, term: Term): string | undefined {
  if (typeof term === 'number' || isConstant(term)) return undefined;
  if (typeof term === 'string') return typeAlong(entity, term);
  switch (term[0]) {
    case 'member':
      return typeAlong(typeOfTerm(entity, term[1]), term[2]);
    case 'orElse':
      return typeOfTerm(entity, term[2]) ?? typeOfTerm(entity, term[1]);
    case 'unless':
      return typeOfTerm(entity, term[2]);
    case 'chained':
    case 'outer':
    case 'properties':
      return term[1];
    case 'createInfo':
      return term[1] === 'VkDeviceMemory'
        ? 'VkMemoryAllocateInfo'
        : `${term[1].replace(/[A-Z]{2,}$/, '')}CreateInfo${/[A-Z]{2,}$/.exec(term[1])?.[0] ?? ''}`;
    case 'fact':
      return FACTS[term[1]][1];
    default:
      return undefined;
  }
}

function typeAlong(start: string | undefined, path: string): string | undefined {
  return stepsOf(path)
    .filter((step) => !step.startsWith('['))
    .reduce((type, step) => {
      const field = catalog.entity(type ?? '')?.fields.get(step);
      return field && innermostType(field.type);
    }, start);
}

/** A value as a message gives it. Nothing for one that would say too little or too much. */
export function valueText(value: unknown, type = ''): string | undefined {
  if (typeof value === 'boolean' || typeof value === 'string') return String(value);
  if (value === null) return 'null';
  if (!isNumeric(value)) return undefined;
  const [role, , bits] = catalog.scalars[type] ?? [];
  if (role === 'handle' || role === 'address') return value ? hexText(value) : 'null';
  if (role === 'enum') return nameOf(catalog.enumeration(type), value);
  if (role !== 'flags')
    return String(typeof value === 'number' && value % 1 ? +value.toPrecision(7) : value);
  const names = flagNames(catalog.enumeration(bits), value);
  return names.length > MAX_BITS ? undefined : names.join(' | ') || '0';
}
