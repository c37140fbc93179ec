// An emitter marks each name that its code takes from elsewhere. The mark travels with the code into
// whichever file it lands in, and there the linker turns it into an import.

// Private-use characters, which no identifier or escaped string of the registry can hold.
const VALUE = '\uE000';
const TYPE = '\uE001';
const MARKED = new RegExp(`([${VALUE}${TYPE}])(\\w+)`, 'g');

/** Code for an exported value. */
export function use(name: string): string {
  return VALUE + name;
}

/** Code for an exported type. */
export function useType(name: string): string {
  return TYPE + name;
}

/** The names that `code` uses, and for each whether it needs the value or only the type. */
export function usesIn(code: string): Map<string, 'value' | 'type'> {
  const uses = new Map<string, 'value' | 'type'>();
  for (const marked of new Set(code.match(MARKED))) {
    const name = marked.slice(1);
    if (uses.get(name) !== 'value') uses.set(name, marked[0] === VALUE ? 'value' : 'type');
  }
  return uses;
}

/** Replaces each marked name with the way that one file spells it. */
export function spellUses(code: string, spell: (name: string) => string): string {
  return code.replace(MARKED, (_match, _mark, name: string) => spell(name));
}
