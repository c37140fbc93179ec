/** This package has no surfaces. */
export type Surface = never;

export function canPresent(..._query: unknown[]): boolean {
  throw new TypeError(
    'chooseDevice: surface needs a package that was generated with VK_KHR_surface',
  );
}
