import type { ArgumentWatcher } from '../../../runtime/call/argument-watcher.js';
import type { CommandInfo } from '../../../runtime/call/command-info.js';
import type { TypeSpec } from '../../../runtime/codec/schema.js';
import { catalog, innermostType, type CatalogEntity } from '../engine/catalog.js';
import { MAX_KEY_LENGTH, MAX_NESTING, notAMember } from '../engine/entity-checks.js';
import { Inspection } from '../engine/inspection.js';
import type { Issue } from '../issue.js';

/** In a chain, each element's `sType` says which struct it is. */
type Content = CatalogEntity | 'chain';

/** Warns of the keys that the encoder passes over. Nothing for a command that takes no struct. */
export function misspeltKeyWatcher(
  { name: command, params }: CommandInfo,
  ignored: ReadonlySet<string>,
  onIssue: (issue: Issue) => void,
): ArgumentWatcher | undefined {
  const fields = catalog.entity(command)?.fields;
  const structs = params.flatMap(({ name, arg }) => {
    const content = contentOf(fields?.get(name)?.type);
    return content && arg !== undefined ? { arg, content, path: `${command}.${name}` } : [];
  });
  if (structs.length === 0) return undefined;
  return (args) => {
    const walk = new Inspection(ignored);
    try {
      for (const { arg, content, path } of structs) search(walk, content, args[arg], path);
    } catch {
      // A proxy that throws is for the encoder to report.
    }
    for (const issue of walk.issues) onIssue(issue);
  };
}

function contentOf(type: TypeSpec | undefined): Content | undefined {
  if (type === undefined || type === 'chain') return type;
  return catalog.entity(innermostType(type) ?? '');
}

function search(walk: Inspection, content: Content, given: unknown, path: string): void {
  if (typeof given !== 'object' || given === null || ArrayBuffer.isView(given)) return;
  // A struct and the array that holds it are two steps.
  if (walk.open.has(given) || walk.open.size >= 2 * MAX_NESTING) return;
  walk.open.add(given);
  if (Array.isArray(given)) {
    for (let index = 0; index < given.length && walk.step(); index++) {
      search(walk, content, dataAt(given, index), `${path}[${index}]`);
    }
  } else {
    const entity = content === 'chain' ? catalog.chained(Number(dataAt(given, 'sType'))) : content;
    if (entity && !entity.omittedSType) searchStruct(walk, entity, given, path);
  }
  walk.open.delete(given);
}

function searchStruct(walk: Inspection, entity: CatalogEntity, given: object, path: string): void {
  for (const key of Object.keys(given)) {
    if (entity.fields.has(key) || !walk.step()) continue;
    const member = key.slice(0, MAX_KEY_LENGTH);
    walk.report(entity.name, {
      id: `TYPE-${entity.name}-${member}`,
      severity: 'warning',
      path: `${path}.${member}`,
      message: `${member} ${notAMember(entity, member)}`,
    });
  }
  for (const { name, type } of entity.fields.values()) {
    const content = contentOf(type);
    if (content && walk.step()) search(walk, content, dataAt(given, name), `${path}.${name}`);
  }
}

/** A getter is left for the encoder to call, once. */
function dataAt(holder: object | null, key: string | number): unknown {
  if (holder === null) return undefined;
  const property = Reflect.getOwnPropertyDescriptor(holder, key);
  return property ? property.value : dataAt(Reflect.getPrototypeOf(holder), key);
}
