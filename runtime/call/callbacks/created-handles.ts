import { VulkanError } from '../vulkan-error.js';

// A callback's error is thrown as it is, and it may be frozen, or no object at all.

const CREATED = /* @__PURE__ */ Symbol.for('vkts.createdHandles.1');

interface Notes {
  readonly byError: WeakMap<object, readonly bigint[]>;
  lastPrimitive?: { readonly error: unknown; readonly created: readonly bigint[] };
}

/** Global, as the command that throws need not be from the package that is asked. */
function notes(): Notes {
  return ((globalThis as { [CREATED]?: Notes })[CREATED] ??= { byError: new WeakMap() });
}

function isObject(value: unknown): value is object {
  return Object(value) === value;
}

/** Records what a command had created when it threw a callback's error. */
export function noteCreatedHandles(error: unknown, created: readonly bigint[]): void {
  if (!isObject(error)) return void (notes().lastPrimitive = { error, created });
  const { byError } = notes();
  const before = byError.get(error);
  if (created.length === 0 && !before) return;
  byError.set(error, created);
  const own: unknown = Reflect.get(error, 'created');
  if (own !== undefined && own !== before && !(error instanceof VulkanError)) return;
  Reflect.defineProperty(error, 'created', { value: created, configurable: true, writable: true });
}

/**
 * The objects that a command did create before it threw `error`. They are yours to destroy.
 * For a thrown value that is not an object, ask before a callback throws another.
 */
export function createdHandles(error: unknown): readonly bigint[] {
  const { byError, lastPrimitive: last } = notes();
  if (!isObject(error)) return last && Object.is(last.error, error) ? last.created : [];
  return byError.get(error) ?? (error instanceof VulkanError ? error.created : []);
}
