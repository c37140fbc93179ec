import { isOperand, isSatisfied, operandsOf, type Depends } from '../parse/depends.js';

const ALWAYS: Depends = { kind: 'name', name: 'VK_VERSION_1_0' };
const MAX_TRUTH_TABLE_OPERANDS = 14;

/** Releases reorder, regroup and respell `depends`: only its truth counts. Absent means always. */
export function areEquivalent(before = ALWAYS, after = ALWAYS): boolean {
  const [old, next] = [byMemberName(before), byMemberName(after)];
  if (sortedText(old) === sortedText(next)) return true;
  const names = [...new Set([ALWAYS, old, next].flatMap(operandsOf))];
  if (names.length > MAX_TRUTH_TABLE_OPERANDS) return false;
  // A row with bit 0 clear would be a device without Vulkan 1.0.
  for (let row = 1; row < 2 ** names.length; row += 2) {
    const supported = names.filter((_name, index) => row & (1 << index));
    const has = (name: string) => supported.some((other) => implies(other, name));
    if (isSatisfied(old, has) !== isSatisfied(next, has)) return false;
  }
  return true;
}

export function either(left?: Depends, right?: Depends): Depends | undefined {
  return left && right && { kind: 'or', left, right };
}

function implies(name: string, other: string): boolean {
  if (name === other) return true;
  const areVersions = name.startsWith('VK_VERSION_') && other.startsWith('VK_VERSION_');
  return areVersions && name.localeCompare(other, 'en', { numeric: true }) > 0;
}

/** A feature is the same through its extension's struct and through a core one. */
function byMemberName(depends: Depends): Depends {
  if (isOperand(depends)) {
    return depends.kind === 'name' ? depends : { kind: 'name', name: depends.member };
  }
  return { ...depends, left: byMemberName(depends.left), right: byMemberName(depends.right) };
}

/** The same for two expressions that differ only in order and in brackets. */
function sortedText(depends: Depends): string {
  if (isOperand(depends)) return operandsOf(depends).join();
  const termsOf = (part: Depends): string[] =>
    !isOperand(part) && part.kind === depends.kind
      ? [...termsOf(part.left), ...termsOf(part.right)]
      : [sortedText(part)];
  return `${depends.kind}(${termsOf(depends).sort().join()})`;
}
