import * as v from 'valibot';
import { count, depends, flag, identifier, matching, maybe, names } from './schema-parts.js';
import { positive, withDependsTree, word } from './schema-parts.js';

const label = matching(/^[\w .-]{1,200}$/, 'a name of plain words');

const format = v.object({
  name: identifier,
  class: label,
  blockSize: positive,
  texelsPerBlock: positive,
  blockExtent: v.strictTuple([positive, positive, positive]),
  packed: maybe(positive),
  compressed: maybe(label),
  chroma: maybe(word),
  components: v.array(
    v.object({
      name: identifier,
      bits: v.union([positive, v.literal('compressed')]),
      numericFormat: identifier,
      planeIndex: maybe(count),
    }),
  ),
  planes: maybe(
    v.array(
      v.object({
        index: count,
        widthDivisor: positive,
        heightDivisor: positive,
        compatible: identifier,
      }),
    ),
  ),
  spirvImageFormat: maybe(identifier),
});

const member = { struct: identifier, member: identifier, depends };
const spirvEnable = v.variant('kind', [
  v.object({ kind: v.picklist(['version', 'extension']), name: identifier }),
  v.object({ kind: v.literal('feature'), ...member, featureLink: maybe(identifier) }),
  v.object({ kind: v.literal('property'), ...member, value: identifier }),
]);
const spirvEntry = v.object({ name: identifier, enables: v.array(withDependsTree(spirvEnable)) });

const syncBit = { name: identifier, legacyName: maybe(identifier), equivalent: names };
const pipelineStage = v.object({
  name: identifier,
  unordered: flag,
  before: maybe(identifier),
  after: maybe(identifier),
});

/** The schema of one entry of each table. */
export const ENTRY_SCHEMAS = {
  format,
  spirvEntry,
  syncStage: v.object({ ...syncBit, queues: names }),
  syncAccess: v.object({ ...syncBit, stages: names }),
  syncPipeline: withDependsTree(v.object({ name: label, depends, stages: v.array(pipelineStage) })),
};

export const TABLE_SCHEMAS = {
  formats: maybe(v.array(format)),
  spirvExtensions: maybe(v.array(spirvEntry)),
  spirvCapabilities: maybe(v.array(spirvEntry)),
  syncStages: maybe(v.array(ENTRY_SCHEMAS.syncStage)),
  syncAccesses: maybe(v.array(ENTRY_SCHEMAS.syncAccess)),
  syncPipelines: maybe(v.array(ENTRY_SCHEMAS.syncPipeline)),
};
