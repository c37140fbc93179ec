// The specification allows these, but Khronos's layer 1.4.341 reports each.
import { having, legal } from '../cases.js';
import { partsOf } from '../descriptor-use/parts.js';

export default (VK) => {
  const { SSBO, storing, setOf, dispatch, sample } = partsOf(VK);
  const LINEAR_ON_INTEGERS = {
    format: VK.FORMAT_R32_UINT,
    sampler: { magFilter: VK.FILTER_LINEAR },
  };

  return [
    legal(
      'unused-binding-written-while-pending',
      (s) => {
        const flags = VK.DESCRIPTOR_BINDING_UPDATE_UNUSED_WHILE_PENDING_BIT;
        const bound = setOf(s, [[SSBO], [SSBO, { flags }]]);
        bound.fill();
        const { finish } = s.hold(dispatch(s, storing(), bound));
        bound.fill(1, { dstBinding: 1 });
        finish();
      },
      having('descriptorBindingUpdateUnusedWhilePending'),
    ),
    legal('integers-fetched-past-a-linear-sampler', (s) =>
      sample(s, 'usampler2D t', 'texelFetch(t, ivec2(0), 0)', LINEAR_ON_INTEGERS),
    ),
    legal('two-types-share-a-binding', (s) =>
      sample(
        s,
        ['sampler2D t', 'usampler2D u'],
        'if (gl_WorkGroupID.x == 0) texture(t, vec2(0)); else texture(u, vec2(0))',
      ),
    ),
    legal('filtered-only-in-a-branch-not-taken', (s) =>
      sample(
        s,
        'usampler2D t',
        'if (gl_WorkGroupID.x > 0) texture(t, vec2(0))',
        LINEAR_ON_INTEGERS,
      ),
    ),
  ];
};
