import type { Requires } from '../../../common/names.js';

// One view of the barriers of a command, whichever of the two versions it is.
export const requires: Requires = ['vkCmdPipelineBarrier'];

type Mask = number | bigint;

interface Given {
  readonly srcStageMask?: Mask;
  readonly dstStageMask?: Mask;
  readonly srcAccessMask: Mask;
  readonly dstAccessMask: Mask;
  readonly srcQueueFamilyIndex?: number;
  readonly dstQueueFamilyIndex?: number;
  readonly oldLayout?: number;
  readonly newLayout?: number;
  readonly buffer?: bigint;
  readonly image?: bigint;
}

const LISTS = ['pMemoryBarriers', 'pBufferMemoryBarriers', 'pImageMemoryBarriers'] as const;

/** The parameters of a command of the first version, or a `VkDependencyInfo`. */
export interface Dependency extends Readonly<Record<(typeof LISTS)[number], readonly Given[]>> {
  readonly srcStageMask?: number;
  readonly dstStageMask?: number;
  readonly dependencyFlags?: number;
}

export type BarrierArgs =
  | Dependency
  | { readonly pDependencyInfo: Dependency }
  | { readonly pDependencyInfos: readonly Dependency[] };

export interface Barrier extends Given {
  /** From the command. */
  readonly path: string;
}

export function dependencyOf(args: Dependency | { readonly pDependencyInfo: Dependency }) {
  return 'pDependencyInfo' in args ? args.pDependencyInfo : args;
}

function barriersIn(dependency: Dependency, prefix: string): Barrier[] {
  return LISTS.flatMap((list) =>
    dependency[list].map((barrier, index) => ({ ...barrier, path: `${prefix}${list}[${index}]` })),
  );
}

export function barriersOf(args: BarrierArgs): Barrier[] {
  if ('pDependencyInfos' in args)
    return args.pDependencyInfos.flatMap((info, at) =>
      barriersIn(info, `pDependencyInfos[${at}].`),
    );
  return barriersIn(dependencyOf(args), 'pDependencyInfo' in args ? 'pDependencyInfo.' : '');
}

export function changesFamily({ srcQueueFamilyIndex, dstQueueFamilyIndex }: Given): boolean {
  return srcQueueFamilyIndex !== dstQueueFamilyIndex;
}

export function hasFamilyChange(dependency: Dependency): boolean {
  return (
    dependency.pBufferMemoryBarriers.some(changesFamily) ||
    dependency.pImageMemoryBarriers.some(changesFamily)
  );
}
