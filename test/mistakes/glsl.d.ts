export function spirv(
  stage: string,
  source: string,
  options?: { target?: string; entry?: string },
): Uint8Array;
export function assembled(text: string, options?: { target?: string }): Uint8Array;
