import { describe, expect, test } from 'vitest';
import * as vk from 'vkts';
import { loadVulkan } from 'vkts/commands';
import { profiles, referenceDevice } from 'vkts/reference';
import { chooseDevice, createPortableInstance, type DeviceRequirements } from 'vkts/setup';
import { withValidation } from 'vkts/validate';
import { choose, chosen, enabled, problems, SURFACE, version } from './fake-gpus.js';

const RENDERING = [
  'VK_KHR_create_renderpass2',
  'VK_KHR_depth_stencil_resolve',
  'VK_KHR_dynamic_rendering',
];

describe('a feature', () => {
  const features = ['samplerAnisotropy', 'multiview', 'dynamicRendering'] as const;
  const gpu = { features: [...features], extensions: RENDERING };
  const core = ['samplerAnisotropy'];
  const on1_2 = {
    core,
    VULKAN_1_1: ['multiview'],
    DYNAMIC_RENDERING: ['dynamicRendering'],
    extensions: ['VK_KHR_dynamic_rendering'],
  };

  test("is in its version's struct, or in its own with its extensions on an older device", () => {
    expect(enabled([{ ...gpu, minor: 3 }], { features })).toEqual({
      core,
      VULKAN_1_1: ['multiview'],
      VULKAN_1_3: ['dynamicRendering'],
    });
    expect(enabled([{ ...gpu, minor: 2 }], { features })).toEqual(on1_2);
    expect(enabled([{ ...gpu, minor: 1 }], { features })).toEqual({
      core,
      MULTIVIEW: ['multiview'],
      DYNAMIC_RENDERING: ['dynamicRendering'],
      extensions: RENDERING,
    });
  });

  test("goes by the instance's version where that is lower", () => {
    expect(enabled([gpu], { features }, { minor: 2 })).toEqual(on1_2);
    expect(chosen([gpu], {}, { minor: 2 }).apiVersion).toBe(version(2));
  });

  test('goes by apiVersion on an instance that other code made', () => {
    expect(enabled([gpu], { features, apiVersion: version(2) }, { minor: null })).toEqual(on1_2);
  });

  test("stays in its version's struct when its extension is asked for too", () => {
    expect(
      enabled([gpu], { features: ['dynamicRendering'], extensions: ['VK_KHR_dynamic_rendering'] }),
    ).toEqual({
      VULKAN_1_3: ['dynamicRendering'],
      extensions: ['VK_KHR_dynamic_rendering'],
    });
  });

  test('that was left out of a promotion still takes its extension', () => {
    const extensions = ['VK_EXT_extended_dynamic_state2'];
    const name = 'extendedDynamicState2LogicOp';
    expect(enabled([{ features: [name], extensions }], { features: [name] })).toEqual({
      EXTENDED_DYNAMIC_STATE_2_EXT: [name],
      extensions,
    });
  });

  test('takes the extension that the device has, of two with the same struct', () => {
    const features = ['nullDescriptor'] as const;
    const [KHR, EXT] = ['VK_KHR_robustness2', 'VK_EXT_robustness2'] as const;
    const on = (extensions: string[], more = {}) =>
      enabled([{ features: [...features], extensions }], { features, ...more }).extensions;
    expect([on([EXT]), on([EXT, KHR]), on([EXT, KHR], { extensions: [EXT] })]).toEqual([
      [EXT],
      [KHR],
      [EXT],
    ]);
  });

  test('with no struct of its own is its extension before its version, and goes with it after', () => {
    const extensions = ['VK_KHR_draw_indirect_count' as const];
    const features = ['drawIndirectCount' as const];
    expect(enabled([{ minor: 1, extensions }], { features })).toEqual({ extensions });
    expect(enabled([{ features, extensions }], { extensions })).toEqual({
      VULKAN_1_2: features,
      extensions,
    });
  });

  test('brings the feature that it is valid only with', () => {
    const gpu = { features: ['robustBufferAccess2'], extensions: ['VK_EXT_robustness2'] };
    const needs: DeviceRequirements = { features: ['robustBufferAccess2'] };
    expect(problems([gpu], needs)).toEqual([
      'The feature robustBufferAccess2 needs the feature robustBufferAccess.',
    ]);
    gpu.features.push('robustBufferAccess');
    expect(enabled([gpu], needs).core).toEqual(['robustBufferAccess']);
  });
});

test('robustBufferAccess goes with updating buffers after binding only where a property allows', () => {
  const update = 'descriptorBindingStorageBufferUpdateAfterBind';
  const features = ['robustBufferAccess', update] as const;
  const robust = { features: [...features, 'robustBufferAccessUpdateAfterBind'] };
  const plain = { features: [...features] };
  expect(chosen([robust], { features }).features).toEqual(new Set(features));
  expect(problems([plain], { features })).toEqual([
    `It cannot have both robustBufferAccess and ${update}, as it lacks the property robustBufferAccessUpdateAfterBind.`,
  ]);
  expect(enabled([plain], { features: [update], optionalFeatures: features })).toEqual({
    VULKAN_1_2: [update],
  });
});

