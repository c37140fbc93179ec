declare const tag: unique symbol;

/**
 * Tells one enum, flag or handle type from another. The tag is optional and never exists at run
 * time, so a plain number such as `A | B` needs no cast.
 */
export interface Tag<Name extends string> {
  readonly [tag]?: Name;
}

/** Input for a 64-bit value: the bigint, or a safe integer. */
export type Wide<T extends bigint = bigint> = T | (number & Tag<'integer'>);

/** Input for a `VkBool32`, which `VK_TRUE` and `VK_FALSE` also are. */
export type Bool = boolean | 0 | 1;

/** Input for untyped data. A typed array of any kind gives its bytes. */
export type Bytes = ArrayBufferView | ArrayBuffer | readonly number[];

/** Input for a `pNext` chain. Each element needs its `sType`, as nothing else says what it is. */
export type Chain<Element> = readonly (Element & { readonly sType: number })[];

/**
 * An `…Init` type whose `sType` is required, so that a variable of it can go in a `pNext`:
 * `ChainElement<VkPhysicalDeviceVulkan13FeaturesInit>`.
 */
export type ChainElement<Input extends { readonly sType?: number }> = Input & {
  readonly sType: NonNullable<Input['sType']>;
};

/** Exactly one arm of a union. */
export type OneOf<Arms> = {
  [Arm in keyof Arms]: Pick<Arms, Arm> & { [Other in Exclude<keyof Arms, Arm>]?: undefined };
}[keyof Arms];

/** A decoded union: the arm that its selector names, or else every arm. */
export type Selected<Arms> = OneOf<Arms> | Arms;
