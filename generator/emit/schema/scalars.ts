import { wordOf } from '../../layout/abi.js';
import { valueShape, type Scalar, type Target } from '../../layout/shape.js';
import { typesOf } from '../../select/api.js';

/** The name that a rule table gives a scalar: its own if rules tell it apart, else its storage. */
export function scalarName({ role, type, storage }: Scalar): string {
  if (role === 'address' || role === 'callback') return role;
  if (type === 'VkDeviceAddress') return type;
  return role === 'number' || type.startsWith('StdVideo') ? storage : type;
}

export function scalarRows(target: Target): { name: string; cells: string[] }[] {
  const { api, abi } = target;
  const named = [...typesOf(api, 'handle'), ...typesOf(api, 'enum'), ...typesOf(api, 'flags')];
  return [
    { name: 'address', cells: ['address', wordOf(abi)] },
    { name: 'callback', cells: ['callback', wordOf(abi)] },
    { name: 'VkDeviceAddress', cells: ['address', 'uint64'] },
    ...named.flatMap((type) => {
      const shape = valueShape(target, type.name);
      if (shape.kind !== 'scalar' || scalarName(shape) !== type.name) return [];
      const bits = type.kind === 'flags' && type.bits;
      return { name: type.name, cells: [type.kind, shape.storage, ...(bits ? [bits] : [])] };
    }),
  ];
}
