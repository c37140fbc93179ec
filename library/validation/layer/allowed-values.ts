import { enumName } from '../../../runtime/codec/enums.js';
import { catalog } from '../engine/catalog.js';
import { missingProviders, type ProviderTest } from '../engine/enabled-values.js';

type Passed = Map<string, Set<number | bigint>>;

/** The enumerants and masks that one device takes. Each is looked into once. */
export class AllowedValues {
  readonly #findProviders: () => ProviderTest | undefined;
  // One `FlagBits` type serves as both, and only a mask may have several bits.
  readonly #enumerants: Passed = new Map();
  readonly #masks: Passed = new Map();

  constructor(findProviders: () => ProviderTest | undefined) {
    this.#findProviders = findProviders;
  }

  /** `type` is the enum, which for a mask is its `FlagBits` type. */
  has(type: string, value: number | bigint, isMask: boolean): boolean {
    const passed = isMask ? this.#masks : this.#enumerants;
    const values = passed.get(type);
    if (values?.has(value)) return true;

    const isKnown = isMask
      ? !(BigInt(value) & ~catalog.knownBits(type))
      : enumName(catalog.enumeration(type), value) !== undefined;
    const isEnabled = isKnown && value ? this.#findProviders() : undefined;
    if (!isKnown || (isEnabled && missingProviders(type, value, isEnabled).length > 0))
      return false;
    passed.set(type, (values ?? new Set<number | bigint>()).add(value));
    return true;
  }
}
