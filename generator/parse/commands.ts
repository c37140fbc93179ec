import { about, InputError } from '../errors.js';
import { parseField, parseNamed, parseReturnType } from './fields.js';
import { parseQueues } from './queues.js';
import { COMMAND_BUFFER_LEVELS, COMMAND_TASKS, RECORDING_SCOPES } from './registry.js';
import type { Alias, Command } from './registry.js';
import { children, childText, choicesAttribute, flagAttribute, listAttribute } from './xml.js';
import { requiredAttribute, type XmlElement } from './xml.js';

export function parseCommands(root: XmlElement): (Command | Alias)[] {
  return children(root, 'commands', 'command').map((element) => {
    const { alias, conditionalrendering } = element.attributes;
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
      queues: parseQueues(element),
      renderPass: choicesAttribute(element, 'renderpass', RECORDING_SCOPES)?.[0],
      videoCoding: choicesAttribute(element, 'videocoding', RECORDING_SCOPES)?.[0],
      commandBufferLevels: choicesAttribute(element, 'cmdbufferlevel', COMMAND_BUFFER_LEVELS),
      tasks: choicesAttribute(element, 'tasks', COMMAND_TASKS),
      conditionalRendering: conditionalrendering ? conditionalrendering === 'true' : undefined,
      allowNoQueues: flagAttribute(element, 'allownoqueues'),
    }));
  });
}
