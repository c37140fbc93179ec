import type { Predicate } from '../../../../runtime/rules/predicate.js';
import type { TraitName } from '../../../../runtime/rules/vocabulary.js';
import { and, not, notIf } from '../logic.js';
import { memberTaking } from '../members.js';
import { phrase, production, words, type Parser } from '../parser.js';
import { equals, includes } from '../relations.js';
import { subjectOf, type Scope } from '../scope.js';
import { constantValue, isA, type Value } from '../value.js';
import { hasTrait, said } from './complements.js';
import { attributes } from './attributes.js';

// What an object is said to be.

/** It was created with the constant, if that suits its type. */
export function madeWith(scope: Scope, object: Value, name: string): Predicate | undefined {
  const constant = constantValue(scope.sentence.names, name);
  const member =
    constant && isA(object, 'handle') ? memberTaking(scope, object, constant) : undefined;
  return constant && (constant.kind === 'flags' ? includes : equals)(scope, member, constant);
}

export function isSparse(resource: Value, scope: Scope): Predicate | undefined {
  const kind = resource.type === 'VkImage' ? 'IMAGE' : 'BUFFER';
  return madeWith(scope, resource, `VK_${kind}_CREATE_SPARSE_BINDING_BIT`);
}

function trait(
  pattern: string,
  types: RegExp,
  name: TraitName,
  isDenied = false,
): Parser<Predicate> {
  return said(pattern, (subject, scope) => {
    const test =
      isA(subject, 'handle') && types.test(subject.type)
        ? hasTrait(scope, subject, name)
        : undefined;
    return test && notIf(isDenied, test);
  });
}

const RESOURCE = /^Vk(Buffer|Image)$/;
const PROTECTABLE = /^Vk(Buffer|Image|CommandBuffer)$/;

const imageOfType: Parser<Predicate> = phrase`a ${words('(1d|2d|3d)')} image`((type, scope) =>
  madeWith(scope, subjectOf(scope), `VK_IMAGE_TYPE_${type.toUpperCase()}`),
);

export const objectState: Parser<Predicate> = production(() => [
  said('sparse', isSparse),
  said('(non-sparse|a non-sparse (buffer|image))', (subject, scope) => {
    const sparse = isSparse(subject, scope);
    return sparse && not(sparse);
  }),
  trait(
    'bound [completely and contiguously] to a [single] (VkDeviceMemory|memory) object',
    RESOURCE,
    'bound',
  ),
  trait('[currently] host mapped', /^VkDeviceMemory$/, 'mapped'),
  trait('a protected (buffer|image|command buffer)', PROTECTABLE, 'protected'),
  trait('an unprotected (buffer|image|command buffer)', PROTECTABLE, 'protected', true),
  phrase`a ${words('(primary|secondary)')} (command buffer|VkCommandBuffer)`((level, scope) =>
    madeWith(scope, subjectOf(scope), `VK_COMMAND_BUFFER_LEVEL_${level.toUpperCase()}`),
  ),
  imageOfType,
  phrase`${imageOfType} created with ${attributes}`((type, made) => and(type, made)),
  said('disjoint', (image, scope) => madeWith(scope, image, 'VK_IMAGE_CREATE_DISJOINT_BIT')),
  trait('a graphics pipeline', /^VkPipeline$/, 'graphicsPipeline'),
  trait('a compute pipeline', /^VkPipeline$/, 'computePipeline'),
  trait('a ray tracing pipeline', /^VkPipeline$/, 'rayTracingPipeline'),
  said('the identity swizzle', (subject, scope) =>
    subject.type === 'VkComponentMapping' ? hasTrait(scope, subject, 'identitySwizzle') : undefined,
  ),
]);
