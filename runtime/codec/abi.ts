/** The size of a pointer on the ABI that this package was generated for. */
export const POINTER_SIZE: number = 8;
