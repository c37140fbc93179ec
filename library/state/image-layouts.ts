import type { ObjectState } from './object-state.js';
import { newStamp } from './stamps.js';
import { SubresourceMap, type Span } from './subresource-map.js';

/** Stands for a layout that cannot be known, and so matches any. */
export const UNKNOWN_LAYOUT = -1;

/** A layout, and the command that put subresources in it or that needs them in it. */
export interface LayoutMark {
  readonly layout: number;
  /** Absent for the layout that an image starts in. */
  readonly command?: string | undefined;
  readonly origin?: string | undefined;
  /** The rule by which the command needs it. Absent for a transition. */
  readonly id?: string | undefined;
}

export type LayoutMap = SubresourceMap<LayoutMark | undefined>;

/** What one command does with some subresources. */
export interface LayoutStep {
  readonly image: ImageLayouts;
  readonly spans: readonly Span[];
  readonly expects?: number | undefined;
  readonly leaves?: number | undefined;
  /** The end of the id of the rule that it breaks if `expects` is not met. */
  readonly rule?: string;
  /** Where the command names the layout that it expects. */
  readonly path?: string;
  /** What names that layout, if the end of `path` does not. */
  readonly subject?: string;
  /** For a step that was recorded earlier, and is now executed. */
  readonly recorded?: LayoutMark;
}

/** Work that the layer cannot follow, and that may have changed the layout of any image. */
export const UNSEEN_WORK = 'unseen work';

export type LayoutSteps = readonly (LayoutStep | typeof UNSEEN_WORK)[];

/** What a mark takes from a call. Its line is asked for only if a mark is made, as that is costly. */
export interface Caller {
  readonly name: string;
  readonly origin: string | undefined;
}

export function transitionBy(step: LayoutStep, layout: number, call: Caller): LayoutMark {
  return step.recorded ?? { layout, command: call.name, origin: call.origin, id: undefined };
}

/** `owner` is the struct whose name the rule goes by, in place of the command's. */
export function needOf(step: LayoutStep, layout: number, call: Caller, owner?: string): LayoutMark {
  if (step.recorded) return step.recorded;
  const id = `VUID-${owner ?? call.name}-${step.rule}`;
  return { layout, command: call.name, origin: call.origin, id };
}

function isSameMark(a: LayoutMark | undefined, b: LayoutMark | undefined): boolean {
  if (!a || !b) return a === b;
  return a.layout === b.layout && a.command === b.command && a.origin === b.origin && a.id === b.id;
}

/** An image's subresources are numbered by aspect, then by level, then by layer. */
export interface ImageShape {
  readonly aspects: readonly ('color' | 'depth' | 'stencil')[];
  readonly levels: number;
  readonly layers: number;
  readonly initialLayout: number;
}

/** For each device, the stamp of its last unseen work. */
const forgottenAt = new WeakMap<ObjectState, number>();

/** Makes the layouts of all of a device's images unknown, without visiting them. */
export function forgetLayouts(device: ObjectState | undefined): void {
  if (device) forgottenAt.set(device, newStamp());
}

/** The layouts of one image, once all that has been submitted has run. */
export class ImageLayouts {
  readonly object: ObjectState;
  readonly shape: ImageShape;
  #submitted: LayoutMap;
  #knownSince: number;

  /** `createdAt` is the stamp that the image got when it was made. */
  constructor(object: ObjectState, shape: ImageShape, createdAt: number) {
    this.object = object;
    this.shape = shape;
    this.#submitted = this.newMap({ layout: shape.initialLayout });
    this.#knownSince = createdAt;
  }

  get submitted(): LayoutMap {
    const { root } = this.object;
    if (root && (forgottenAt.get(root) ?? 0) > this.#knownSince) {
      this.#submitted = this.newMap({ layout: UNKNOWN_LAYOUT });
      this.#knownSince = newStamp();
    }
    return this.#submitted;
  }

  newMap(initial?: LayoutMark): LayoutMap {
    const { aspects, levels, layers } = this.shape;
    return new SubresourceMap(aspects.length * levels * layers, initial, isSameMark);
  }
}
