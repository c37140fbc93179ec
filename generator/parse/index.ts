import { about, InputError, quote } from '../errors.js';
import { parseCommands } from './commands.js';
import { parseExpression } from './expression.js';
import { checkSchema } from './known-schema.js';
import { parseExtensions, parseFeatures } from './providers.js';
import { toRegistry } from './registry-schema.js';
import type { Feature, Registry, TypeDefinition } from './registry.js';
import { parseTables } from './tables.js';
import { parseTypes } from './types.js';
import { parseValues } from './values.js';
import { children, parseXml, type XmlElement } from './xml.js';

export interface XmlFile {
  /** For messages. */
  readonly path: string;
  readonly text: string;
}

export interface Parsed {
  readonly registry: Registry;
  readonly warnings: readonly string[];
}

/** Parses vk.xml, and the video.xml that defines its `StdVideo*` types, into one registry. */
export function parseRegistry(vk: XmlFile, video?: XmlFile): Parsed {
  const main = parseFile(vk, parseVk);
  if (!video) return main;
  const codecs = parseFile(video, (root) => parseVideo(root, main.registry));

  // Each file declares, without defining, types that the other defines.
  const defined = new Set(codecs.registry.types.filter(isDefinition).map(({ name }) => name));
  const types = main.registry.types.filter((type) => isDefinition(type) || !defined.has(type.name));
  const present = new Set(types.map(({ name }) => name));
  return {
    registry: {
      ...main.registry,
      types: [...types, ...codecs.registry.types.filter(({ name }) => !present.has(name))],
      values: [...main.registry.values, ...codecs.registry.values],
      extensions: [...main.registry.extensions, ...codecs.registry.extensions],
    },
    warnings: [...main.warnings, ...codecs.warnings],
  };
}

function isDefinition(type: TypeDefinition): boolean {
  return type.kind !== 'external';
}

function parseFile(
  { path, text }: XmlFile,
  parseRoot: (root: XmlElement, warnings: string[]) => Registry,
): Parsed {
  return about(path, () => {
    const root = parseXml(text);
    if (root.tag !== 'registry') {
      throw new InputError(
        `the file is not a Vulkan registry: its root is <${root.tag}>, not <registry>`,
      );
    }
    checkIsVulkan(root);
    const warnings = checkSchema(root);
    const parsed = parseRoot(root, warnings);
    const types = parsed.types.map((type) => withoutUnreadableMacro(type, warnings));
    return {
      // The round trip drops undefined keys, so a registry from XML equals one from api.json.
      registry: toRegistry(JSON.parse(JSON.stringify({ ...parsed, types }))),
      warnings: warnings.map((warning) => `${path}: ${warning}`),
    };
  });
}

/** A newer registry may use C that we do not read. Only what then needs the macro is an error. */
function withoutUnreadableMacro(type: TypeDefinition, warnings: string[]): TypeDefinition {
  try {
    if (type.kind === 'macro') parseExpression(type.body);
    return type;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    warnings.push(`the macro ${quote(type.name)} is left out: ${error.message}`);
    return { kind: 'directive', name: type.name, apis: type.apis };
  }
}

const OTHER_REGISTRIES: Readonly<Record<string, string>> = {
  GL: 'OpenGL (gl.xml)',
  EGL: 'EGL (egl.xml)',
  GLX: 'GLX (glx.xml)',
  WGL: 'WGL (wgl.xml)',
  XR: 'OpenXR (xr.xml)',
  CL: 'OpenCL (cl.xml)',
};

function checkIsVulkan(root: XmlElement): void {
  const prefix = children(root, 'feature')[0]?.attributes.name?.split('_')[0] ?? '';
  if (Object.hasOwn(OTHER_REGISTRIES, prefix)) {
    throw new InputError(
      `the file is not a Vulkan registry: it is the one for ${OTHER_REGISTRIES[prefix]}`,
    );
  }
}

function parseVk(root: XmlElement, warnings: string[]): Registry {
  const features = parseFeatures(root);
  const extensions = parseExtensions(root);
  if (!features.some(({ apis }) => apis.includes('vulkan'))) {
    throw new InputError(
      extensions.some(({ name }) => name.startsWith('vulkan_video_codec'))
        ? 'this is video.xml, the video codec registry. Pass the vk.xml that lies beside it.'
        : 'the file is not a Vulkan registry: it has no <feature> for the vulkan API',
    );
  }
  const types = parseTypes(root);
  const version = releaseOf(types, features);
  const values = parseValues(root);
  const commands = parseCommands(root);
  return { version, types, values, commands, features, extensions, ...parseTables(root, warnings) };
}

function parseVideo(root: XmlElement, { version }: Registry): Registry {
  if (children(root, 'feature').length > 0) {
    throw new InputError(
      'the file is not the video codec registry: it defines API versions, as vk.xml does',
    );
  }
  return {
    version,
    types: parseTypes(root),
    values: parseValues(root),
    commands: [],
    features: [],
    extensions: parseExtensions(root, 'video'),
  };
}

/** The newest core version, and `VK_HEADER_VERSION` as its patch number. */
function releaseOf(types: readonly TypeDefinition[], features: readonly Feature[]): string {
  const header = types.find(
    ({ name, apis }) => name === 'VK_HEADER_VERSION' && (apis?.includes('vulkan') ?? true),
  );
  if (header && header.kind !== 'macro') {
    throw new InputError('VK_HEADER_VERSION has no #define. Were its line breaks removed?');
  }
  const numbers = features.filter(({ apis }) => apis.includes('vulkan')).map((f) => f.number);
  const newest = numbers.toSorted((a, b) => a.localeCompare(b, 'en', { numeric: true })).at(-1);
  return `${newest}.${header?.body ?? 0}`;
}
