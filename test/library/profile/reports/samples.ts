// Small reports in the shapes that vulkaninfo has printed, for a device that does not exist.

export const PREAMBLE = `==========
VULKANINFO
==========

Vulkan Instance Version: 1.4.300

Layers: count = 1
=================
VK_LAYER_example (An example) Vulkan version 1.4.300, layer version 1:
	Devices: count = 1
		GPU id = 0 (Example GPU (rev 2))
		Layer-Device Extensions: count = 0

`;

export const SECTION = `Presentable Surfaces:
=====================
GPU id : 0 (Example GPU (rev 2)) [VK_KHR_wayland_surface]:
	Surface type = VK_KHR_wayland_surface
	Formats: count = 2
		SurfaceFormat[0]:
			format = FORMAT_B8G8R8A8_SRGB
			colorSpace = COLOR_SPACE_SRGB_NONLINEAR_KHR
		SurfaceFormat[1]:
			format = FORMAT_A2B10G10R10_UNORM_PACK32
			colorSpace = COLOR_SPACE_HDR10_ST2084_EXT
	Present Modes: count = 2
		PRESENT_MODE_MAILBOX_KHR
		PRESENT_MODE_FIFO_KHR
	VkSurfaceCapabilitiesKHR:
	-------------------------
		minImageCount = 3
		maxImageCount = 12
		currentExtent:
			width  = 4294967295
			height = 4294967295
		minImageExtent:
			width  = 1
			height = 1
		maxImageExtent:
			width  = 8192
			height = 4096
		maxImageArrayLayers = 1
		supportedTransforms: count = 2
			SURFACE_TRANSFORM_IDENTITY_BIT_KHR
			SURFACE_TRANSFORM_ROTATE_180_BIT_KHR
		currentTransform = SURFACE_TRANSFORM_IDENTITY_BIT_KHR
		supportedCompositeAlpha: count = 2
			COMPOSITE_ALPHA_OPAQUE_BIT_KHR
			COMPOSITE_ALPHA_PRE_MULTIPLIED_BIT_KHR
		supportedUsageFlags: count = 3
			IMAGE_USAGE_TRANSFER_DST_BIT
			IMAGE_USAGE_COLOR_ATTACHMENT_BIT
			IMAGE_USAGE_INPUT_ATTACHMENT_BIT
	VkSurfaceProtectedCapabilitiesKHR:
	----------------------------------
		supportsProtected = true

	VK_KHR_surface_maintenance1:
	----------------------------
		PRESENT_MODE_MAILBOX_KHR:
			minImageCount = 4
			maxImageCount = 12
			VkSurfacePresentModeCompatibilityKHR:
				presentModeCount = 1
				pPresentModes: count = 1
					PRESENT_MODE_MAILBOX_KHR
		PRESENT_MODE_FIFO_KHR:
			minImageCount = 2
			maxImageCount = 10
			VkSurfacePresentScalingCapabilitiesKHR:
				supportedPresentScaling: count = 1
					PRESENT_SCALING_STRETCH_BIT_KHR
				supportedPresentGravityX:
					None
				supportedPresentGravityY: count = 1
					PRESENT_GRAVITY_MAX_BIT_KHR
				minScaledImageExtent:
					width  = 1
					height = 1
				maxScaledImageExtent:
					width  = 16384
					height = 8192
			VkSurfacePresentModeCompatibilityKHR:
				presentModeCount = 2
				pPresentModes: count = 2
					PRESENT_MODE_FIFO_KHR
					PRESENT_MODE_MAILBOX_KHR

`;

export const REST = `
Device Properties and Extensions:
=================================
GPU0:
	deviceName = Example GPU (rev 2)
	Formats: count = 1
		FORMAT_R8_UNORM
`;

export const DUMP = PREAMBLE + SECTION + REST;

export const DEVICE = 'Example GPU (rev 2)';

