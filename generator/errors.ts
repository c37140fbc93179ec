import { closest, distance } from 'fastest-levenshtein';

/** Bad input or usage. The message is whole: the command line prints it alone and exits 2. */
export class InputError extends Error {
  override readonly name = 'InputError';
}

/** Runs `step`, and puts `place` (a file or an entity) in front of any `InputError` it throws. */
export function about<T>(place: string, step: () => T): T {
  try {
    return step();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`${place}: ${error.message}`, { cause: error.cause });
  }
}

/** ` Did you mean X?`, or nothing when no candidate is near. */
export function suggestion(name: string, candidates: Iterable<string>): string {
  const byLowerCase = new Map([...candidates].map((known) => [known.toLowerCase(), known]));
  if (byLowerCase.size === 0) return '';
  const wanted = name.slice(0, 200).toLowerCase();
  const nearest = closest(wanted, [...byLowerCase.keys()]);
  const isNear = distance(wanted, nearest) <= Math.max(3, wanted.length / 2);
  return isNear ? ` Did you mean ${byLowerCase.get(nearest)}?` : '';
}

/** Quotes text from the input for a one-line message. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 80 ? `${text.slice(0, 80)}…` : text);
}

const FILE_ERRORS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a part of the path is not a folder',
  EEXIST: 'a file is in the way',
  EROFS: 'the file system is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file is larger than this process may write',
};

export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error ? String(error.code) : undefined;
}

/** Turns a file system error into one that names the file and the cause. */
export function fileError(path: string, verb: 'read' | 'write', error: unknown): InputError {
  if (error instanceof InputError) return error;
  const cause =
    FILE_ERRORS[errorCode(error) ?? ''] ?? (error instanceof Error ? error.message : String(error));
  return new InputError(`${path} cannot be ${verb === 'read' ? 'read' : 'written'}: ${cause}`, {
    cause: error,
  });
}
