import type { Field } from '../../parse/registry.js';
import { isStruct, structsOf, type Api, type ApiStruct } from '../../select/api.js';
import { canonical } from '../../select/canonical.js';

/** The structs that gather a version's features or properties, each of which has another home. */
const GATHERED = /^VkPhysicalDeviceVulkan\d+/;

/** The registry, indexed for the names that rules use. */
export class Names {
  readonly api: Api;
  readonly #features = new Map<string, string>();
  readonly #limits = new Map<string, string[]>();
  readonly #createInfos = new Map<string, Set<string>>();

  constructor(api: Api) {
    this.api = api;
    for (const { name, members } of structsOf(api)) {
      for (const member of members.filter((field) => !/^(sType|pNext)$/.test(field.name))) {
        if (this.holdsFeatures(name)) {
          this.#features.set(member.name, member.name);
          if (member.featureLink) this.#features.set(member.featureLink, member.name);
        } else if (this.holdsLimits(name)) {
          this.#limits.set(member.name, [...(this.#limits.get(member.name) ?? []), name]);
        }
      }
    }
    for (const { name, params } of api.commands.values()) {
      const made = params.at(-1)?.type ?? '';
      const info = params.find(({ type }) => /(Create|Allocate)Info/.test(type))?.type;
      if (!/^vk(Create|Allocate)/.test(name) || !info) continue;
      this.#createInfos.set(made, (this.#createInfos.get(made) ?? new Set<string>()).add(info));
    }
  }

  canonical(name: string): string {
    return canonical(this.api, name);
  }

  struct(name: string): ApiStruct | undefined {
    const type = this.api.types.get(name);
    return isStruct(type) ? type : undefined;
  }

  fieldsOf(entity: string): readonly Field[] {
    return this.struct(entity)?.members ?? this.api.commands.get(entity)?.params ?? [];
  }

  extends(struct: string, head: string): boolean {
    return this.struct(struct)?.extends?.includes(head) ?? false;
  }

  holdsFeatures(struct: string): boolean {
    return (
      struct === 'VkPhysicalDeviceFeatures' || this.extends(struct, 'VkPhysicalDeviceFeatures2')
    );
  }

  holdsLimits(struct: string): boolean {
    return (
      /^VkPhysicalDevice(Limits|Properties|MemoryProperties)$/.test(struct) ||
      this.extends(struct, 'VkPhysicalDeviceProperties2')
    );
  }

  /** The member that a feature is, by its name or by the name of its anchor. */
  feature(name: string): string | undefined {
    return this.#features.get(name);
  }

  /** The struct that holds a limit, unless the limits of two vendors share that name. */
  holderOfLimit(name: string): string | undefined {
    const all = this.#limits.get(name) ?? [];
    const own = all.length > 1 ? all.filter((struct) => !GATHERED.test(struct)) : all;
    return own.length === 1 ? own[0] : undefined;
  }

  /** The structs that a type of object can be created from, oldest first. */
  createInfosOf(handle: string): string[] {
    return [...(this.#createInfos.get(handle) ?? [])];
  }
}
