import type { Picture } from './desktop.js';

// What the cube example should show, by casting rays. It shares no code, mesh or texture with it.

type Vector = readonly [number, number, number];

const [TILT, DISTANCE, ZOOM] = [0.5, 5, 2.4];
const BACKGROUND = [0.01, 0.01, 0.02];

const toSrgb = (linear: number) =>
  255 * (linear <= 0.0031308 ? 12.92 * linear : 1.055 * linear ** (1 / 2.4) - 0.055);
const toLinear = (byte: number) =>
  byte <= 10 ? byte / 255 / 12.92 : ((byte / 255 + 0.055) / 1.055) ** 2.4;

/** From the viewer's axes to the cube's own. */
function intoCube([x, y, z]: Vector, angle: number): Vector {
  const [down, away] = [
    y * Math.cos(TILT) + z * Math.sin(TILT),
    z * Math.cos(TILT) - y * Math.sin(TILT),
  ];
  return [
    x * Math.cos(angle) + away * Math.sin(angle),
    down,
    away * Math.cos(angle) - x * Math.sin(angle),
  ];
}

/** The colour of the nearest face along a ray, if it meets one. */
function colorAlong(ray: Vector, angle: number): number[] | undefined {
  const [eye, step] = [intoCube([0, 0, -DISTANCE], angle), intoCube(ray, angle)];
  for (const axis of [0, 1, 2]) {
    // Only a face that is turned to the eye can be the nearest.
    if (Math.abs(eye[axis]!) <= 1) continue;
    const side = Math.sign(eye[axis]!);
    const distance = (side - eye[axis]!) / step[axis]!;
    const [u, v] = [(axis + 1) % 3, (axis + 2) % 3].map((at) => eye[at]! + distance * step[at]!);
    if (Math.abs(u!) >= 1 || Math.abs(v!) >= 1) continue;
    const [column, row] = [Math.floor(2 * u! + 2), Math.floor(2 * v! + 2)];
    const texel = (column + row) % 2 ? [240, 240, 240] : [80 * column, 80 * row, 160];
    const light = 0.5 + Math.abs(eye[axis]!) / DISTANCE / 2;
    return texel.map((byte) => light * toLinear(byte));
  }
  return undefined;
}

/** The share of a grid of pixels that is wrong for a cube at this angle. */
function mismatch(picture: Picture, angle: number, spacing: number): number {
  const { width, height } = picture;
  let [wrong, all] = [0, 0];
  // The grid takes in the last row and column, which a swapchain of an old size leaves unpainted.
  for (let y = height - 1; y >= 0; y -= spacing) {
    for (let x = width - 1; x >= 0; x -= spacing, all++) {
      const scale = ZOOM * height;
      const ray = [(2 * x + 1 - width) / scale, (2 * y + 1 - height) / scale, 1] as const;
      const expected = (colorAlong(ray, angle) ?? BACKGROUND).map(toSrgb);
      if (picture.pixel(x, y).some((value, at) => Math.abs(value - expected[at]!) > 3)) wrong++;
    }
  }
  return wrong / all;
}

/** The angle in degrees that explains a picture best, and the share of it that is still wrong. */
export function fitCube(picture: Picture) {
  const best = (angles: number[], spacing: number) =>
    angles
      .map((degrees) => ({ degrees, wrong: mismatch(picture, (degrees * Math.PI) / 180, spacing) }))
      .reduce((a, b) => (b.wrong < a.wrong ? b : a));
  const around = (middle: number, step: number, count: number) =>
    Array.from({ length: 2 * count + 1 }, (_, index) => middle + step * (index - count));
  const rough = best(around(180, 2, 90), Math.round(picture.height / 20));
  const close = best(around(rough.degrees, 0.25, 10), Math.round(picture.height / 50));
  return best([close.degrees], 3);
}
