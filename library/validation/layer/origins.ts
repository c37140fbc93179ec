// Which line of the program made a call.

/** The layer is about ten frames deep, and a helper of `vkts/setup` adds a few. */
const MAX_FRAMES = 24;

/** V8 writes `at name (file:1:2)` or `at file:1:2`, and the other engines `name@file:1:2`. */
const FRAME = /^(?:\s*at (?:async )?(?:(.*?) \()?|(.*?)@)(.+?):(\d+):\d+\)?$/;

/** Where the package's own code lies, in this repository and in a generated copy alike. */
const OWN_FOLDER = /^(.*[\\/])(?:library|runtime)[\\/]/;
const OWN_FILE = /^(?:(?:runtime|generated|library)[\\/]|[\w-]+\.ts$)/;

interface Frame {
  readonly name: string;
  readonly file: string;
  readonly line: string;
}

/** Such as `src/mesh.ts:88`. Nothing where the engine gives no stack. */
export function callingLine(): string | undefined {
  const frames = captureFrames();
  const frame = firstOutsidePackage(frames) ?? firstAboveCommand(frames);
  return frame && `${shortPath(frame.file)}:${frame.line}`;
}

function captureFrames(): Frame[] {
  const engine = Error as { stackTraceLimit?: number | undefined };
  const limit = engine.stackTraceLimit;
  Reflect.set(engine, 'stackTraceLimit', MAX_FRAMES);
  const error = new Error();
  Reflect.set(engine, 'stackTraceLimit', limit);
  return String(error.stack)
    .split('\n')
    .flatMap((text) => {
      const [, name, otherName, file, line] = FRAME.exec(text) ?? [];
      const isSource = file && line && !/^(node|ext|native):/.test(file);
      return isSource ? { name: name ?? otherName ?? '', file: pathOf(file), line } : [];
    });
}

function firstOutsidePackage(frames: readonly Frame[]): Frame | undefined {
  const root = OWN_FOLDER.exec(frames[0]?.file ?? '')?.[1];
  const isOwn = ({ file }: Frame) =>
    root !== undefined && file.startsWith(root) && OWN_FILE.test(file.slice(root.length));
  return root === undefined ? undefined : frames.find((frame) => !isOwn(frame));
}

/** In a bundle, the files tell nothing apart. */
function firstAboveCommand(frames: readonly Frame[]): Frame | undefined {
  const isCommand = ({ name }: Frame) => /\bvk[A-Z]/.test(name);
  const first = frames.findIndex(isCommand);
  return first < 0 ? undefined : frames.slice(first).find((frame) => !isCommand(frame));
}

function pathOf(file: string): string {
  if (!file.startsWith('file://')) return file;
  return decodeURI(file.slice('file://'.length)).replace(/^\/(?=[A-Za-z]:)/, '');
}

/** From the working folder, or from the site's root. */
function shortPath(file: string): string {
  const { process, location } = globalThis as {
    process?: { cwd?(): string };
    location?: { origin?: string };
  };
  const [path, base] = [file, process?.cwd?.() ?? location?.origin ?? ''].map((text) =>
    text.replaceAll('\\', '/'),
  ) as [string, string];
  return base && path.startsWith(`${base}/`) ? path.slice(base.length + 1) : path;
}
