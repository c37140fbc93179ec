import { test } from 'vitest';
import { lavapipe, LAVAPIPE_ENV, stack } from '../support/lavapipe.js';
import { needs } from '../support/needs.js';
import { expectToRun, useSamples } from './samples.js';

needs(lavapipe);
const { samples } = useSamples(`samples-${stack.name}`);

test.for(samples.filter(({ isNative }) => isNative))('$name prints what it says', (sample) =>
  expectToRun(sample, LAVAPIPE_ENV),
);
