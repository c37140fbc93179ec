import { eachOf, type Finding } from '../../rule.js';

/** Finds each element of the array at `path` that repeats an earlier one's `member`. */
export function distinct<Member extends string>(
  path: string,
  items: readonly Readonly<Record<Member, number>>[],
  member: Member,
  text: (value: number) => string = String,
): Finding[] {
  const firsts = new Map<number, string>();
  return eachOf(path, items, ({ [member]: value }, name) => {
    const first = firsts.get(value);
    if (!first) firsts.set(value, name);
    return (
      first &&
      `${name} has the ${member} ${text(value)}, but needs one of its own, as ${first} has that one`
    );
  });
}
