import type { VkExtent2D } from '../generated/index.js';
import { describeIssue, type Issue } from '../library/validation/issue.js';
import { nameOf, namesOf, extentText } from '../library/common/wording.js';
import type { PresentModeDetails, SurfaceProfile, SwapchainChoice } from '../library/surface.js';
import { isSpecialExtent } from '../library/profile/surface-profile.js';
import type { CheckedSurface } from '../library/conformance/check-report.js';
import { namesForMember } from '../library/profile/member-names.js';
import { countText } from '../generator/notation.js';
import { paint } from './terminal.js';

/** A label and its value, which may take several lines. `undefined` is unknown. */
type Row = readonly [label: string, value: string | number | boolean | string[] | undefined];

export function describeChecks(surfaces: readonly CheckedSurface[]): string {
  const issues = surfaces.flatMap((surface) => surface.issues);
  const errors = issues.filter(({ severity }) => severity === 'error').length;
  const totals = [countText(errors, 'error'), countText(issues.length - errors, 'warning')];
  return [
    ...surfaces.map(describeSurface),
    `${countText(surfaces.length, 'surface')}: ${totals.join(', ')}`,
  ].join('\n\n');
}

function describeSurface({ device, surface, issues, swapchain }: CheckedSurface): string {
  return [
    paint('bold', `${device ?? 'Unknown device'}, ${surface.platform ?? 'unknown platform'}`),
    ...section('Capabilities', table([...capabilityRows(surface), ...extensionRows(surface)])),
    ...(surface.presentModeDetails ?? []).flatMap((details) =>
      section(`In ${name('presentMode', details.presentMode)}`, table(modeRows(details))),
    ),
    ...section('Issues', issues.length > 0 ? issues.flatMap(issueLines) : [paint('green', 'none')]),
    ...section('Swapchain to create', describeChoice(swapchain)),
  ].join('\n');
}

function capabilityRows({ capabilities = {}, formats, presentModes }: SurfaceProfile): Row[] {
  const bits = [
    'supportedTransforms',
    'currentTransform',
    'supportedCompositeAlpha',
    'supportedUsageFlags',
  ] as const;
  return [
    ...countRows(capabilities),
    ...(['currentExtent', 'minImageExtent', 'maxImageExtent'] as const).map((key): Row => [
      key,
      extent(capabilities[key]),
    ]),
    ['maxImageArrayLayers', capabilities.maxImageArrayLayers],
    ...bits.map((key) => flagRow(key, capabilities[key])),
    [
      'formats',
      formats?.map(
        ({ format, colorSpace }) => `${name('format', format)}, ${name('colorSpace', colorSpace)}`,
      ),
    ],
    ['presentModes', presentModes?.map((mode) => name('presentMode', mode))],
  ];
}

/** Few reports have these, so those that are unknown get no row. */
function extensionRows(surface: SurfaceProfile): Row[] {
  return onlyKnown([
    ['queueFamilySupport', surface.queueFamilySupport?.join(', ')],
    flagRow('supportedSurfaceCounters', surface.supportedSurfaceCounters),
    flagRow('sharedPresentSupportedUsageFlags', surface.sharedPresentSupportedUsageFlags),
    ['supportsProtected', surface.supportsProtected],
    ['fullScreenExclusiveSupported', surface.fullScreenExclusiveSupported],
  ]);
}

function modeRows({ compatibleModes, scaling = {}, ...counts }: PresentModeDetails): Row[] {
  const scalingRows: Row[] = [
    flagRow('supportedPresentGravityX', scaling.supportedPresentGravityX),
    flagRow('supportedPresentGravityY', scaling.supportedPresentGravityY),
    ['minScaledImageExtent', extent(scaling.minScaledImageExtent)],
    ['maxScaledImageExtent', extent(scaling.maxScaledImageExtent)],
  ];
  const { supportedPresentScaling, supportedPresentGravityX, supportedPresentGravityY } = scaling;
  return onlyKnown([
    ...countRows(counts),
    ['compatibleModes', compatibleModes?.map((mode) => name('presentMode', mode))],
    flagRow('supportedPresentScaling', supportedPresentScaling),
    ...(supportedPresentScaling || supportedPresentGravityX || supportedPresentGravityY
      ? scalingRows
      : []),
  ]);
}

function countRows({
  minImageCount,
  maxImageCount,
}: Omit<PresentModeDetails, 'presentMode'>): Row[] {
  return [
    ['minImageCount', minImageCount],
    ['maxImageCount', maxImageCount === 0 ? '0 (no limit)' : maxImageCount],
  ];
}

function issueLines(issue: Issue): string[] {
  const { id, severity } = issue;
  return [
    `${paint(severity === 'error' ? 'red' : 'yellow', severity)} ${id}`,
    `  ${describeIssue(issue)}`,
  ];
}

function describeChoice(choice: SwapchainChoice): string[] {
  if (!choice.ok) return [`${paint('yellow', 'none')} (${choice.reason}): ${choice.message}`];
  const info = choice.createInfo;
  const rows: Row[] = [
    ['minImageCount', info.minImageCount],
    ['imageFormat', name('format', info.imageFormat)],
    ['imageColorSpace', name('colorSpace', info.imageColorSpace)],
    ['imageExtent', extentText(info.imageExtent)],
    ['imageArrayLayers', info.imageArrayLayers],
    ['imageUsage', flags('supportedUsageFlags', info.imageUsage)],
    ['preTransform', name('currentTransform', info.preTransform)],
    ['compositeAlpha', name('supportedCompositeAlpha', info.compositeAlpha)],
    ['presentMode', name('presentMode', info.presentMode)],
  ];
  return [...table(rows), ...choice.notes.map((note) => `${paint('cyan', 'note')}: ${note}`)];
}

function name(member: string, value: number): string {
  return nameOf(namesForMember(member), value);
}

function flags(member: string, value: number): string[] {
  return namesOf(namesForMember(member), value).split(' | ');
}

function flagRow(member: string, value: number | undefined): Row {
  return [member, value === undefined ? undefined : flags(member, value)];
}

function extent(value: VkExtent2D | undefined): string | undefined {
  return (
    value && extentText(value) + (isSpecialExtent(value) ? ' (special: the swapchain decides)' : '')
  );
}

function onlyKnown(rows: Row[]): Row[] {
  return rows.filter(([, value]) => value !== undefined);
}

function section(title: string, lines: string[]): string[] {
  return [`  ${paint('bold', title)}`, ...lines.map((line) => `    ${line}`)];
}

function table(rows: readonly Row[]): string[] {
  const width = Math.max(...rows.map(([label]) => label.length)) + 2;
  return rows.flatMap(([label, value = paint('dim', 'unknown')]) => {
    const [first = 'none', ...rest] = Array.isArray(value) ? value : [String(value)];
    return [label.padEnd(width) + first, ...rest.map((line) => ' '.repeat(width) + line)];
  });
}
