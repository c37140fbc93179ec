import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readSurfaceReport } from '../../../library/surface.js';
import { corpus, corpusJson, corpusPath } from '../../support/corpus.js';
import { needs } from '../../support/needs.js';
import { expectSoundChoices, expectValidChoice, outcomeOf, SHARED_MODES } from './soundness.js';

needs(corpus);

const extent = { width: 800, height: 600 };
const WISHES = [
  { extent },
  {
    extent: { width: 20_000, height: 1 },
    formats: [{ format: 64, colorSpace: 1000104008 }, 97, 44],
    presentModes: [1000361000, 1, 0],
    imageCount: 100,
    usage: 0x12,
    optionalUsage: 0x8008d,
    compositeAlpha: [2, 4],
    arrayLayers: 2,
    preRotate: true,
    scaling: [4],
    gravity: { x: 4, y: 4 },
    switchableModes: [0, 2, 3],
  },
  { extent, presentModes: SHARED_MODES, imageCount: 1 },
];

const profilesIn = (...path: string[]) =>
  readSurfaceReport(readFileSync(corpusPath('surfaces', ...path))).surfaces.map(
    ({ surface }) => surface,
  );

test('each real surface gets a true refusal, or a valid swapchain that can be created', () => {
  const profiles = profilesIn('real-surfaces.ndjson');
  expect(profiles).toHaveLength(686);
  const outcomes = profiles.map((profile) => expectSoundChoices(profile, WISHES));
  expect(outcomes.filter(([plain]) => plain === 'ok')).toHaveLength(676);
});

test('each surface of the vulkaninfo dumps gets a swapchain', () => {
  const names = readdirSync(corpusPath('surfaces', 'vulkaninfo')).filter((name) =>
    name.endsWith('.txt'),
  );
  const outcomes = names
    .flatMap((name) => profilesIn('vulkaninfo', name))
    // The oldest dump has formats alone, so the device would have to invent the limits.
    .flatMap((profile) =>
      profile.capabilities
        ? expectSoundChoices(profile, WISHES)
        : WISHES.map((preferences) => outcomeOf(expectValidChoice(profile, preferences))),
    );
  expect(new Set(outcomes)).toEqual(new Set(['ok']));
});

test('the reported bugs are avoided: it waits when it must, and else asks for something valid', () => {
  for (const { surface, request = {}, mustWait, source } of corpusJson(
    'surfaces',
    'reported-bugs.json',
  ).cases) {
    const preferences = {
      extent:
        request.imageExtent?.height && request.imageExtent.width < 0xffffffff
          ? request.imageExtent
          : extent,
      imageCount: request.minImageCount || undefined,
      compositeAlpha: request.compositeAlpha && [request.compositeAlpha],
      optionalUsage: request.imageUsage,
    };
    expect(outcomeOf(expectValidChoice(surface, preferences)), source).toBe(
      mustWait ? 'zero-extent' : 'ok',
    );
  }
});
