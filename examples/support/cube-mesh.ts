/** Two triangles, as the corners of a face. */
const CORNERS = [[0, 0], [1, 0], [1, 1], [0, 0], [1, 1], [0, 1]] as const; // prettier-ignore

/** For each vertex, a position from -1 to 1, a normal and a place in the texture. */
export const VERTICES = new Float32Array(
  [0, 1, 2].flatMap((axis) => {
    const along = (...vector: number[]) => [0, 1, 2].map((at) => vector[(at + 3 - axis) % 3]!);
    return [-1, 1].flatMap((side) =>
      CORNERS.flatMap(([u, v]) => [
        ...along(side, 2 * u - 1, 2 * v - 1),
        ...along(side, 0, 0),
        u,
        v,
      ]),
    );
  }),
);

export const TEXTURE_SIZE = { width: 4, height: 4 };

/** A chessboard in RGBA. Its coloured squares get redder to the right, and greener downwards. */
export const TEXELS = new Uint8Array(
  Array.from({ length: 16 }, (_, index) => {
    const [x, y] = [index % 4, index >> 2];
    return (x + y) % 2 ? [240, 240, 240, 255] : [80 * x, 80 * y, 160, 255];
  }).flat(),
);
