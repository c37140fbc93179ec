import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { validUsageJson } from './mirror.js';
import { struct, writeTinyRegistry } from './tiny-registry.js';

export const GAUGES = {
  types:
    struct('VkGauge', ['uint32_t scale', 'uint32_t limit']) +
    struct('VkDial', ['uint32_t scale', 'uint32_t turns']),
};

const AT_LEAST_3 = '<code>scale</code> must not be less than <code>3</code>';

/** Three that compile, of which two share a sentence, and four that do not. */
export const GAUGE_RULES = {
  'VUID-VkGauge-scale-90001': AT_LEAST_3,
  'VUID-VkGauge-limit-90002': '<code>limit</code> must be less than or equal to <code>scale</code>',
  'VUID-VkGauge-limit-90003': '<code>limit</code> must please the widget’s owner greatly',
  'VUID-VkDial-scale-90001': AT_LEAST_3,
  'VUID-VkDial-turns-90004': '<code>turns</code> must please the widget’s owner',
  'VUID-VkDial-turns-90005': '<code>turns</code> must please the widget’s owner',
  'VUID-RuntimeSpirv-None-90006': 'A shader must be polite',
};

/** Writes release 1.0.7: a vk.xml with the gauges, and a validusage.json. */
export function writeGaugeRelease(folder: string, rules: Record<string, string> = GAUGE_RULES) {
  writeTinyRegistry(folder, GAUGES);
  writeFileSync(join(folder, 'validusage.json'), validUsageJson('1.0.7', rules));
}
