import { structIn, type Layout } from '../../generator/layout/index.js';
import type { Shape, Variant } from '../../generator/layout/shape.js';
import { sTypeOf, structsOf } from '../../generator/select/api.js';

/** C that states a sample, member by member. It names no offset or size: gcc supplies those. */
export function cStatements(layout: Layout, name: string, sample): string[] {
  const lines: string[] = [];
  let variables = 0;

  const structOfSType = (sType: number) =>
    structsOf(layout.api).find(
      (struct) => layout.api.values.get(sTypeOf(struct) ?? '')?.value === BigInt(sType),
    )!;

  /** Points `place` at new memory, and names a variable through which it can be written. */
  function pointAt(place: string, type: string, count: number): string {
    const variable = `p${variables++}`;
    lines.push(`AT(${place}, ${type}, ${count}); ${type} *${variable} = (void *)${place};`);
    return variable;
  }

  /** The comma operator drops `const`. */
  const typeBehind = (place: string) => `__typeof__(((void)0, *${place}))`;

  function state(place: string, shape: Shape | Variant, value, siblings?): void {
    if (typeof value === 'bigint' && !(shape.kind === 'pointer' && shape.target.kind === 'scalar')) {
      lines.push(`IS(${place}, (__typeof__(${place}))${BigInt.asUintN(64, value)}ULL);`);
      return;
    }
    const each = (array: string, element: Shape) =>
      [...value].forEach((item, index) => state(`${array}[${index}]`, element, item));
    switch (shape.kind) {
      case 'scalar':
        lines.push(`IS(${place}, ${Number(value)});`);
        return;
      case 'struct':
        for (const { field, shape: inner } of structIn(layout, shape.type).members) {
          if (field.name in value) state(`${place}.${field.name}`, inner, value[field.name], value);
        }
        return;
      case 'string':
        pointAt(place, 'char', Buffer.byteLength(value) + 1);
        return state(place, { kind: 'chars', capacity: 0 }, value);
      case 'chars':
        lines.push(`TEXT(${place}, "${value}");`);
        return;
      case 'fixedArray':
        return each(place, shape.element);
      case 'pointer':
        return state(`(*${pointAt(place, typeBehind(place), 1)})`, shape.target, value);
      case 'bytes': {
        const byte = { kind: 'scalar', storage: 'uint8', role: 'number', type: '' } as const;
        return each(pointAt(place, 'uint8_t', value.length), byte);
      }
      case 'array': {
        const { element } = shape;
        if (element.kind !== 'variant') {
          return each(pointAt(place, typeBehind(place), value.length), element);
        }
        const selector = BigInt(siblings[element.selector]);
        const chosen = element.cases.find(
          (option) => layout.api.values.get(option.value)?.value === selector,
        )!.shape;
        const type = chosen.kind === 'scalar' ? chosen.type : 'char *';
        return each(pointAt(place, type, value.length), chosen);
      }
      case 'variant':
        throw new Error(`${place} is a variant outside an array`);
      case 'chain':
        for (const { pNext: _empty, ...members } of value) {
          const type = structOfSType(members.sType).name;
          const variable = pointAt(place, type, 1);
          state(`(*${variable})`, { kind: 'struct', type }, members);
          place = `${variable}->pNext`;
        }
        lines.push(`IS(${place}, NULL);`);
    }
  }

  state('(*s)', { kind: 'struct', type: name }, sample);
  return lines;
}
