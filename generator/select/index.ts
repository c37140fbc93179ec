import type { Registry } from '../parse/registry.js';
import type { Api, ApiName } from './api.js';
import { narrow } from './narrow.js';
import { resolveApi } from './resolve.js';

export interface Selection {
  readonly api?: ApiName;
  readonly only?: readonly string[];
}

export function select(registry: Registry, { api, only }: Selection = {}): Api {
  const whole = resolveApi(registry, api);
  return only?.length ? narrow(whole, only) : whole;
}
