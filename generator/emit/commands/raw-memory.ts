import { COUNTED_OUTPUTS } from '../../layout/command-prose.js';
import { DESCRIPTOR_DATA } from '../../layout/descriptor-prose.js';
import { valueShape } from '../../layout/shape.js';
import type { Context } from '../context.js';
import type { Module } from '../module.js';
import { elementCode } from '../shape-code.js';
import { unionOf, WIDE } from '../shape-types.js';
import { use, useType } from '../symbols.js';
import { countedOutputsOf } from './filled-members.js';

/** What serves the parameters and members whose memory the registry does not describe. */
export function emitRawMemory(context: Context): Module[] {
  const { api, commands, render } = context;
  const adapters = commands.flatMap((layout) => {
    const { name } = layout.command;
    const arrays = countedOutputsOf(api, layout).map(({ member, count, type }) => ({
      member,
      count,
      element: type ? use(type) : use('UINT8'),
    }));
    return arrays.length > 0 ? [{ ...COUNTED_OUTPUTS.get(name), name, arrays }] : [];
  });

  const valueOf = (name: string) => api.values.get(name)?.value;
  const descriptors = Object.entries(DESCRIPTOR_DATA)
    .filter(
      ([name, { type }]) => api.values.has(name) && (type === 'uint8_t' || api.types.has(type)),
    )
    .filter(
      ([name], at, all) => all.findIndex(([first]) => valueOf(first) === valueOf(name)) === at,
    )
    .map(([name, { type, member = '' }]) => ({ name, member, shape: valueShape(context, type) }));
  const inputs = descriptors.flatMap(({ shape }) =>
    shape.kind === 'struct' ? [useType(`${shape.type}Init`)] : [],
  );
  const entry = 'VkDescriptorUpdateTemplateEntry';
  return [
    { path: 'generated/command-adapters.ts', body: render('command-adapters', { adapters }) },
    {
      path: 'generated/descriptor-data.ts',
      body: render('descriptor-data', {
        descriptors: descriptors.map((item) => ({ ...item, element: elementCode(item.shape) })),
      }),
    },
    {
      path: 'generated/raw-memory.ts',
      body: render('raw-memory', {
        hasTemplates: api.types.has(entry),
        descriptorTypes: unionOf([...inputs, WIDE, 'ArrayBufferView', 'ArrayBuffer']),
      }),
    },
  ];
}
