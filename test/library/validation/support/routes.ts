import { elementShapeOf } from '../../../../generator/layout/command.js';
import type { Shape } from '../../../../generator/layout/shape.js';
import type { Samples, Value } from './samples.js';

const UNIFORM_BUFFER = 'VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER';

/** How a struct gets into a call. */
export interface Route {
  readonly command: string;
  /** The arguments of a call that is valid if the struct is. */
  wrap(this: void, value: Value): Value;
}

/** The shortest way from a command to each struct, through members that are never ignored if any. */
export function routesOf(samples: Samples): Map<string, Route> {
  const routes = new Map<string, Route>();
  for (const name of samples.layout.api.commands.keys()) {
    routes.set(name, { command: name, wrap: (args) => args });
  }
  for (const takesAny of [false, true]) {
    // A map visits what is added while it is walked.
    for (const [holder, { command, wrap }] of routes) {
      const add = (name: string, hold: (value: Value) => Value) =>
        routes.has(name) || routes.set(name, { command, wrap: (value) => wrap(hold(value)) });
      for (const name of samples.struct(holder)?.extendedBy ?? []) {
        add(name, (value) => ({ ...samples.minimal(holder), pNext: [value] }));
      }
      for (const { field, shape } of samples.parts.get(holder)!) {
        const isDoubtful = field.noAutoValidity || (field.pointers && !field.isConst);
        if (!samples.struct(field.type) || (isDoubtful && !takesAny)) continue;
        if (field.selector) {
          for (const arm of samples.parts.get(field.type)!) {
            if (!samples.struct(arm.field.type)) continue;
            add(arm.field.type, (value) => {
              const outer = samples.minimal(holder);
              samples.select(outer, field, arm.field.name);
              return { ...outer, [field.name]: { [arm.field.name]: value } };
            });
          }
        } else {
          add(field.type, (value) => ({
            ...samples.minimal(holder, [field.name]),
            ...(field.name === 'pBufferInfo' && {
              descriptorType: samples.constant(UNIFORM_BUFFER),
            }),
            [field.name]: shaped(shape, value),
          }));
        }
      }
    }
  }
  return routes;
}

function shaped(shape: Shape, value: Value): unknown {
  const inner = elementShapeOf(shape);
  if (!inner) return value;
  return shape.kind === 'pointer' ? shaped(inner, value) : [shaped(inner, value)];
}