describe('a name that rival extensions share', () => {
  const [EXT, NV] = ['VK_EXT_mesh_shader', 'VK_NV_mesh_shader'] as const;
  const features = ['meshShader' as const];

  test('means the most standard, unless another is listed', () => {
    const gpu = { features, extensions: [NV, EXT] };
    expect(enabled([gpu], { features })).toEqual({ MESH_SHADER_EXT: features, extensions: [EXT] });
    expect(enabled([gpu], { features, extensions: [NV] })).toEqual({
      MESH_SHADER_NV: features,
      extensions: [NV],
    });
  });

  test('never falls back to one with other commands', () => {
    expect(problems([{ features, extensions: [NV] }], { features })).toEqual([
      `The feature meshShader needs ${EXT}. For the one of ${NV}, list that extension.`,
    ]);
  });

  test('follows the other features, in any order', () => {
    const features = ['deviceGeneratedCommands' as const, 'deviceGeneratedCompute' as const];
    const extensions = [
      'VK_NV_device_generated_commands',
      'VK_NV_device_generated_commands_compute',
    ];
    const gpu = { features, extensions: [...extensions, 'VK_EXT_device_generated_commands'] };
    expect(enabled([gpu], { features }).extensions).toEqual(extensions);
  });

  test('is not enabled in core beside its rival', () => {
    const features = ['bufferDeviceAddress' as const];
    const extensions = ['VK_EXT_buffer_device_address' as const];
    const gpus = [{ features, extensions }];
    expect(enabled(gpus, { features, extensions })).toEqual({
      BUFFER_DEVICE_ADDRESS_EXT: features,
      extensions,
    });
    expect(enabled(gpus, { features, optionalExtensions: extensions })).toEqual({
      VULKAN_1_2: features,
    });
  });
});

describe('an extension', () => {
  const QUERY = [
    'VK_KHR_acceleration_structure',
    'VK_KHR_deferred_host_operations',
    'VK_KHR_ray_query',
  ];

  test('comes with what it depends on, and nothing that the version has', () => {
    const gpu = { extensions: [...QUERY, 'VK_KHR_spirv_1_4', 'VK_KHR_buffer_device_address'] };
    expect(enabled([gpu], { extensions: ['VK_KHR_ray_query'] })).toEqual({ extensions: QUERY });
  });

  test('that is optional and fails leaves none of them behind', () => {
    const gpu = { extensions: QUERY, features: ['wideLines'] };
    expect(enabled([gpu], { optionalFeatures: ['rayQuery', 'wideLines', 'logicOp'] })).toEqual({
      core: ['wideLines'],
    });
  });

  test('of the instance is said to be one', () => {
    const gpu = { extensions: ['VK_KHR_swapchain', 'VK_EXT_swapchain_maintenance1'] };
    const extensions = [
      'VK_EXT_debug_utils',
      'VK_EXT_swapchain_maintenance1',
      'VK_KHR_surface',
    ] as const;
    expect(problems([gpu], { extensions })).toEqual([
      'VK_EXT_debug_utils is an instance extension, and must be enabled in vkCreateInstance.',
      'The extension VK_EXT_swapchain_maintenance1 needs the instance extension VK_EXT_surface_maintenance1 (enable it in vkCreateInstance).',
    ]);
    expect(enabled([gpu], { extensions: ['VK_KHR_surface'] })).toEqual({});
  });

  test("that Vulkan 1.1 forbids goes by the device's own version", () => {
    const extensions = ['VK_AMD_negative_viewport_height' as const];
    expect(enabled([{ minor: 0, extensions }], { extensions })).toEqual({ extensions });
    expect(problems([{ minor: 1, extensions }], { extensions }, { minor: 0 })).toEqual([
      `The extension ${extensions[0]} needs a device that has only Vulkan 1.0.`,
    ]);
  });

  test('is refused beside one that it conflicts with', () => {
    const extensions = [
      'VK_KHR_buffer_device_address' as const,
      'VK_EXT_buffer_device_address' as const,
    ];
    expect(problems([{ extensions }], { extensions })).toEqual([
      `${extensions.join(' and ')} cannot be enabled together.`,
    ]);
  });
});

test('the portability subset is enabled where it is offered, and other devices have its features', () => {
  const extensions = ['VK_KHR_portability_subset'];
  const features = ['triangleFans' as const];
  expect(enabled([{ extensions }])).toEqual({ extensions });
  expect(enabled([{ extensions, features }], { features })).toEqual({
    PORTABILITY_SUBSET_KHR: features,
    extensions,
  });
  expect(problems([{ extensions }], { features })).toEqual(['It lacks the feature triangleFans.']);
  expect(enabled([{}], { features })).toEqual({});
  expect(chosen([{}], { features }).features.has('triangleFans')).toBe(true);
});

