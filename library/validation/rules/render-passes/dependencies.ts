import {
  VK_DEPENDENCY_BY_REGION_BIT,
  VK_SUBPASS_EXTERNAL,
  VkPipelineStageFlagBits,
  VkSubpassDependency,
} from '../../../../generated/index.js';
import type { Requires } from '../../../common/names.js';
import { optional, type ChainHead } from '../../../common/optional.js';
import { namesOf } from '../../../common/wording.js';
import { combine, structRules, type Verdict } from '../../rule.js';
import { unsupportedAccess } from '../synchronization/access-stages.js';
import { passRules, type Pass } from './pass.js';
import { at, rulesWithin, type Check } from './subjects.js';

export const requires: Requires = [
  'VkSubpassDependency',
  'VK_SUBPASS_EXTERNAL',
  'VkDependencyFlagBits',
  'VkPipelineStageFlagBits',
];

type Dependency = VkSubpassDependency & Partial<ChainHead>;
type DependencyCheck = (dependency: Dependency) => Verdict;
type End = 'src' | 'dst';

type Stem<Name> = Name extends `VK_PIPELINE_STAGE_${infer Stage}_BIT` ? Stage : never;

function stageMask(...stages: Stem<keyof typeof VkPipelineStageFlagBits>[]): number {
  return stages.reduce(
    (all, stage) => all | VkPipelineStageFlagBits[`VK_PIPELINE_STAGE_${stage}_BIT`],
    0,
  );
}

const NOT_GRAPHICS = stageMask('COMPUTE_SHADER', 'TRANSFER', 'HOST');
const FRAMEBUFFER_SPACE = stageMask(
  'FRAGMENT_SHADER',
  'EARLY_FRAGMENT_TESTS',
  'LATE_FRAGMENT_TESTS',
  'COLOR_ATTACHMENT_OUTPUT',
);

const stagesText = (stages: number) => namesOf(VkPipelineStageFlagBits, stages);

/** A chained barrier takes the place of the masks. */
const hasMasks = ({ pNext = [] }: Dependency) => pNext.length === 0;

function isWithinSubpass(dependency: Dependency): boolean {
  const { srcSubpass, dstSubpass } = dependency;
  return srcSubpass === dstSubpass && srcSubpass !== VK_SUBPASS_EXTERNAL && hasMasks(dependency);
}

const forward: DependencyCheck = ({ srcSubpass, dstSubpass }) =>
  srcSubpass > dstSubpass &&
  srcSubpass !== VK_SUBPASS_EXTERNAL &&
  `srcSubpass is ${srcSubpass}, but must be VK_SUBPASS_EXTERNAL or no later than dstSubpass, which is ${dstSubpass}`;

const touchesPass: DependencyCheck = ({ srcSubpass, dstSubpass }) =>
  srcSubpass === VK_SUBPASS_EXTERNAL &&
  dstSubpass === VK_SUBPASS_EXTERNAL &&
  'srcSubpass and dstSubpass are both VK_SUBPASS_EXTERNAL, but one must be the index of a subpass';

const staysInFramebuffer: DependencyCheck = (dependency) => {
  const from = dependency.srcStageMask & FRAMEBUFFER_SPACE;
  const others = dependency.dstStageMask & ~FRAMEBUFFER_SPACE;
  return (
    isWithinSubpass(dependency) &&
    from !== 0 &&
    others !== 0 &&
    at(
      'dstStageMask',
      `has ${stagesText(others)}, but within a subpass only framebuffer-space stages may wait for ${stagesText(from)}`,
    )
  );
};

const byRegion: DependencyCheck = (dependency) =>
  isWithinSubpass(dependency) &&
  [dependency.srcStageMask, dependency.dstStageMask].every((mask) => mask & FRAMEBUFFER_SPACE) &&
  !(dependency.dependencyFlags & VK_DEPENDENCY_BY_REGION_BIT) &&
  at(
    'dependencyFlags',
    `needs VK_DEPENDENCY_BY_REGION_BIT, as the dependency is between framebuffer-space stages of subpass ${dependency.srcSubpass}`,
  );

function performed(end: End): DependencyCheck {
  return (dependency) => {
    const own = dependency[`${end}StageMask`];
    const fault = hasMasks(dependency) && unsupportedAccess(dependency[`${end}AccessMask`], own);
    return (
      fault &&
      at(
        `${end}AccessMask`,
        `has ${fault.access}, so ${end}StageMask needs ${fault.wanted}, but it has ${stagesText(own)}`,
      )
    );
  };
}

function ofGraphics(end: End): Check<Pass> {
  return ({ info }) =>
    info.pDependencies.flatMap((dependency, index) => {
      const subpass = dependency[`${end}Subpass`];
      const others = dependency[`${end}StageMask`] & NOT_GRAPHICS;
      if (!others || subpass === VK_SUBPASS_EXTERNAL || !hasMasks(dependency)) return [];
      return at(
        `pDependencies[${index}].${end}StageMask`,
        `has ${stagesText(others)}, but may have only graphics stages, as ${end}Subpass is ${subpass} and not VK_SUBPASS_EXTERNAL`,
      );
    });
}

export default combine(
  structRules(VkSubpassDependency, {
    'srcSubpass-00864': forward,
    'srcSubpass-00865': touchesPass,
    'srcSubpass-06809': staysInFramebuffer,
    'srcSubpass-02243': byRegion,
    'srcAccessMask-00868': performed('src'),
    'dstAccessMask-00869': performed('dst'),
  }),
  rulesWithin(
    optional('VkSubpassDependency2'),
    'VkSubpassDependency2',
    (dependency) => dependency,
    {
      'srcSubpass-03084': forward,
      'srcSubpass-03085': touchesPass,
      'srcSubpass-06810': staysInFramebuffer,
      'srcSubpass-02245': byRegion,
      'srcAccessMask-03088': performed('src'),
      'dstAccessMask-03089': performed('dst'),
    },
  ),
  passRules('VkRenderPassCreateInfo', {
    'pDependencies-00837': ofGraphics('src'),
    'pDependencies-00838': ofGraphics('dst'),
  }),
  passRules('VkRenderPassCreateInfo2', {
    'pDependencies-03054': ofGraphics('src'),
    'pDependencies-03055': ofGraphics('dst'),
  }),
);
