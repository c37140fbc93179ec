import { fileError, InputError } from '../generator/errors.js';
import { MAX_FILE_BYTES, readBytes } from '../generator/load/text-file.js';
import type { SurfaceReport } from '../library/profile/reports/report.js';
import { printWarning } from './terminal.js';

/** Reads a device report from a file, or from stdin for `-`, and prints its warnings. */
export async function readReportFile(path: string): Promise<SurfaceReport> {
  const { readSurfaceReport } = await import('../library/profile/reports/index.js');
  const { SurfaceReportError } = await import('../library/profile/reports/report.js');
  const name = path === '-' ? 'stdin' : path;
  try {
    const report = readSurfaceReport(path === '-' ? await readStdin() : readBytes(path));
    for (const warning of report.warnings) printWarning(`${name}: ${warning}`);
    return report;
  } catch (error) {
    if (!(error instanceof SurfaceReportError)) throw error;
    throw new InputError(`${name}: ${error.message}`, { cause: error });
  }
}

async function readStdin(): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
      chunks.push(chunk);
      // The reader refuses this much, so there is no need to wait for an endless pipe.
      if ((size += chunk.length) > MAX_FILE_BYTES) break;
    }
  } catch (error) {
    throw fileError('stdin', 'read', error);
  }
  return Buffer.concat(chunks);
}
