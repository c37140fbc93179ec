import type { Program } from './fault.js';
import type { Scene } from './scene.js';

/** Asks about one surface, which may be null. */
export type Query = (scene: Scene, surface: bigint) => unknown;

export function onUnsupportedSurface(query: Query): Program {
  return ({ open, pick }) => {
    const scene = open({ surface: { queueFamilySupport: [false, pick(true, false)] } });
    query(scene, scene.surface);
  };
}

export function onNullSurface(query: Query, instanceExtensions: string[] = []): Program {
  return ({ open, pick }) => {
    const scene = open({ instanceExtensions });
    query(scene, pick(scene.surface, 0n));
  };
}
