import assert from 'node:assert/strict';
import { vkts } from './support/vkts.js';

// A real driver may fail a check for a fault of its own, and then the exit code is 1.
const { passed, checks } = JSON.parse(await vkts('verify --native --json', { exits: [0, 1] }));
assert.ok(passed > 0);
assert.ok(checks.every(({ profile }: { profile: string }) => profile === 'native'));
