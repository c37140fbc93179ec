import type { ArgumentWatcher } from '../../../runtime/call/argument-watcher.js';
import type { CommandInfo } from '../../../runtime/call/command-info.js';
import type { TypeSpec } from '../../../runtime/codec/schema.js';
import { catalog, innermostType, type CatalogEntity } from '../engine/catalog.js';
import { MAX_KEY_LENGTH, MAX_NESTING, notAMember } from '../engine/entity-checks.js';
import { Report } from '../engine/report.js';
import type { Issue } from '../issue.js';

/** It bounds the work on values that share, or make up, their parts without end. */
const MAX_STEPS = 4_000_000;

/** In a chain, each element's `sType` says which struct it is. */
const CHAIN = 'chain';

interface Members {
  readonly names: Readonly<Record<string, unknown>>;
  readonly nested: readonly Nested[];
}

/** A member that holds structs, with the name of that struct. */
interface Nested {
  readonly member: string;
  readonly content: string;
}

/** Warns of the keys that the encoder passes over. Nothing for a command that takes no struct. */
export function misspeltKeyWatcher(
  { name: command, params }: CommandInfo,
  ignored: ReadonlySet<string>,
  onIssue: (issue: Issue) => void,
): ArgumentWatcher | undefined {
  const structs = (membersOf(command)?.nested ?? []).flatMap(({ member: name, content }) => {
    const arg = params.find((param) => param.name === name)?.arg;
    return arg === undefined ? [] : { arg, content, name };
  });
  if (structs.length === 0) return undefined;
  return (args) => {
    const search = new Search(command, ignored);
    try {
      for (const { arg, content, name } of structs) search.visit(content, args[arg], name);
    } catch {
      // A proxy that throws is for the encoder to report.
    }
    if (search.report) for (const issue of search.report.issues) onIssue(issue);
  };
}

class Search {
  report: Report | undefined;
  readonly #command: string;
  readonly #ignored: ReadonlySet<string>;
  /** The objects that it is inside of, and the step to each. */
  readonly #open: object[] = [];
  readonly #steps: (string | number)[] = [];
  #work = 0;

  constructor(command: string, ignored: ReadonlySet<string>) {
    this.#command = command;
    this.#ignored = ignored;
  }

  visit(content: string, given: unknown, step: string | number): void {
    if (typeof given !== 'object' || given === null || ArrayBuffer.isView(given)) return;
    // A struct and the array that holds it are two steps.
    if (this.#open.includes(given) || this.#open.length >= 2 * MAX_NESTING) return;
    this.#open.push(given);
    this.#steps.push(step);
    if (Array.isArray(given)) {
      for (let index = 0; index < given.length && this.#mayGoOn(); index++) {
        this.visit(content, dataAt(given, index), index);
      }
    } else {
      const name =
        content === CHAIN ? catalog.nameOfSType(Number(dataAt(given, 'sType'))) : content;
      if (name) this.#visitStruct(name, given);
    }
    this.#open.pop();
    this.#steps.pop();
  }

  #visitStruct(name: string, given: object): void {
    const members = membersOf(name);
    if (!members) return;
    const keys = Object.keys(given);
    for (let index = 0; index < keys.length; index++) {
      const key = keys[index] as string;
      if (!Object.hasOwn(members.names, key) && this.#mayGoOn()) this.#warn(name, key);
    }
    for (let index = 0; index < members.nested.length && this.#mayGoOn(); index++) {
      const { member, content } = members.nested[index] as Nested;
      if (member in given) this.visit(content, dataAt(given, member), member);
    }
  }

  #mayGoOn(): boolean {
    return ++this.#work <= MAX_STEPS && !this.report?.isSpent;
  }

  #warn(struct: string, key: string): void {
    const member = key.slice(0, MAX_KEY_LENGTH);
    const steps = this.#steps.map((step) => (typeof step === 'number' ? `[${step}]` : `.${step}`));
    (this.report ??= new Report(this.#ignored)).report(struct, {
      id: `TYPE-${struct}-${member}`,
      severity: 'warning',
      path: `${this.#command}${steps.join('')}.${member}`,
      message: `${member} ${notAMember(catalog.entity(struct) as CatalogEntity, member)}`,
    });
  }
}

const known = new Map<string, Members | undefined>();

function membersOf(entity: string): Members | undefined {
  const found = known.get(entity);
  if (found || known.has(entity)) return found;
  const table = catalog.table(entity);
  const nested = Object.entries(table?.fields ?? {}).flatMap(([name, spec]) => {
    const content = contentOf(typeof spec !== 'string' && 0 in spec ? spec[0] : spec);
    return content ? { member: name, content } : [];
  });
  const members = table && !table.omittedSType ? { names: table.fields, nested } : undefined;
  known.set(entity, members);
  return members;
}

function contentOf(type: TypeSpec): string | undefined {
  const name = innermostType(type) ?? '';
  return name === CHAIN || catalog.table(name) ? name : undefined;
}

/** A getter is left for the encoder to call, once. */
function dataAt(holder: object | null, key: string | number): unknown {
  if (holder === null) return undefined;
  const property = Reflect.getOwnPropertyDescriptor(holder, key);
  return property ? property.value : dataAt(Reflect.getPrototypeOf(holder), key);
}
