import { layOutCommand, type CommandLayout, type ParamLayout } from '../layout/command.js';
import { typeText } from '../notation.js';
import type { ApiCommand } from '../select/api.js';
import { attributesOf, externSyncFact, notesOf } from './fields.js';
import { originFacts, urlOf, type Fact, type Page, type Sources } from './page.js';
import { rulesTable } from './rules.js';

const ROLES: Readonly<Record<ParamLayout['role'], string | undefined>> = {
  input: undefined,
  implied: 'filled in',
  count: 'filled in',
  output: 'returned',
};

export function commandPage(sources: Sources, command: ApiCommand): Page {
  const { name, origin, successCodes = [], errorCodes = [] } = command;
  const layout = layOutCommand(sources, command);
  const rows = layout.params.map(({ field, role, isOptional }) => [
    field.name,
    typeText(field),
    notesOf([ROLES[role] ?? (isOptional && 'optional'), ...attributesOf(field)]),
  ]);
  return {
    title: name,
    subtitle: `${layout.level} command, returns ${typeText(command.returns)} in C`,
    facts: [
      ...originFacts(sources.api, name, origin),
      ['Called as', [callOf(layout)]],
      ['Success', successCodes],
      ['Errors', errorCodes],
      ...usageFacts(command),
    ],
    tables: [{ heading: 'Parameters', rows }, rulesTable(sources, name)],
    url: urlOf(sources.api, name),
  };
}

function usageFacts(command: ApiCommand): Fact[] {
  const { queues = [], commandBufferLevels = [], tasks = [], conditionalRendering } = command;
  const effect = conditionalRendering ? 'applies' : 'does not apply';
  return [
    ['Queues', [...queues, command.allowNoQueues && 'the device need have none']],
    ['Buffer levels', commandBufferLevels],
    ['Render pass', [command.renderPass]],
    ['Video coding', [command.videoCoding]],
    ['Tasks', tasks],
    externSyncFact(command.params),
    ['Conditional', [conditionalRendering !== undefined && `conditional rendering ${effect}`]],
  ];
}

/** The wrapper in outline, such as `vkX(device, pInfo, pAllocator?) → { result, pIndex }`. */
function callOf({ command, args, requiredArgs, outputs, givesResult }: CommandLayout): string {
  const names = args.map(({ field }, index) => field.name + (index < requiredArgs ? '' : '?'));
  const returned = typeText(command.returns);
  const parts = [
    ...(givesResult ? ['result'] : /^(void|VkResult)$/.test(returned) ? [] : [returned]),
    ...outputs.map(({ field }) => field.name),
  ];
  const result = parts.length > 1 ? `{ ${parts.join(', ')} }` : parts[0];
  return `${command.name}(${names.join(', ')})${result ? ` → ${result}` : ''}`;
}
