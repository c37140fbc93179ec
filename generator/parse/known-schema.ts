import { InputError, quote } from '../errors.js';
import { isQueueName } from './queues.js';
import { COMMAND_BUFFER_LEVELS, COMMAND_TASKS, LIMIT_TYPES, RECORDING_SCOPES } from './registry.js';
import { children, childText, listAttribute, textOf, type XmlElement } from './xml.js';

/** The elements that we know, with their attributes. `comment` is allowed everywhere. */
interface Schema {
  readonly attributes: ReadonlySet<string>;
  /** `null` marks a section that nothing generated depends on. */
  readonly children: Readonly<Record<string, Schema | null>>;
}

function schema(attributes: string, known: Schema['children'] = {}): Schema {
  const names = `comment ${attributes}`.split(/\s+/);
  return { attributes: new Set(names), children: { comment: null, ...known } };
}

const DECLARATION = { type: schema(''), name: schema('alias'), enum: schema('') };
const FIELD = `api optional len altlen externsync noautovalidity objecttype stride selector
  validstructs deprecated`;
const PARAM = schema(FIELD, DECLARATION);
const PROTO = schema('', DECLARATION);
const ENUM = schema(`name value bitpos alias offset extends extnumber dir type api deprecated
  protect supersededby`);
const BLOCK = schema('api depends feature extension profile explanationlink reasonlink', {
  type: schema('name supersededby api'),
  command: schema('name supersededby api'),
  enum: ENUM,
  feature: schema('name struct'),
});
const BLOCKS = { require: BLOCK, remove: BLOCK, deprecate: BLOCK };

const TYPE = schema(
  `name category api alias requires bitvalues parent objtypeenum returnedonly structextends
   allowduplicate requiredlimittype deprecated`,
  {
    ...DECLARATION,
    proto: PROTO,
    param: PARAM,
    member: schema(
      `${FIELD} values selection limittype featurelink flagsextend flagsextendmember`,
      DECLARATION,
    ),
  },
);
const CATEGORIES = new Set(
  'include define basetype handle enum bitmask struct union funcpointer'.split(' '),
);

const FORMAT = schema('name class blockSize texelsPerBlock blockExtent packed compressed chroma', {
  component: schema('name bits numericFormat planeIndex'),
  plane: schema('index widthDivisor heightDivisor compatible'),
  spirvimageformat: schema('name'),
});
const SPIRV_ENTRY = schema('name', {
  enable: schema('version extension struct feature requires alias property member value'),
});
const SYNC_BIT = schema('name alias', {
  syncsupport: schema('queues stage'),
  syncequivalent: schema('stage access'),
});

const REGISTRY = schema('', {
  types: schema('', { type: TYPE }),
  enums: schema('name type bitwidth start end vendor', { enum: ENUM, unused: null }),
  commands: schema('', {
    command: schema(
      `name alias api successcodes errorcodes queues renderpass cmdbufferlevel pipeline export
       allownoqueues conditionalrendering tasks videocoding`,
      { proto: PROTO, param: PARAM, implicitexternsyncparams: null },
    ),
  }),
  feature: schema('name api number apitype depends protect sortorder', BLOCKS),
  extensions: schema('', {
    extension: schema(
      `name number type author contact supported requires requiresCore depends platform protect
       specialuse deprecatedby promotedto obsoletedby sortorder provisional ratified nofeatures`,
      BLOCKS,
    ),
  }),
  platforms: null,
  tags: null,
  vendorids: null,
  formats: schema('', { format: FORMAT }),
  spirvextensions: schema('', { spirvextension: SPIRV_ENTRY }),
  spirvcapabilities: schema('', { spirvcapability: SPIRV_ENTRY }),
  sync: schema('', {
    syncstage: SYNC_BIT,
    syncaccess: SYNC_BIT,
    syncpipeline: schema('name depends', { syncpipelinestage: schema('order before after') }),
  }),
  videocodecs: null,
});

const among = (words: readonly string[]) => (word: string) => words.includes(word);

/** The attributes that list words from a closed set, each with its test. */
const KNOWN_WORDS = new Map([
  ['queues', isQueueName],
  ['renderpass', among(RECORDING_SCOPES)],
  ['videocoding', among(RECORDING_SCOPES)],
  ['cmdbufferlevel', among(COMMAND_BUFFER_LEVELS)],
  ['tasks', among(COMMAND_TASKS)],
  ['limittype', among(LIMIT_TYPES)],
]);

/** Elements that declare something with a size. */
const SIZED = new Set(['type', 'member', 'param', 'proto', 'enums']);
const LAYOUT_WORD = /align|pack|pad|offset|width|size|layout|endian|bitfield/i;

const MAX_WARNINGS = 50;

/**
 * Returns one warning for each element and attribute from a schema newer than ours, and throws for
 * one that could change a layout.
 */
export function checkSchema(root: XmlElement): string[] {
  const warnings = new Set<string>();

  const visit = (element: XmlElement, known: Schema, owner: XmlElement): void => {
    const report = (what: string, mayChangeLayout: boolean): void => {
      if (mayChangeLayout && (SIZED.has(element.tag) || element.tag === 'types')) {
        throw new InputError(
          `${nameOf(owner)}: the unknown ${what} could change its layout. A newer vkts may know it.`,
        );
      }
      warnings.add(`the unknown ${what} is ignored`);
    };
    for (const name in element.attributes) {
      if (!known.attributes.has(name)) {
        report(`attribute ${name} on <${element.tag}>`, LAYOUT_WORD.test(name));
      } else if (hasUnknownWord(element, name)) {
        report(`${name} value ${quote(element.attributes[name] ?? '')}`, false);
      }
    }
    const { category } = element.attributes;
    if (known === TYPE && category && !CATEGORIES.has(category)) {
      report(`type category ${JSON.stringify(category)}`, false);
    }
    for (const child of children(element)) {
      if (!Object.hasOwn(known.children, child.tag)) {
        report(`element <${child.tag}> in <${element.tag}>`, mayDeclare(child, element));
        continue;
      }
      const childSchema = known.children[child.tag];
      if (childSchema) visit(child, childSchema, SIZED.has(element.tag) ? owner : child);
    }
  };

  visit(root, REGISTRY, root);
  const listed = [...warnings].slice(0, MAX_WARNINGS);
  const more = warnings.size - listed.length;
  return more > 0 ? [...listed, `${more} more unknown names are ignored`] : listed;
}

function hasUnknownWord(element: XmlElement, attribute: string): boolean {
  const isKnown = KNOWN_WORDS.get(attribute);
  return isKnown !== undefined && !(listAttribute(element, attribute) ?? []).every(isKnown);
}

/** Whether an unknown element might be a member, or part of one's declaration. */
function mayDeclare(element: XmlElement, parent: XmlElement): boolean {
  if (LAYOUT_WORD.test(element.tag)) return true;
  if (parent.tag === 'enums' || parent.tag === 'types') return false;
  if (parent.tag !== 'type') return textOf(element).trim() !== '';
  return (
    'type' in element.attributes ||
    children(element).some(({ tag }) => tag === 'type' || tag === 'member')
  );
}

function nameOf(element: XmlElement): string {
  return element.attributes.name ?? childText(element, 'name') ?? `<${element.tag}>`;
}
