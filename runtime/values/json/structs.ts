import { MAX_CHAIN_DEPTH } from '../../codec/chains.js';
import { codecError, describeValue, mismatchError } from '../../codec/codec-error.js';
import { mapElements } from './arrays.js';
import { convertAt, didYouMean, isJsonObject } from './form.js';
import type { JsonForm, JsonObject, JsonScope } from './form.js';

/** Only the members that are given are kept, in the order of their declaration. */
export function structForm(name: string, members: ReadonlyMap<string, JsonForm>): JsonForm {
  return {
    toJson(value, { chainDepth }) {
      const siblings = membersOf(value);
      const json: JsonObject = {};
      for (const [key, form] of members) {
        const member = siblings[key];
        if (member === undefined || (member === null && !form.isNullable)) continue;
        json[key] = convertAt(key, () => form.toJson(member, { siblings, chainDepth }));
      }
      return json;
    },
    fromJson(json, { chainDepth }) {
      const given = membersOf(json);
      const unknown = Object.keys(given).find((key) => !members.has(key));
      if (unknown !== undefined) {
        const hint = didYouMean(unknown, [...members.keys()]);
        throw codecError(
          '',
          `has ${describeValue(unknown)}, which is not a member of ${name}${hint}`,
        );
      }
      const siblings: Record<string, unknown> = {};
      for (const [key, form] of members) {
        if (given[key] === undefined) continue;
        siblings[key] = convertAt(key, () => form.fromJson(given[key], { siblings, chainDepth }));
      }
      return siblings;
    },
  };
}

/** One arm, or all of them as decoding gives. */
export function unionForm(name: string, arms: ReadonlyMap<string, JsonForm>): JsonForm {
  const struct = structForm(name, arms);
  const checkArms = <T>(value: T): T => {
    const given = Object.keys(membersOf(value));
    if (given.length <= 1 || given.length === arms.size) return value;
    const all = [...arms.keys()].join(', ');
    throw codecError('', `has ${given.join(' and ')}, but must have just one of ${all}`);
  };
  return {
    toJson: (value, scope) => checkArms(struct.toJson(value, scope)),
    fromJson: (json, scope) => checkArms(struct.fromJson(json, scope)),
  };
}

/** The `sType` of each element says what it is. One that `formOf` lacks can have nothing else. */
export function chainForm(
  sTypeForm: JsonForm,
  formOf: (sType: number) => JsonForm | undefined,
): JsonForm {
  const bare = structForm('', new Map([['sType', sTypeForm]]));
  const elementForm = (element: unknown, scope: JsonScope): JsonForm => {
    const { sType, ...rest } = membersOf(element);
    if (sType == null) throw codecError('', 'has no sType, but each element of a chain needs one');
    const form = formOf(convertAt('sType', () => sTypeForm.fromJson(sType, scope)) as number);
    if (form || Object.keys(rest).length === 0) return form ?? bare;
    throw mismatchError('sType', 'the type of a struct in this package', sType);
  };
  const convert = <T>(
    elements: unknown,
    outer: JsonScope,
    step: (form: JsonForm, element: unknown, scope: JsonScope) => T,
  ): T[] => {
    if (!Array.isArray(elements)) throw mismatchError('', 'an array of structs', elements);
    const scope = { ...outer, chainDepth: outer.chainDepth + 1 };
    if (elements.length > 0 && scope.chainDepth > MAX_CHAIN_DEPTH) {
      throw codecError('', `nests chains more than ${MAX_CHAIN_DEPTH} deep, or loops`);
    }
    return mapElements(elements, Infinity, (item) => step(elementForm(item, scope), item, scope));
  };
  return {
    toJson: (value, outer) =>
      convert(value, outer, (form, item, scope) => form.toJson(item, scope)),
    fromJson: (json, outer) =>
      convert(json, outer, (form, item, scope) => form.fromJson(item, scope)),
  };
}

/** An element whose type an earlier sibling names. */
export function variantForm(selector: string, cases: ReadonlyMap<unknown, JsonForm>): JsonForm {
  const chosen = ({ siblings }: JsonScope): JsonForm => {
    const type = siblings[selector] ?? 0;
    const form = cases.get(type);
    if (form) return form;
    throw codecError('', `has the type ${describeValue(type)}, which this package does not know`);
  };
  return {
    toJson: (value, scope) => chosen(scope).toJson(value, scope),
    fromJson: (json, scope) => chosen(scope).fromJson(json, scope),
  };
}

function membersOf(value: unknown): Readonly<Record<string, unknown>> {
  if (isJsonObject(value)) return value;
  const isOtherObject = describeValue(value) === 'an object';
  if (!isOtherObject) throw mismatchError('', 'an object', value);
  const kind = Object.prototype.toString.call(value).slice('[object '.length, -1);
  throw codecError('', `is an instance of ${kind}, but must be a plain object`);
}
