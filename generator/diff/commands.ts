import { layOutCommand, type CommandLayout, type ParamLayout } from '../layout/command.js';
import { isPointer } from '../layout/shape.js';
import { listText, typeText } from '../notation.js';
import type { ApiCommand } from '../select/api.js';
import { breakage, note, type Change, type Findings } from './change.js';
import { compareCommandFacts } from './command-facts.js';
import { compareFields } from './fields.js';
import { compareFamily, compareLists, differs, entriesOf } from './names.js';
import type { Sides } from './sides.js';

export function compareCommands(sides: Sides): Change[] {
  return compareFamily<ApiCommand>(sides, {
    entries: (api) => entriesOf([...api.commands.values()], api.commandAliases.values()),
    kindOf: () => 'command',
    describe: () => undefined,
    compare(_sides, before, after) {
      const [old, next] = [layOutCommand(sides.before, before), layOutCommand(sides.after, after)];
      return [
        ...compareParams(sides, old, next),
        ...compareResults(sides, old, next),
        ...compareCommandFacts(sides, before, after),
      ];
    },
  });
}

const ROLES: Readonly<Record<ParamLayout['role'], string>> = {
  input: 'an argument',
  implied: 'filled in',
  output: 'returned',
  count: 'the count of an enumeration',
};

function compareParams(sides: Sides, old: CommandLayout, next: CommandLayout): Findings {
  const namesOf = (params: readonly ParamLayout[]) =>
    `(${params.map(({ field }) => field.name).join(', ')})`;
  if (old.params.length !== next.params.length) {
    return [differs('parameters', namesOf(old.params), namesOf(next.params))];
  }
  const isKeyed = next.outputs.length + Number(next.givesResult) > 1;
  const findings = next.params.flatMap((param, index): Findings => {
    const former = old.params[index] ?? param;
    const { name } = param.field;
    // Arguments go by position, so only the key of a returned object is a name that code holds.
    const renaming = isKeyed && param.role === 'output' ? breakage : note;
    // Any handle or number takes zero, but the type of a pointer says whether it may be null.
    const tightening = param.role === 'input' && isPointer(param.shape) ? breakage : note;
    const isReturnedStruct =
      param.role === 'output' &&
      param.shape.kind === 'pointer' &&
      param.shape.target.kind === 'struct';
    const loosening = isReturnedStruct ? breakage : note;
    return [
      former.field.name !== name && renaming(`${former.field.name}: renamed to ${name}`),
      ...compareFields(sides, former, param),
      former.role !== param.role &&
        breakage(`${name}: was ${ROLES[former.role]}, is now ${ROLES[param.role]}`),
      former.isOptional && !param.isOptional && tightening(`${name}: no longer optional`),
      !former.isOptional && param.isOptional && loosening(`${name}: now optional`),
    ];
  });
  const positionsOf = ({ args, params }: CommandLayout) => args.map((arg) => params.indexOf(arg));
  const keepsOrder = positionsOf(old).every((at, index) => positionsOf(next)[index] === at);
  return [
    ...findings,
    !keepsOrder && breakage(`arguments ${namesOf(old.args)} → ${namesOf(next.args)}`),
    next.requiredArgs > old.requiredArgs &&
      differs('required arguments', old.requiredArgs, next.requiredArgs),
  ];
}

function compareResults(sides: Sides, old: CommandLayout, next: CommandLayout): Findings {
  const [before, after] = [old.command, next.command];
  const successes = compareLists(sides, before.successCodes, after.successCodes);
  const errors = compareLists(sides, before.errorCodes, after.errorCodes);
  const codes = (phrase: string, names: string[]) =>
    names.length > 0 && note(`${phrase} ${listText(names)}`);
  const oldType = typeText({ ...before.returns, type: sides.successor(before.returns.type) });
  // A wrapper that returned nothing and still does is called in the same way.
  const isSilent = ({ command, givesResult }: CommandLayout) =>
    !givesResult && /^(void|VkResult)$/.test(typeText(command.returns));
  const retyping = isSilent(old) ? note : breakage;
  const reshaping = isSilent(old) && old.outputs.length === 0 ? note : breakage;
  return [
    differs('level', old.level, next.level),
    differs('returns', oldType, typeText(after.returns), retyping),
    old.givesResult !== next.givesResult &&
      reshaping(`its wrapper ${next.givesResult ? 'now' : 'no longer'} returns the VkResult`),
    codes('may now succeed with', successes.gained),
    codes('no longer succeeds with', successes.lost),
    codes('may now fail with', errors.gained),
    codes('no longer fails with', errors.lost),
  ];
}
