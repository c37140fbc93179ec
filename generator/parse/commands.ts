import { about, InputError } from '../errors.js';
import { parseField, parseNamed, parseReturnType } from './fields.js';
import type { Alias, Command } from './registry.js';
import { children, childText, listAttribute, requiredAttribute, type XmlElement } from './xml.js';

export function parseCommands(root: XmlElement): (Command | Alias)[] {
  return children(root, 'commands', 'command').map((element) => {
    const { alias } = element.attributes;
    if (alias) {
      const name = requiredAttribute(element, 'name');
      return { kind: 'alias', ...parseNamed(name, element), target: alias };
    }
    const [proto] = children(element, 'proto');
    const name = proto && childText(proto, 'name');
    if (!name) throw new InputError('a <command> has neither an alias nor a named <proto>');
    return about(name, () => ({
      kind: 'command',
      ...parseNamed(name, element),
      returns: parseReturnType(proto),
      params: children(element, 'param').map(parseField),
      successCodes: listAttribute(element, 'successcodes'),
      errorCodes: listAttribute(element, 'errorcodes'),
    }));
  });
}
