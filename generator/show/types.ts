import { isRequired } from '../emit/structs/required.js';
import { structIn } from '../layout/index.js';
import { countText, offsetText, typeText, valueText } from '../notation.js';
import { isStruct, sTypeOf, typesOf, type Api } from '../select/api.js';
import type { ApiEnum, ApiStruct, ApiType, ApiValue } from '../select/api.js';
import { attributesOf, externSyncFact, notesOf } from './fields.js';
import { originFacts, urlOf, type Fact, type Page, type Sources, type Table } from './page.js';
import { rulesTable } from './rules.js';
import { spirvFacts } from './tables.js';

type Body = Pick<Page, 'subtitle' | 'tables'> & { readonly facts?: readonly Fact[] };

export function typePage(sources: Sources, type: ApiType): Page {
  const { api } = sources;
  const { name, origin } = type;
  const { facts = [], ...body } = isStruct(type) ? structBody(sources, type) : bodyOf(api, type);
  return {
    ...body,
    title: name,
    facts: [...originFacts(api, name, origin), ...facts],
    url: type.kind === 'external' ? undefined : urlOf(api, name),
  };
}

function structBody(sources: Sources, struct: ApiStruct): Body {
  const { api, abi } = sources;
  const layout = structIn(sources, struct.name);
  const sType = api.values.get(sTypeOf(struct) ?? '');
  const members = layout.members.map((member) => {
    const { field, offset, size, bits } = member;
    const isNeeded = struct.kind === 'struct' && isRequired(sources, layout, member);
    const notes = notesOf([isNeeded && 'required', ...attributesOf(field)]);
    return {
      offset,
      row: [offsetText(member), bits ? '' : `${size}`, field.name, typeText(field), notes],
    };
  });
  const padding = layout.padding.map(({ offset, size }) => ({
    offset,
    row: [`${offset}`, `${size}`, '(padding)'],
  }));
  const rows = [...members, ...padding].sort((a, b) => a.offset - b.offset).map(({ row }) => row);
  return {
    subtitle: `${struct.kind}, ${countText(layout.size, 'byte')}, aligned to ${layout.align} (${abi.name})`,
    facts: [
      ['sType', [sType && `${sType.name} = ${sType.value}`]],
      ['Filled in by', [struct.returnedOnly && 'the driver']],
      ['Extends', struct.extends ?? []],
      ['Extended by', struct.extendedBy],
      externSyncFact(struct.members),
      ...spirvFacts(api, struct.name),
    ],
    tables: [
      { heading: 'Layout', rows: [['offset', 'size', 'member', 'type'], ...rows], alignment: 'rr' },
      rulesTable(sources, struct.name),
    ],
  };
}

function bodyOf(api: Api, type: Exclude<ApiType, ApiStruct>): Body {
  switch (type.kind) {
    case 'enum':
      return {
        subtitle: type.isBits ? `flag bits, ${type.width} wide` : 'enum',
        facts: [
          ['Mask', typesOf(api, 'flags').map(({ name, bits }) => bits === type.name && name)],
        ],
        tables: [valuesTable(api, type)],
      };
    case 'flags': {
      const bits = api.types.get(type.bits ?? '');
      return {
        subtitle: `${type.width}-bit mask ${bits ? `of ${bits.name}` : 'with no bits yet'}`,
        tables: bits?.kind === 'enum' ? [valuesTable(api, bits)] : [],
      };
    }
    case 'handle':
      return {
        subtitle: `${type.dispatchable ? '' : 'non-'}dispatchable handle`,
        facts: [
          ['Parent', type.parents],
          ['Object type', [type.objectType]],
          ['Children', typesOf(api, 'handle').map((h) => h.parents.includes(type.name) && h.name)],
        ],
      };
    case 'callback': {
      const rows = type.params.map((param) => [param.name, typeText(param)]);
      const subtitle = `callback, returns ${typeText(type.returns)}`;
      return { subtitle, tables: [{ heading: 'Parameters', rows }] };
    }
    case 'macro':
      return { subtitle: 'macro', facts: [['Parameters', type.params ?? []]] };
    case 'typedef':
      return { subtitle: `typedef of ${typeText(type)}` };
    case 'external':
      return { subtitle: 'a type of C or of a platform' };
  }
}

function valuesTable(api: Api, type: ApiEnum): Table {
  const rowOf = (value: ApiValue) => {
    const [provider] = value.origin.providers;
    const isOwn = type.origin.providers.includes(provider ?? '');
    const source = value.aliasOf ? '(alias)' : !isOwn && provider;
    return [
      valueText(api, value),
      value.name,
      notesOf([
        source,
        value.origin.deprecated && 'deprecated',
        value.origin.superseded && 'superseded',
      ]),
    ];
  };
  const values = type.values.toSorted(
    (a, b) => Number(a.value - b.value) || Number(!!a.aliasOf) - Number(!!b.aliasOf),
  );
  return { heading: 'Values', rows: values.map(rowOf), alignment: 'r' };
}
