import type { Driver } from '../../generated/commands.js';
import type { AnyCodec } from '../../generated/index.js';
import { Validator, type ListedRule } from './engine/validator.js';
import { assertFacts, type ValidationFacts } from './facts.js';
import { throwOnError, type Issue } from './issue.js';
import { validationLayer } from './layer/layer.js';
import type { ValidationOptions } from './layer/options.js';
import { writtenRules } from './written-rules.js';

const validator = new Validator(writtenRules);

/**
 * Every issue in a struct and in all that it holds, points to or chains. It never throws, whatever
 * the value. A rule that needs facts, such as `{ surface }`, fires only if they are given.
 */
export function validate(codec: AnyCodec, value: unknown, facts?: ValidationFacts): Issue[] {
  if (facts) assertFacts(facts);
  return validator.validate(codec, value, facts ?? {});
}

/** Throws a `ValidationError` if `validate` finds an error. Warnings alone pass. */
export function assertValid(codec: AnyCodec, value: unknown, facts?: ValidationFacts): void {
  throwOnError(validate(codec, value, facts));
}

/** Every rule that `validate` or `withValidation` enforces, apart from the `TYPE-` checks. */
export function listRules(): ListedRule[] {
  return validator.listRules();
}

/** Wraps a driver in one that checks every call and every result, and tracks handles. */
export function withValidation(driver: Driver, options?: ValidationOptions): Driver {
  return validationLayer(validator, driver, options);
}
