import { ClassCodec } from '../codecs/objects/class-codec.js';
import { ClassModel } from '../model/class-model.js';
import { declarationOf } from '../model/declaration.js';
import type { Class } from '../model/type-ref.js';
import { buildDocument } from './build-document.js';
import { fieldSchema, fieldsOf } from './fields.js';
import type { JsonSchema } from './json-schema.js';
import type { SchemaOptions } from './options.js';

/** The schema of one member's value, with its null rule. Undefined when it has no place of its own in that direction. */
export function memberSchema(type: Class, key: string, options?: SchemaOptions): JsonSchema | undefined {
  let isFound = false;
  const schema = buildDocument('memberSchema', options, (walk) => {
    const { resolver } = walk.engine;
    const codec = new ClassCodec(new ClassModel(declarationOf(type), resolver.settings), resolver);
    const field = fieldsOf(codec, walk).find(({ member }) => member.key === key);
    isFound = field !== undefined;
    return field ? fieldSchema(field, walk) : {};
  });
  return isFound ? schema : undefined;
}