describe('queues', () => {
  const presenter = { extensions: ['VK_KHR_swapchain'] };

  test('for compute and transfer are dedicated ones where there are any', () => {
    const queues = ['graphics', 'compute', 'transfer'] as const;
    expect(chosen([{ queueFlags: [1, 7, 6, 4] }], { queues }).queueFamilies).toEqual({
      graphics: 1,
      compute: 2,
      transfer: 3,
    });
    const { queueFamilies, createInfo } = chosen([{ queueFlags: [3] }], { queues });
    expect(queueFamilies).toEqual({ graphics: 0, compute: 0, transfer: 0 });
    expect(createInfo.pQueueCreateInfos).toEqual([{ queueFamilyIndex: 0, pQueuePriorities: [1] }]);
  });

  test('draw and present from one family if any can, and from two if not', () => {
    const on = (queueFlags: number[], presenting: number[]) =>
      chosen([{ ...presenter, queueFlags, presenting }], { surface: SURFACE });
    expect(on([7, 6, 7], [1, 2]).queueFamilies).toEqual({ graphics: 2, present: 2 });
    expect(on([7, 6], [1]).queueFamilies).toEqual({ graphics: 0, present: 1 });
    expect(on([7, 6], [1]).createInfo.pQueueCreateInfos).toHaveLength(2);
  });
});

test('the best kind of GPU that will do is chosen, unless the program gives an order', () => {
  const gpus = [
    { type: 4, features: ['logicOp'] },
    { type: 1, features: ['logicOp'] },
    { type: 2 },
  ];
  expect(chosen(gpus).physicalDevice).toBe(3n);
  expect(chosen(gpus, { features: ['logicOp'] }).physicalDevice).toBe(2n);
  expect(chosen(gpus, { physicalDevices: [1n, 3n] as vk.VkPhysicalDevice[] }).physicalDevice).toBe(
    1n,
  );
});

test('a refusal says all that each GPU lacks', () => {
  const old = { name: 'Old', minor: 1, extensions: ['VK_KHR_swapchain'], presenting: [] };
  const server = { name: 'Server', queueFlags: [6], features: ['samplerAnisotropy'] };
  const features = ['dynamicRendering', 'samplerAnisotropy'] as const;
  expect(
    choose([old, server], { apiVersion: version(3), features, surface: SURFACE }, { minor: 2 }),
  ).toEqual({
    ok: false,
    message: `No GPU meets the requirements.
  Old
    The program needs Vulkan 1.3 (the device has Vulkan 1.1).
    The feature dynamicRendering needs Vulkan 1.3 (the device has Vulkan 1.1) or VK_KHR_dynamic_rendering.
    It lacks the feature samplerAnisotropy.
    It has no queue that presents to the surface.
  Server
    The program needs Vulkan 1.3 (the instance's apiVersion is Vulkan 1.2).
    It lacks the extension VK_KHR_swapchain.
    The feature dynamicRendering needs Vulkan 1.3 (the instance's apiVersion is Vulkan 1.2) or VK_KHR_dynamic_rendering.
    It has no graphics queue.`,
  });
  expect(choose([])).toEqual({ ok: false, message: 'There is no GPU to choose from.' });
});

test.each<[unknown, string]>([
  [
    { features: ['logicOp', 'dynamicRendring'] },
    'features[1] is "dynamicRendring", which is not a feature. Did you mean dynamicRendering?',
  ],
  [
    { extensions: ['VK_KHR_swapchian'] },
    'extensions[0] is "VK_KHR_swapchian", which is not an extension. Did you mean VK_KHR_swapchain?',
  ],
  [{ features: { logicOp: true } }, 'features is an object, but must be an array'],
  [{ feature: [] }, 'feature is not a requirement. Did you mean features?'],
  [{ apiVersion: 1.3 }, 'apiVersion is 1.3, but must be a version such as VK_API_VERSION_1_1'],
  [{ queues: [] }, 'queues is empty, but a device needs a queue'],
  [{ surface: 0n }, 'surface is 0n, but must be a VkSurfaceKHR'],
  [null, 'requirements is null, but must be an object'],
])('%o throws', (requirements, message) => {
  expect(() => choose([{}], requirements as never)).toThrow(
    new TypeError(`chooseDevice: ${message}`),
  );
});

test.each([0, vk.VK_API_VERSION_1_3])(
  'the reference device takes the choice, with apiVersion %i',
  (apiVersion) => {
    const reference = referenceDevice({ surface: profiles.wayland });
    const global = loadVulkan(withValidation(reference.driver));
    const ppEnabledExtensionNames = [
      ...reference.surfaceExtensions,
      'VK_KHR_get_surface_capabilities2',
      'VK_KHR_surface_maintenance1',
    ];
    const instance = createPortableInstance(global, {
      pApplicationInfo: { apiVersion },
      ppEnabledExtensionNames,
    });
    const vki = global.forInstance(instance);
    expect(vki.apiVersion).toBe(apiVersion);

    const surface = reference.createSurface(vki, instance);
    const choice = chooseDevice(vki, instance, { features: ['swapchainMaintenance1'], surface });
    if (!choice.ok) throw new Error(choice.message);
    const vkd = vki.forDevice(vki.vkCreateDevice(choice.physicalDevice, choice.createInfo));
    expect(vkd.enabledExtensions).toEqual(
      new Set(['VK_KHR_swapchain', 'VK_KHR_swapchain_maintenance1']),
    );
    expect(choice.apiVersion).toBe(version(apiVersion ? 1 : 0));
  },
);
