// Short ways to write a case. In each, `pick(valid, broken)` is all that tells it from its twin.

const inFull = (ids) =>
  [ids].flat().map((id) => (id.startsWith('UNASSIGNED-') ? id : `VUID-${id}`));

/** `ids` and `also` go without their `VUID-`. */
export function mistake(name, ids, run, { also = [], ...more } = {}) {
  const side = (s, wrong) => run(s, (valid, broken) => (wrong ? broken : valid));
  return { name, ids: inFull(ids), also: inFull(also), run: side, ...more };
}

/** Makes mistakes whose ids all start with the name of one struct or command. */
export function mistakesOf(entity) {
  const named = (ends) =>
    [ends].flat().map((end) => (/^(vk\w+|UNASSIGNED)-.+-/i.test(end) ? end : `${entity}-${end}`));
  return (name, ends, run, { also = [], ...more } = {}) =>
    mistake(name, named(ends), run, { ...more, also: named(also) });
}

/** Makes a mistake once for each of two entities. `run` is told whether it is the second. */
export function inBoth(first, second, common = {}) {
  return (name, ends, run, more) =>
    [first, second].map((entity, index) => {
      const device = { ...common, ...more?.device };
      const side = (s, pick) => run(s, pick, index > 0);
      return mistakesOf(entity)(`${name}-${index + 1}`, ends, side, { ...more, device });
    });
}

export const legal = (name, run, more) => ({ name, run, ...more });

/** A Vulkan 1.4 device with these features and extensions. */
export const having = (...features) => ({ device: { minor: 4, features } });

/** `chained(VK, 'EVENT_CREATE_INFO', members)` is a `pNext` of that one struct. */
export const chained = (VK, type, members) => [{ sType: VK[`STRUCTURE_TYPE_${type}`], ...members }];
