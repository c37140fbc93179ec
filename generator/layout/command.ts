import { about, InputError } from '../errors.js';
import type { Field } from '../parse/registry.js';
import { isStruct, sTypeOf, type Api, type ApiCommand } from '../select/api.js';
import { wordOf } from './abi.js';
import { CREATE_INFO, DESTROYS, INNER_LENGTHS, READ_BEFORE_WRITTEN } from './command-prose.js';
import { lengthOf, returnShape, shapeOf } from './shape.js';
import type { Owner, Scalar, Shape, Target } from './shape.js';

/** A command as its TypeScript wrapper presents it. */
export interface CommandLayout {
  readonly command: ApiCommand;
  readonly level: 'global' | 'instance' | 'device';
  /** In C order. */
  readonly params: readonly ParamLayout[];
  /** The wrapper's arguments: the inputs, then `pAllocator`, then a chain for each output. */
  readonly args: readonly ParamLayout[];
  /** How many of `args` cannot be left out. */
  readonly requiredArgs: number;
  readonly outputs: readonly ParamLayout[];
  readonly returns?: Scalar;
  /** The wrapper returns the `VkResult`, as success has more than one meaning. */
  readonly givesResult: boolean;
  /** The input that describes the objects which it creates. */
  readonly createInfo?: ParamLayout;
  readonly destroys?: ParamLayout;
}

export interface ParamLayout {
  readonly field: Field;
  readonly shape: Shape;
  /**
   * `implied` is the count of input arrays, which the wrapper fills in. `count` is that of a
   * two-call enumeration.
   */
  readonly role: 'input' | 'implied' | 'output' | 'count';
  /** Zero or null is allowed. */
  readonly isOptional: boolean;
  /** A pointer to memory whose size the registry does not give, so the caller manages it. */
  readonly isAddressLevel: boolean;
}

export function layOutCommands(target: Target): CommandLayout[] {
  return [...target.api.commands.values()].map((command) => layOutCommand(target, command));
}

export function layOutCommand(target: Target, command: ApiCommand): CommandLayout {
  const { api } = target;
  const params = layOutParams(target, { name: command.name, fields: command.params });
  const inputs = params.filter(({ role }) => role === 'input');
  const outputs = params.filter(({ role }) => role === 'output');
  const isHandle = ({ field }: ParamLayout) => api.types.get(field.type)?.kind === 'handle';
  const destroys = DESTROYS.test(command.name) ? inputs.findLast(isHandle) : undefined;

  const leading = inputs.filter(({ field }) => field.name !== 'pAllocator');
  const allocator = inputs.filter((param) => !leading.includes(param));
  const canBeLeftOut = (param: ParamLayout) => param.field.optional?.[0] && param !== destroys;
  const takesStart = (param: ParamLayout) =>
    takesChain(api, param) || READ_BEFORE_WRITTEN.includes(`${command.name}.${param.field.name}`);

  // An enumeration retries on VK_INCOMPLETE, so its caller never sees that code.
  const enumerates = params.some(({ role }) => role === 'count');
  const codes = command.successCodes?.filter((code) => !enumerates || code !== 'VK_INCOMPLETE');
  return {
    command,
    level: levelOf(api, command),
    params,
    args: [...leading, ...allocator, ...outputs.filter(takesStart)],
    requiredArgs: leading.findLastIndex((param) => !canBeLeftOut(param)) + 1,
    outputs,
    returns: about(command.name, () => returnShape(target, command.returns)),
    givesResult: codes?.some((code) => code !== 'VK_SUCCESS') ?? false,
    createInfo: inputs.find(({ field }) => CREATE_INFO.test(field.name) && outputs.some(isHandle)),
    destroys,
  };
}

/** Also serves callbacks. */
export function layOutParams(target: Target, owner: Owner): ParamLayout[] {
  const shaped = owner.fields.map((field) => ({
    field,
    shape: about(`${owner.name}.${field.name}`, () => paramShape(target, owner, field)),
  }));
  const arraysCountedBy = (name: string) =>
    shaped.filter(({ shape }) => lengthOf(shape)?.count?.name === name);

  return shaped.map(({ field, shape }): ParamLayout => {
    const arrays = arraysCountedBy(field.name);
    let role: ParamLayout['role'] = field.isConst ? 'input' : 'output';
    if (shape.kind === 'scalar') {
      role = arrays.some((array) => array.field.isConst) ? 'implied' : 'input';
    } else if (arrays.length > 0) {
      role = 'count';
    }
    return {
      field,
      shape,
      role,
      isOptional: Boolean(field.optional?.[0]),
      isAddressLevel: shape.kind === 'scalar' && shape.role === 'address' && shape.type === 'void',
    };
  });
}

function paramShape(target: Target, owner: Owner, field: Field): Shape {
  // A VkBaseOutStructure* stands for a larger struct, and a driver would write past a bare header.
  if (/^VkBase(In|Out)Structure$/.test(field.type)) {
    const [only, ...others] = field.validStructs ?? [];
    if (only && others.length === 0 && target.api.types.has(only)) {
      return { kind: 'pointer', target: { kind: 'struct', type: only } };
    }
    return rawPointer(target);
  }

  const shape = shapeOf(target, owner, field);
  if (shape.kind === 'struct')
    throw new InputError(`the struct ${shape.type} is passed by value, which has no portable ABI`);
  if (shape.kind === 'chain') return rawPointer(target);
  if (shape.kind !== 'array' || shape.element.kind !== 'pointer') return shape;
  if (!(field.name in INNER_LENGTHS)) return field.len?.[1] === '1' ? shape : rawPointer(target);
  return { ...shape, element: { kind: 'array', element: shape.element.target } };
}

function rawPointer({ abi }: Target): Scalar {
  return { kind: 'scalar', storage: wordOf(abi), role: 'address', type: 'void' };
}

/** What a pointer or an array holds. */
export function elementShapeOf(shape: Shape): Shape | undefined {
  if (shape.kind === 'pointer') return shape.target;
  return 'element' in shape && shape.element.kind !== 'variant' ? shape.element : undefined;
}

/** An output struct with an sType may carry a chain, or other members that the caller sets. */
function takesChain(api: Api, { shape }: ParamLayout): boolean {
  const element = elementShapeOf(shape);
  const struct = element?.kind === 'struct' ? api.types.get(element.type) : undefined;
  return isStruct(struct) && (Boolean(sTypeOf(struct)) || struct.members.some(isCallersArray));
}

function isCallersArray({ pointers, isConst, len }: Field): boolean {
  return Boolean(pointers && !isConst && len);
}

function levelOf(api: Api, { params: [first] }: ApiCommand): CommandLayout['level'] {
  const handle = api.types.get(first?.type ?? '');
  if (handle?.kind !== 'handle' || first?.pointers) return 'global';
  return ['VkInstance', 'VkPhysicalDevice'].includes(handle.name) ? 'instance' : 'device';
}
