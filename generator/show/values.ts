import { countText, valueText } from '../notation.js';
import { sTypeOf, structsOf, type Api, type ApiValue } from '../select/api.js';
import { originFacts, urlOf, type Page } from './page.js';
import { formatFacts, syncFacts } from './tables.js';

const FIRST_EXTENSION_VALUE = 1_000_000_000n;
const VALUES_PER_EXTENSION = 1000n;

export function valuePage(api: Api, constant: ApiValue): Page {
  const { name, group, origin } = constant;
  const codes = group === 'VkResult' ? [...api.commands.values()] : [];
  const returning = codes.filter(({ successCodes = [], errorCodes = [] }) =>
    [...successCodes, ...errorCodes].includes(name),
  );
  return {
    title: name,
    subtitle: `= ${valueText(api, constant)}, ${group ? `of ${group}` : 'a constant'}`,
    facts: [
      ...originFacts(api, name, origin),
      ...formatFacts(api, name),
      ...syncFacts(api, name),
      ['sType of', structsOf(api).map((struct) => sTypeOf(struct) === name && struct.name)],
      ['Number', [group && constant.kind === 'integer' && blockOf(api, constant.value)]],
      [
        'As an API version',
        [
          constant.kind === 'integer' &&
            name.includes('_VERSION') &&
            versionOf(api, constant.value),
        ],
      ],
      [
        'Returned by',
        returning.length > 20
          ? [countText(returning.length, 'command')]
          : returning.map((command) => command.name),
      ],
    ],
    url: urlOf(
      api,
      group ??
        (/_(EXTENSION_NAME|SPEC_VERSION)$/.test(name) ? (origin.providers[0] ?? name) : name),
    ),
  };
}

/** The page of the one name that has this value, or a list of all. Nothing if it means nothing. */
export function numberPage(api: Api, number: bigint): Page | undefined {
  // A log may show a negative VkResult as an unsigned 32-bit number.
  const signed = number >= 2n ** 31n && number < 2n ** 32n ? BigInt.asIntN(32, number) : number;
  const matches = [...api.values.values()].filter(
    ({ name, value, aliasOf }) =>
      !aliasOf && (value === number || value === signed) && !name.endsWith('_SPEC_VERSION'),
  );
  const [first] = matches;
  if (first && matches.length === 1) return valuePage(api, first);

  const [block, version] = [blockOf(api, signed), versionOf(api, number)];
  if (!first && !block && !version) return undefined;
  const structs = new Map(structsOf(api).map((struct) => [sTypeOf(struct), struct.name]));
  return {
    title: String(number),
    subtitle: `is the value of ${matches.length > 0 ? countText(matches.length, 'name') : `no name in ${api.version}`}`,
    facts: [
      ['Number', [block]],
      ['As an API version', [version]],
    ],
    tables: [
      {
        heading: 'Names',
        rows: matches.map(({ name, group = 'constant' }) => [
          name,
          structs.has(name) ? `sType of ${structs.get(name)}` : group,
        ]),
      },
    ],
  };
}

/** Each extension owns a thousand numbers, so even a value newer than the registry has an owner. */
function blockOf(api: Api, value: bigint): string | undefined {
  const rest = (value < 0n ? -value : value) - FIRST_EXTENSION_VALUE;
  if (rest < 0n || rest >= 10_000n * VALUES_PER_EXTENSION) return undefined;
  const number = Number(rest / VALUES_PER_EXTENSION) + 1;
  const owner = [...api.extensions.values()].find((extension) => extension.number === number);
  return `offset ${rest % VALUES_PER_EXTENSION} in the block of extension ${number}${owner ? ` (${owner.name})` : ''}`;
}

function versionOf(api: Api, packed: bigint): string | undefined {
  const core = `${packed >> 22n}.${(packed >> 12n) & 0x3ffn}`;
  const isKnown = [...api.versions.values()].some(({ number }) => number === core);
  return isKnown ? `${core}.${packed & 0xfffn}` : undefined;
}
