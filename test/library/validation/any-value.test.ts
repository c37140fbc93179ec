import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import * as vk from '../../../generated/index.js';
import { validate } from '../../../library/validate.js';
import { loadRegistry } from '../../../generator/index.js';
import { layoutOf } from '../../support/bindings.js';
import { idsOf } from './support/package.js';
import { Samples } from './support/samples.js';

const samples = new Samples(layoutOf(await loadRegistry('pinned')));
const names = [...samples.layout.structs.keys()];
const codecOf = (name: string) => Reflect.get(vk, name);

const anything = fc.anything({
  withBigInt: true,
  withBoxedValues: true,
  withDate: true,
  withMap: true,
  withNullPrototype: true,
  withSparseArray: true,
  withTypedArray: true,
  maxDepth: 2,
});
const plausible = fc.constantFrom<unknown>(
  0,
  1,
  2,
  0n,
  8n,
  -1n,
  null,
  undefined,
  true,
  '',
  {},
  [],
  [0],
  [{}],
  [[]],
  new Uint8Array(3),
);

function refuse(): never {
  throw revoked();
}

function revoked(): object {
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  return proxy;
}

/** Made afresh, as the property's reporter could not print them. */
const HOSTILE: readonly ((self: object) => unknown)[] = [
  (self) => self,
  (self) => [self, self],
  revoked,
  () => [revoked()],
  () => new Proxy({}, { get: refuse, ownKeys: refuse }),
  () => new Proxy([1], { get: refuse }),
  () => Symbol('s'),
  () => refuse,
  () => ({ valueOf: refuse, toString: refuse }),
];

/** A valid struct with some members, at any depth, replaced. */
const edits = <T>(value: fc.Arbitrary<T>) =>
  fc.array(fc.record({ steps: fc.array(fc.nat(), { minLength: 1, maxLength: 3 }), value }), {
    minLength: 1,
    maxLength: 3,
  });

function edited<T>(
  name: string,
  changes: readonly { steps: number[]; value: T }[],
  make: (value: T, self: object) => unknown,
) {
  const everything = samples.parts.get(name)!.map(({ field }) => field.name);
  const root = samples.minimal(name, everything);
  const places = changes.map(({ steps }) => {
    let [holder, key] = [root, everything[steps[0]! % everything.length]!];
    for (const step of steps.slice(1)) {
      const keys = typeof holder[key] === 'object' ? Object.keys(holder[key]) : [];
      if (keys.length > 0) [holder, key] = [holder[key], keys[step % keys.length]!];
    }
    return { holder, key };
  });
  places.forEach(({ holder, key }, index) => (holder[key] = make(changes[index]!.value, root)));
  return root;
}

function encodes(name: string, value: unknown): boolean {
  try {
    return Boolean(vk.encode(codecOf(name), value));
  } catch (error) {
    if (error instanceof vk.CodecError) return false;
    throw error;
  }
}

describe('validate never throws', () => {
  const struct = fc.constantFrom(...names);
  const isIssue = ({ id, path, message }) =>
    /^(VUID|TYPE|GUARANTEE|PLATFORM)-/.test(id) &&
    path &&
    message &&
    !message.includes('the facts');

  test('on any value at all', () => {
    const property = fc.property(struct, anything, (name, value) =>
      validate(codecOf(name), value).every(isIssue),
    );
    fc.assert(property, { numRuns: 2000 });
  });

  test('on a struct that holds itself, or things that throw when they are read', () => {
    const property = fc.property(struct, edits(fc.nat(HOSTILE.length - 1)), (name, changes) =>
      validate(
        codecOf(name),
        edited(name, changes, (index, self) => HOSTILE[index]!(self)),
      ).every(isIssue),
    );
    fc.assert(property, { numRuns: 3000 });
    expect(
      HOSTILE.map((make) => idsOf(validate(vk.VkExtent2D, make({})))[0] ?? 'none')
        .slice(1)
        .every((id) => id.startsWith('TYPE-')),
    ).toBe(true);
  });

  test('and agrees with the encoder on what is a wrong type', () => {
    const property = fc.property(struct, edits(fc.oneof(anything, plausible)), (name, changes) => {
      const value = edited(name, changes, (change) => change);
      const issues = validate(codecOf(name), value);
      // The encoder passes over what it has no use for.
      const mistyped = issues.filter(
        ({ id, message }) => id.startsWith('TYPE-') && !/is not a member|typed array/.test(message),
      );
      if (encodes(name, value)) expect(mistyped).toEqual([]);
      else expect(issues).not.toEqual([]);
    });
    fc.assert(property, { numRuns: 20000 });
  });
});

describe('validate comes to an end', () => {
  const { sType } = vk.VkDevicePrivateDataCreateInfo;

  test('on a chain that loops', () => {
    const pNext: object[] = [];
    pNext.push({ sType, pNext });
    expect(validate(vk.VkPhysicalDeviceFeatures2, { pNext })).toMatchObject([
      { message: expect.stringContaining('loops') },
    ]);
  });

  test('on a chain that is made up as it is read', () => {
    const link = () => ({
      sType,
      get pNext() {
        return [link(), link()];
      },
    });
    expect(idsOf(validate(vk.VkPhysicalDeviceFeatures2, { pNext: [link()] }))).toEqual([
      'TYPE-VkPhysicalDeviceFeatures2-pNext',
    ]);
  });

  test('on an array of four billion holes', () => {
    const pQueuePriorities = Object.assign([], { length: 2 ** 32 - 1 });
    const last = validate(vk.VkDeviceQueueCreateInfo, { pQueuePriorities }).at(-1);
    expect(last).toMatchObject({
      severity: 'warning',
      message: 'VkDeviceQueueCreateInfo is too large to check in full',
    });
  });

  test('on a small value that shares its parts a billion times over', () => {
    const many = (item: unknown) => Array.from({ length: 32768 }, () => item);
    const value = { pSubpasses: many({ pPreserveAttachments: many(0) }) };
    expect(validate(vk.VkRenderPassCreateInfo, value)).toMatchObject([
      { id: 'TYPE-VkRenderPassCreateInfo', severity: 'warning' },
    ]);
  });
});