/** What `SECTION` says, with the values of vulkan_core.h. */
export const PROFILE = {
  formatVersion: 1,
  platform: 'VK_KHR_wayland_surface',
  capabilities: {
    minImageCount: 3,
    maxImageCount: 12,
    currentExtent: { width: 0xffffffff, height: 0xffffffff },
    minImageExtent: { width: 1, height: 1 },
    maxImageExtent: { width: 8192, height: 4096 },
    maxImageArrayLayers: 1,
    supportedTransforms: 5,
    currentTransform: 1,
    supportedCompositeAlpha: 3,
    supportedUsageFlags: 0x92,
  },
  formats: [
    { format: 50, colorSpace: 0 },
    { format: 64, colorSpace: 1000104008 },
  ],
  presentModes: [1, 2],
  supportsProtected: true,
  presentModeDetails: [
    { presentMode: 1, minImageCount: 4, maxImageCount: 12, compatibleModes: [1] },
    {
      presentMode: 2,
      minImageCount: 2,
      maxImageCount: 10,
      compatibleModes: [2, 1],
      scaling: {
        supportedPresentScaling: 4,
        supportedPresentGravityX: 0,
        supportedPresentGravityY: 2,
        minScaledImageExtent: { width: 1, height: 1 },
        maxScaledImageExtent: { width: 16384, height: 8192 },
      },
    },
  ],
};

export const OLD_SECTION = `Presentable Surfaces:
=====================
GPU id       : 1 (Old GPU)
Surface type : VK_KHR_wayland_surface
Formats:		count = 3
	B8G8R8A8_UNORM
	R5G6B5_UNORM_PACK16
	B8G8R8A8_UNORM
Present Modes:		count = 2
	FIFO_RELAXED_KHR
	FIFO_KHR

VkSurfaceCapabilitiesKHR:
=========================
	minImageCount       = 2
	currentExtent:
		width       = -1
		height      = -1
	supportedTransform:
		VK_SURFACE_TRANSFORM_IDENTITY_BIT_KHR
		VK_SURFACE_TRANSFORM_ROTATE_90_BIT_KHR
	currentTransform:
		VK_SURFACE_TRANSFORM_ROTATE_90_BIT_KHR
	supportedUsageFlags:
		VK_IMAGE_USAGE_SAMPLED_BIT
		VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT
`;

const utf16 = (text: string) => Buffer.from(text, 'utf16le');
const crlf = (text: string) => text.replaceAll('\n', '\r\n');

/** The ways in which a text is changed on its way into a bug report. */
export const MANGLINGS: Record<string, (text: string) => string | Uint8Array> = {
  'as UTF-8 bytes': (text) => Buffer.from(text),
  'with a byte-order mark': (text) => Buffer.from(`\ufeff${text}`),
  'as PowerShell saves it': (text) => utf16(`\ufeff${crlf(text)}`),
  'as UTF-16 with no mark': utf16,
  'as big-endian UTF-16': (text) => utf16(`\ufeff${text}`).swap16(),
  'as UTF-16 read as UTF-8': (text) => utf16(`\ufeff${text}`).toString('utf8'),
  'with CRLF': crlf,
  'with doubled carriage returns': (text) => text.replaceAll('\n', '\r\r\n'),
  'with CR alone': (text) => text.replaceAll('\n', '\r'),
  'with spaces for tabs': (text) => text.replaceAll('\t', '    '),
  'with no-break spaces for tabs': (text) => text.replaceAll('\t', '\u00a0 '),
  'with no indentation': (text) => text.replace(/^\t+/gm, ''),
  'with trailing spaces': (text) => text.replaceAll('\n', '  \n'),
  'with no final newline': (text) => text.trimEnd(),
  'double spaced': (text) => text.replaceAll('\n', '\n\n'),
  'in a fence': (text) => `\`\`\`\n${text}\n\`\`\``,
  'in a fence among others': (text) =>
    `It crashes in\n~~~js\n{\nminImageCount = 2;\nfail("surface lost");\n}\n~~~\n<details>\n\n\`\`\`console\n${text}\n\`\`\`\nSEE_ABOVE\n</details>`,
  'quoted in a reply': (text) => text.replace(/^/gm, '> '),
  'after coloured warnings': (text) =>
    `\u001b[33mWARNING: [Loader Message] no layer\u001b[0m\n${text}`,
};
