import { nodesOf, type Predicate, type RuleNode } from './predicate.js';
import { FACTS, NEEDS, TRAITS, type Needs } from './vocabulary.js';

/** The most that any part of a rule needs. With less, it may still be decided. */
export function needsOf(predicate: Predicate): Needs {
  const all = nodesOf(predicate).map(needsOfNode);
  return NEEDS.findLast((needs) => all.includes(needs)) ?? 'value';
}

function needsOfNode(node: RuleNode): Needs {
  switch (node[0]) {
    case 'createInfo':
      return 'object';
    case 'properties':
    case 'feature':
    case 'offered':
    case 'extension':
    case 'version':
      return 'device';
    case 'fact':
      return FACTS[node[1]][0];
    case 'is':
      return TRAITS[node[2]][0];
    default:
      return 'value';
  }
}
