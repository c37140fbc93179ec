/** What `make` gave when this key was first asked for. */
export function once<Key, T>(made: Map<Key, T>, key: Key, make: () => T): T {
  if (!made.has(key)) made.set(key, make());
  return made.get(key)!;
}
