import { InputError } from '../../errors.js';
import { INNER_LENGTHS } from '../../layout/command-prose.js';
import { elementShapeOf, type ParamLayout } from '../../layout/command.js';
import { externalStorage } from '../../layout/external-types.js';
import type { Layout } from '../../layout/index.js';
import { lengthOf, type Scalar, type Shape } from '../../layout/shape.js';
import { namesIn } from '../../parse/expression.js';
import type { Api } from '../../select/api.js';
import { elementCode } from '../shape-code.js';
import { mustBeDispatchable } from '../structs/required.js';
import { use } from '../symbols.js';
import { expressionCode, variableName } from '../syntax.js';
import { writtenMembers } from './filled-members.js';

/** An object literal of the properties that are set. The values are code. */
export function objectCode(
  properties: Record<string, string | number | boolean | undefined>,
): string {
  const set = Object.entries(properties).filter(([, code]) => code !== undefined && code !== false);
  return `{ ${set.map(([key, code]) => `${key}: ${code}`).join(', ')} }`;
}

export function namesCode(names: readonly string[]): string {
  return `[${names.map((name) => `'${name}'`).join(', ')}]`;
}

export function wordTypeOf(api: Api, { role, type, storage }: Scalar): string {
  const handle = api.types.get(type);
  if (role === 'address' || role === 'callback') return 'pointer';
  if (handle?.kind === 'handle' && handle.dispatchable) return 'pointer';
  return externalStorage(type) === 'word' ? 'size' : storage;
}

/** A `ParamInfo`. `args` are the wrapper's arguments. */
export function paramCode(
  layout: Layout,
  param: ParamLayout,
  args: readonly ParamLayout[],
): string {
  const { api } = layout;
  const { field, shape, role } = param;
  const quoted = (text: string | undefined) => text && `'${text}'`;
  const head = (kind: string) => ({
    name: quoted(field.name),
    kind: quoted(kind),
    arg: args.includes(param) ? args.indexOf(param) : undefined,
    optional: param.isOptional,
    handle: quoted(api.types.get(field.type)?.kind === 'handle' ? field.type : undefined),
  });
  if (shape.kind === 'string') return objectCode(head('string'));
  if (shape.kind === 'scalar') {
    const type = quoted(wordTypeOf(api, shape));
    return objectCode({ ...head('value'), type, isData: param.isAddressLevel });
  }

  const inner = elementShapeOf(shape)?.kind === 'array' ? INNER_LENGTHS[field.name] : undefined;
  const written = role === 'input' ? writtenMembers(layout, field.type) : [];
  return objectCode({
    ...head(role),
    element: paramElementCode(layout, param),
    length: lengthCode(api, shape),
    align: shape.kind === 'bytes' && shape.align,
    stride: quoted(field.stride),
    innerLength: inner && objectCode({ param: quoted(inner.param), member: quoted(inner.member) }),
    written: written.length > 0 && namesCode(written),
  });
}

/** The codec of what a pointer parameter leads to, through an inner array if it has one. */
export function paramElementCode({ api }: Layout, { field, shape, role }: ParamLayout): string {
  if (role === 'input' && mustBeDispatchable(api, field)) return use('DISPATCHABLE');
  const outer = elementShapeOf(shape);
  const element = outer?.kind === 'array' ? elementShapeOf(outer) : outer;
  return element ? elementCode(element) : use('UINT8');
}

function lengthCode(api: Api, shape: Shape): string | undefined {
  if ('capacity' in shape) return String(shape.capacity);
  const expression = lengthOf(shape)?.expression;
  if (!expression) return undefined;
  const [param, ...others] = new Set(namesIn(expression).filter((name) => !api.values.has(name)));
  if (others.length > 0) throw new InputError('a length reads more than one parameter');
  const nameCode = (name: string) => (name === param ? variableName(name) : use(name));
  if (!param) return expressionCode(expression, nameCode);
  if (expression.kind === 'name') {
    return objectCode({
      param: `'${param}'`,
      member: expression.member && `'${expression.member}'`,
    });
  }
  const scale = `(${variableName(param)}) => ${expressionCode(expression, nameCode)}`;
  return objectCode({ param: `'${param}'`, scale });
}
