import * as vk from '../../../../generated/index.js';
import { validate } from '../../../../library/validate.js';
import { imageInfo } from '../support/invalid-calls.js';

export const IMAGE = imageInfo(vk);

/** An id without its entity, such as `size-00912`. */
export function endOf(id: string): string {
  return id.split('-').slice(2).join('-');
}

export function broken(codec, value, facts?): string[] {
  return validate(codec, value, facts).map(({ id }) => endOf(id));
}

export function linkOf(codec, members = {}) {
  return { sType: codec.sType, ...members };
}
