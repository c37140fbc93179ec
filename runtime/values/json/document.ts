import { codecError, describeValue } from '../../codec/codec-error.js';
import type { AnyCodec } from '../../codec/codec.js';
import { convertAt, isJsonObject } from './form.js';
import type { JsonForm, JsonObject, JsonScope } from './form.js';
import type { JsonTypeTable } from './type-table.js';

/** What a document with no `$version` has. Only a later version need ever write the key. */
const JSON_VERSION = 1;

const TOP: JsonScope = { siblings: {}, chainDepth: 0 };

export function writeJsonDocument(
  table: JsonTypeTable,
  codec: AnyCodec,
  value: unknown,
): JsonObject {
  const form = formFor('toJson', table, codec);
  return convertAt(codec.name, () => form.toJson(value, TOP) as JsonObject);
}

export function readJsonDocument(table: JsonTypeTable, codec: AnyCodec, json: unknown): unknown {
  const form = formFor('fromJson', table, codec);
  return convertAt(codec.name, () => form.fromJson(contentOf(json), TOP));
}

function contentOf(json: unknown): unknown {
  if (typeof json === 'string') {
    throw codecError('', 'is a string, but must be an object: call JSON.parse on text first');
  }
  if (!isJsonObject(json)) return json;
  const { $version = JSON_VERSION, ...members } = json;
  if ($version === JSON_VERSION) return members;
  throw codecError(
    '$version',
    `is ${describeValue($version)}, but this package reads only version ${JSON_VERSION}`,
  );
}

function formFor(caller: string, table: JsonTypeTable, codec: AnyCodec | undefined): JsonForm {
  const isCodec = typeof codec?.write === 'function' && Boolean(codec.offsets);
  const form = isCodec && table(codec);
  if (form) return form;
  const given = isCodec ? `another package's ${codec.name}` : describeValue(codec);
  throw codecError(
    caller,
    `takes the codec of a struct first, such as VkExtent2D, but was given ${given}`,
  );
}
