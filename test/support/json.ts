import { isDeepStrictEqual } from 'node:util';
import type { Layout } from '../../generator/layout/index.js';
import { sampler } from './samples.js';

/** A value after `toJson`, text and `fromJson`. */
export function throughJson(vk, codec, value) {
  return vk.fromJson(codec, JSON.parse(JSON.stringify(vk.toJson(codec, value))));
}

/** The structs whose sample, or what it decodes to, comes back from JSON text as another value. */
export function jsonFaults(vk, layout: Layout, seed: number): string[] {
  const sample = sampler(layout, seed);
  return [...layout.structs.keys()].filter((name) => {
    const codec = vk[name];
    const value = sample(name);
    return [value, vk.decode(codec, vk.encode(codec, value))].some(
      (each) => !isDeepStrictEqual(throughJson(vk, codec, each), each),
    );
  });
}
