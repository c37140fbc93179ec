import { XMLParser, XMLValidator } from 'fast-xml-parser';
import { InputError, quote } from '../errors.js';

export interface XmlElement {
  readonly tag: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly content: readonly (XmlElement | string)[];
}

/** Real registries nest six deep. */
const MAX_XML_DEPTH = 32;
/** vk.xml has 3 million characters and 94,000 tags. The parser's memory grows with both. */
const MAX_XML_LENGTH = 48 * 2 ** 20;
const MAX_XML_MARKUP = 1_500_000;
const MARKUP = { '<': 'tags', '=': 'attributes', '&': 'references' };

type OrderedNode = Record<string, unknown>;

const NO_ATTRIBUTES = {};

const parser = new XMLParser({
  preserveOrder: true,
  trimValues: false,
  ignoreAttributes: false,
  attributeNamePrefix: '',
  parseTagValue: false,
  ignoreDeclaration: true,
  ignorePiTags: true,
  processEntities: false,
  // Otherwise it builds the path of each tag as a string, for callbacks that we do not use.
  jPath: false,
  maxNestedTags: MAX_XML_DEPTH,
  // Nothing is generated from this, so it stays text.
  stopNodes: ['registry.videocodecs'],
});

/** Parses a document and returns its root element. */
export function parseXml(document: string): XmlElement {
  checkLimits(document);
  // Blank lines may not precede the declaration. They move after it, so that line numbers hold.
  const text = document.replace(/^(\s+)(<\?xml[^>]*>)/, '$2$1');
  checkWellFormed(text);
  const root = toContent(parseOrdered(text)).find((node) => typeof node !== 'string');
  if (!root) throw new InputError('the file holds no XML element');
  return root;
}

function checkLimits(text: string): void {
  if (text.length > MAX_XML_LENGTH) {
    throw new InputError(
      `the file is larger than the limit of ${MAX_XML_LENGTH / 2 ** 20} MiB for XML`,
    );
  }
  if (text.includes('<!ENTITY')) {
    throw new InputError(
      'the file declares XML entities, which no registry does and vkts does not expand',
    );
  }
  for (const [mark, what] of Object.entries(MARKUP)) {
    for (let at = -1, count = 0; (at = text.indexOf(mark, at + 1)) >= 0;) {
      if (++count > MAX_XML_MARKUP) {
        throw new InputError(`the file has more ${what} than the limit of ${MAX_XML_MARKUP}`);
      }
    }
  }
}

function checkWellFormed(text: string): void {
  const result = XMLValidator.validate(text);
  if (result === true) return;
  if (/<registry[\s>]/.test(text) && !/<\/registry\s*>/.test(text)) {
    const lastLine = text.trimEnd().split('\n').length;
    throw new InputError(`line ${lastLine}: the file is truncated: it ends before </registry>`);
  }
  throw new InputError(
    `line ${result.err.line}: the XML is malformed: ${result.err.msg.slice(0, 200)}`,
  );
}

function parseOrdered(text: string): OrderedNode[] {
  try {
    return parser.parse(text) as OrderedNode[];
  } catch (error) {
    const cause = error instanceof Error ? error.message : String(error);
    throw new InputError(
      /nested/i.test(cause)
        ? `elements nest deeper than the limit of ${MAX_XML_DEPTH}`
        : `the XML is malformed: ${cause}`,
    );
  }
}

function toContent(nodes: readonly OrderedNode[]): (XmlElement | string)[] {
  return nodes.map((node) => {
    const text = node['#text'];
    if (typeof text === 'string') return unescape(text);
    const tag = Object.keys(node).find((key) => key !== ':@') ?? '';
    const attributes = (node[':@'] ?? NO_ATTRIBUTES) as Record<string, string>;
    for (const name in attributes) attributes[name] = unescape(attributes[name] ?? '').trim();
    return { tag, attributes, content: toContent(node[tag] as OrderedNode[]) };
  });
}

const PREDEFINED: Readonly<Record<string, string>> = {
  lt: '<',
  gt: '>',
  amp: '&',
  quot: '"',
  apos: "'",
};

function unescape(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(/&(lt|gt|amp|quot|apos|#\d+|#x[\da-fA-F]+);/g, (whole, name: string) => {
    const codePoint = Number(name.replace('#', '0'));
    return PREDEFINED[name] ?? (codePoint <= 0x10ffff ? String.fromCodePoint(codePoint) : whole);
  });
}

/** The descendants at a path of tags, such as `children(root, 'types', 'type')`. */
export function children(element: XmlElement, tag?: string, ...rest: string[]): XmlElement[] {
  const found = element.content.filter(
    (node): node is XmlElement => typeof node !== 'string' && (!tag || node.tag === tag),
  );
  return rest.length > 0 ? found.flatMap((node) => children(node, ...rest)) : found;
}

/** All the text inside an element, less its comments, with a space where tags part words. */
export function textOf(element: XmlElement): string {
  let text = '';
  let endsInWord = false;
  for (const node of element.content) {
    const part = typeof node === 'string' ? node : node.tag === 'comment' ? ' ' : textOf(node);
    text += endsInWord && /^\w/.test(part) ? ` ${part}` : part;
    if (part) endsInWord = /\w/.test(part.slice(-1));
  }
  return text;
}

export function childText(element: XmlElement, ...path: string[]): string | undefined {
  const [child] = children(element, ...path);
  return child && textOf(child).trim();
}

/** A comma-separated attribute. */
export function listAttribute(element: XmlElement, name: string): string[] | undefined {
  const items = element.attributes[name]?.split(',').map((item) => item.trim());
  return items?.some(Boolean) ? items.filter(Boolean) : undefined;
}

/** A comma-separated attribute of known words. It says nothing if one of its words is unknown. */
export function choicesAttribute<T extends string>(
  element: XmlElement,
  name: string,
  choices: readonly T[],
): T[] | undefined {
  const words = listAttribute(element, name);
  const isKnown = (word: string): word is T => choices.some((choice) => choice === word);
  return words?.every(isKnown) ? words : undefined;
}

export function flagAttribute(element: XmlElement, name: string): true | undefined {
  return element.attributes[name] === 'true' || undefined;
}

export function requiredAttribute(element: XmlElement, name: string): string {
  const value = element.attributes[name];
  if (!value) throw new InputError(`a <${element.tag}> has no ${name} attribute`);
  return value;
}

export function wholeNumber(what: string, text: string): number {
  if (/^\d{1,9}$/.test(text)) return Number(text);
  throw new InputError(`${what} is ${quote(text)}, which is not a whole number`);
}
