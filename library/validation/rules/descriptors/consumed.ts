import type { BindPoint, BoundSet } from '../../../state/bind-point.js';
import type { BindingContents } from '../../../state/descriptors.js';
import type { ObjectState } from '../../../state/object-state.js';
import type { ResourceLayout } from '../../../state/pipeline-layouts.js';
import type { ShaderInterface, UsedDescriptor } from '../../../spirv/interface.js';

// The descriptors that the shaders of a bind point use, beside what is bound for them.

/** A bound pipeline or shader object. */
export interface Consumer {
  readonly object: ObjectState;
  readonly resources: ResourceLayout;
  readonly descriptors: readonly UsedDescriptor[];
  readonly usesPushConstants: boolean;
}

export interface ConsumedBinding {
  readonly consumer: Consumer;
  readonly used: UsedDescriptor;
  readonly bound: BoundSet | undefined;
  /** Absent unless a set is bound that is compatible, and whose contents are known. */
  readonly contents: BindingContents | undefined;
}

const NONE: readonly never[] = [];
const ofPipelines = new WeakMap<ObjectState, readonly Consumer[]>();

function consumerOf(
  object: ObjectState,
  resources: ResourceLayout,
  shaders: readonly ShaderInterface[],
): Consumer {
  const descriptors = shaders.flatMap((shader) => shader.descriptors);
  const usesPushConstants = shaders.some((shader) => shader.usesPushConstants);
  return { object, resources, descriptors, usesPushConstants };
}

/** None where the layer cannot tell how they get their descriptors. */
export function consumersAt(bindPoint: BindPoint): readonly Consumer[] {
  const { pipeline, shaders, isOpaque, hasRawDescriptors } = bindPoint;
  if (isOpaque || hasRawDescriptors) return NONE;
  if (!pipeline?.resources) {
    return [...(shaders?.values() ?? [])].flatMap((object) =>
      object?.resources && object.shader
        ? consumerOf(object, object.resources, [object.shader])
        : [],
    );
  }
  let consumers = ofPipelines.get(pipeline);
  if (!consumers) {
    const all = pipeline.parts().flatMap((part) => part.shaders);
    ofPipelines.set(pipeline, (consumers = [consumerOf(pipeline, pipeline.resources, all)]));
  }
  return consumers;
}

export function consumedAt(bindPoint: BindPoint): ConsumedBinding[] {
  const consumed = [];
  for (const consumer of consumersAt(bindPoint)) {
    for (const used of consumer.descriptors) {
      const bound = bindPoint.sets[used.set];
      const fits = bound?.layout?.isCompatible(consumer.resources, used.set) !== false;
      const contents =
        fits && !bound?.contents?.isOpaque ? bound?.contents?.at(used.binding) : undefined;
      consumed.push({ consumer, used, bound, contents });
    }
  }
  return consumed;
}

/** Such as `set 0, binding 1 (albedo)`. */
export function placeText({ set, binding, name }: UsedDescriptor): string {
  return `set ${set}, binding ${binding}${name ? ` (${name})` : ''}`;
}
