import { InputError } from '../errors.js';
import { valueShape } from '../layout/shape.js';
import { countText, isExported, listText, typeText } from '../notation.js';
import { parseExpression } from '../parse/expression.js';
import { isStruct, type ApiCallback, type ApiHandle } from '../select/api.js';
import type { ApiMacro, ApiType } from '../select/api.js';
import { evaluate, integer } from '../select/evaluate.js';
import { breakage, note, type Change, type Findings } from './change.js';
import { fits } from './fields.js';
import { compareFormats } from './formats.js';
import { compareFamily, compareLists, differs, entriesOf } from './names.js';
import type { Sides } from './sides.js';
import type { SpirvComparison } from './spirv.js';
import { compareStructs, describeStruct, layoutChange } from './structs.js';
import { compareAccesses, compareStages } from './sync.js';

/** A change in a table is told of the enum that it describes, whose values stay what they were. */
const TABLES = new Map([
  ['VkFormat', compareFormats],
  ['VkPipelineStageFlagBits2', compareStages],
  ['VkAccessFlagBits2', compareAccesses],
]);

export function compareTypes(sides: Sides, spirv: SpirvComparison): Change[] {
  return compareFamily<ApiType>(sides, {
    entries: (api) =>
      entriesOf([...api.types.values()].filter(isExported), api.typeAliases.values()),
    kindOf: ({ kind }) => (kind === 'external' ? 'typedef' : kind),
    describe(side, type) {
      if (isStruct(type)) {
        return [describeStruct(side, type), spirv.describe(side.api, type.name)]
          .filter(Boolean)
          .join(', ');
      }
      return type.kind === 'enum' ? countText(type.values.length, 'value') : undefined;
    },
    compare: (_sides, before, after) => [
      ...compare(sides, before, after),
      ...spirv.compare(before.name, after.name),
    ],
    layouts: (_sides, before, after) =>
      isStruct(before) && isStruct(after) ? layoutChange(sides, before, after) : undefined,
  });
}

function compare(sides: Sides, before: ApiType, after: ApiType): Findings {
  if (before.kind !== after.kind) return [differs('kind', before.kind, after.kind)];
  const like = <T extends ApiType>(_after: T) => before as T;
  switch (after.kind) {
    case 'struct':
    case 'union':
      return compareStructs(sides, like(after), after);
    case 'enum':
      return [
        differs('width in bits', like(after).width, after.width),
        ...(TABLES.get(after.name)?.(sides) ?? []),
      ];
    case 'flags': {
      const { width, bits } = like(after);
      const oldBits = bits ? sides.successor(bits) : 'none';
      return [
        differs('width in bits', width, after.width),
        differs(
          'FlagBits type',
          oldBits,
          after.bits ?? 'none',
          bits && after.bits ? breakage : note,
        ),
      ];
    }
    case 'handle':
      return compareHandles(sides, like(after), after);
    case 'callback':
      return compareCallbacks(sides, like(after), after);
    case 'macro':
      return [samplesOf(like(after)) !== samplesOf(after) && breakage('it gives other results')];
    case 'typedef': {
      const [old, next] = [
        valueShape(sides.before, before.name),
        valueShape(sides.after, after.name),
      ];
      const finding = fits(sides, old, next) ? note : breakage;
      return [differs('type', typeText(like(after)), typeText(after), finding)];
    }
    case 'external':
      return [];
  }
}

function compareHandles(sides: Sides, before: ApiHandle, after: ApiHandle): Findings {
  const { gained, lost } = compareLists(sides, before.parents, after.parents);
  const parents = ({ parents }: ApiHandle) => listText(parents) || 'none';
  return [
    before.dispatchable !== after.dispatchable &&
      breakage(after.dispatchable ? 'now dispatchable' : 'no longer dispatchable'),
    gained.length + lost.length > 0 && note(`parent ${parents(before)} → ${parents(after)}`),
  ];
}

/** The package sees only an address, but the function behind it is now called differently. */
function compareCallbacks({ successor }: Sides, before: ApiCallback, after: ApiCallback): Findings {
  const signature = ({ returns, params }: ApiCallback, rename = (name: string) => name) => {
    const [result, ...types] = [returns, ...params].map(({ type, pointers }) =>
      typeText({ type: rename(type), pointers }),
    );
    return `${result}(${types.join(', ')})`;
  };
  return [differs('signature', signature(before, successor), signature(after))];
}

/** Releases add casts and brackets to the version macros, so they are compared by their results. */
function samplesOf({ params = [], body }: ApiMacro): string {
  const samples = params.length === 1 ? [0n, 0x403123n, 0x1fffffffn] : [0n, 1n, 3n];
  try {
    return samples
      .map((sample) => {
        const argument = (name: string) => {
          if (!params.includes(name)) throw new InputError(`${name} is not a parameter`);
          return integer(sample + BigInt(params.indexOf(name)), 'uint32_t');
        };
        return evaluate(parseExpression(body), argument).value;
      })
      .join();
  } catch (error) {
    if (error instanceof InputError) return body.replace(/\s/g, '');
    throw error;
  }
}
