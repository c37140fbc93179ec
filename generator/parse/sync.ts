import { parseQueues } from './queues.js';
import type { SyncAccess, SyncBit, SyncPipeline, SyncStage } from './registry-tables.js';
import { children, listAttribute, requiredAttribute, textOf, type XmlElement } from './xml.js';

export function parseSyncStage(element: XmlElement): SyncStage {
  const [support] = children(element, 'syncsupport');
  return { ...parseBit(element, 'stage'), queues: support && parseQueues(support) };
}

export function parseSyncAccess(element: XmlElement): SyncAccess {
  const [support] = children(element, 'syncsupport');
  return { ...parseBit(element, 'access'), stages: support && listAttribute(support, 'stage') };
}

function parseBit(element: XmlElement, kind: 'stage' | 'access'): SyncBit {
  const [equivalent] = children(element, 'syncequivalent');
  return {
    name: requiredAttribute(element, 'name'),
    legacyName: element.attributes.alias,
    equivalent: equivalent && listAttribute(equivalent, kind),
  };
}

export function parseSyncPipeline(element: XmlElement): SyncPipeline {
  return {
    name: requiredAttribute(element, 'name'),
    depends: element.attributes.depends?.replace(/\s+/g, ''),
    stages: children(element, 'syncpipelinestage').map((stage) => {
      const { order, before, after } = stage.attributes;
      return {
        name: textOf(stage).trim(),
        unordered: order === 'None' || undefined,
        before,
        after,
      };
    }),
  };
}
