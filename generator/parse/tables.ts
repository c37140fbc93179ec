import type { GenericSchema } from 'valibot';
import { InputError, quote } from '../errors.js';
import { parseFormat } from './formats.js';
import type { Tables } from './registry.js';
import { checked } from './schema-parts.js';
import { parseSpirvEntry } from './spirv.js';
import { parseSyncAccess, parseSyncPipeline, parseSyncStage } from './sync.js';
import { ENTRY_SCHEMAS } from './tables-schema.js';
import { children, type XmlElement } from './xml.js';

/** No layout depends on a table, so an entry that cannot be read is only a warning. */
export function parseTables(root: XmlElement, warnings: string[]): Tables {
  const table = <T>(
    path: readonly [section: string, tag: string],
    parse: (element: XmlElement) => T,
    schema: GenericSchema<unknown, NoInfer<T>>,
  ): T[] | undefined => {
    const entries = children(root, ...path).flatMap((element) => {
      try {
        return [checked(schema, parse(element))];
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        const name = quote(element.attributes.name ?? '');
        warnings.push(`the <${element.tag}> ${name} is left out: ${error.message}`);
        return [];
      }
    });
    return entries.length > 0 ? entries : undefined;
  };
  const { format, spirvEntry, syncStage, syncAccess, syncPipeline } = ENTRY_SCHEMAS;
  return {
    formats: table(['formats', 'format'], parseFormat, format),
    spirvExtensions: table(['spirvextensions', 'spirvextension'], parseSpirvEntry, spirvEntry),
    spirvCapabilities: table(['spirvcapabilities', 'spirvcapability'], parseSpirvEntry, spirvEntry),
    syncStages: table(['sync', 'syncstage'], parseSyncStage, syncStage),
    syncAccesses: table(['sync', 'syncaccess'], parseSyncAccess, syncAccess),
    syncPipelines: table(['sync', 'syncpipeline'], parseSyncPipeline, syncPipeline),
  };
}
