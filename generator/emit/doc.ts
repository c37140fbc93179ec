import type { Api, Origin } from '../select/api.js';
import { supersessionText } from '../select/deprecations.js';

// Doc comments hold our own words and checked identifiers only, so nothing can close one.

export function referencePage(api: Pick<Api, 'name'>, name: string): string {
  return api.name === 'vulkansc'
    ? `https://registry.khronos.org/vulkansc/specs/1.0-extensions/man/html/${name}.html`
    : `https://docs.vulkan.org/refpages/latest/refpages/source/${name}.html`;
}

export function docComment(lines: readonly (string | false | undefined)[]): string {
  const kept = lines.filter(Boolean);
  if (kept.length <= 1) return kept[0] ? `/** ${kept[0]} */` : '';
  return `/**\n${kept.map((line) => ` * ${line}\n`).join('')} */`;
}

/** For an item with a reference page of its own. `facts` come first. */
export function entityDoc(
  api: Api,
  { name, origin }: { readonly name: string; readonly origin: Origin },
  facts: readonly (string | false | undefined)[] = [],
): string {
  // The video codec headers have no reference pages.
  const link = !name.startsWith('StdVideo') && `@see ${referencePage(api, name)}`;
  return docComment([...facts, providedBy(origin), deprecation(origin), link]);
}

export function providedBy({ providers, provisional }: Origin): string {
  const sentence = `Provided by ${codeList(providers)}.`;
  return provisional ? `${sentence} Provisional: it may change in any release.` : sentence;
}

/** The tag that makes an editor strike a name out, or the note on one that is only superseded. */
export function deprecation(origin: Origin, successor?: string): string | undefined {
  const { deprecated, superseded } = origin;
  if (superseded) return `Superseded ${supersessionText(superseded, (name) => `\`${name}\``)}.`;
  if (!deprecated) return undefined;
  const instead = deprecated.successor ?? successor;
  const since = deprecated.since && `Since Vulkan ${deprecated.since}.`;
  return ['@deprecated', since, instead && `Use \`${instead}\`.`].filter(Boolean).join(' ');
}

/** `a`, `b` and `c`, cut short where a list is too long to read. */
export function codeList(names: readonly string[]): string {
  const items = names.slice(0, 4).map((name) => `\`${name}\``);
  if (names.length > 4) items.push(`${names.length - 4} more`);
  return items.length > 1 ? `${items.slice(0, -1).join(', ')} and ${items.at(-1)}` : items.join('');
}
