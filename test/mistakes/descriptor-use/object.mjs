// The image in a descriptor, against how a shader declares and samples it.
import { mistake, mistakesOf } from '../cases.js';
import { partsOf } from './parts.js';

const dispatching = mistakesOf('vkCmdDispatch');

export default (VK) => {
  const { sample } = partsOf(VK);
  const PLAIN = 'texture(t, vec2(0))';
  const format = VK.FORMAT_R32_UINT;
  const samples = (count) => ({ image: { samples: count } });

  return [
    dispatching('flat-view-for-a-cube', 'viewType-07752', (s, pick) =>
      sample(s, ...pick(['sampler2D t', PLAIN], ['samplerCube t', 'texture(t, vec3(1))'])),
    ),
    dispatching('integers-read-as-floats', 'format-07753', (s, pick) =>
      sample(s, pick('usampler2D t', 'sampler2D t'), PLAIN, { format }),
    ),
    mistake('multisampled-image-not-resolved', 'RuntimeSpirv-samples-08725', (s, pick) =>
      sample(s, 'sampler2D t', PLAIN, samples(pick(1, 4))),
    ),
    mistake('plain-image-read-by-sample', 'RuntimeSpirv-samples-08726', (s, pick) =>
      sample(s, 'sampler2DMS t', 'texelFetch(t, ivec2(0), 0)', samples(pick(4, 1))),
    ),
    dispatching('integers-filtered', 'magFilter-04553', (s, pick) =>
      sample(s, 'usampler2D t', PLAIN, {
        format,
        sampler: { minFilter: pick(VK.FILTER_NEAREST, VK.FILTER_LINEAR) },
      }),
    ),
    dispatching('integers-filtered-between-levels', 'mipmapMode-04770', (s, pick) => {
      const mipmapMode = pick(VK.SAMPLER_MIPMAP_MODE_NEAREST, VK.SAMPLER_MIPMAP_MODE_LINEAR);
      sample(s, 'usampler2D t', PLAIN, { format, sampler: { mipmapMode } });
    }),
    dispatching('colours-compared-as-depths', 'None-06479', (s, pick) =>
      sample(s, 'sampler2DShadow t', 'texture(t, vec3(0))', {
        sampler: { compareEnable: true },
        ...pick(
          { format: VK.FORMAT_D32_SFLOAT, aspectMask: VK.IMAGE_ASPECT_DEPTH_BIT },
          { format: VK.FORMAT_R8G8B8A8_UNORM },
        ),
      }),
    ),
  ];
};
