import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec';
import { Int64, nullable, presets } from 'classwire';
import { type JsonSchema, toJsonSchema, toStandardSchema } from 'classwire/schema';
import { expectTypeOf } from 'vitest';

class User {
  name = '';
}

const users = toStandardSchema([User], presets.strict);
users satisfies StandardSchemaV1<unknown, User[]>;
users satisfies StandardJSONSchemaV1<unknown, User[]>;
// @ts-expect-error -- the output is not just anything
users satisfies StandardSchemaV1<unknown, User>;

const id = toStandardSchema(nullable(Int64));
expectTypeOf<StandardSchemaV1.InferOutput<typeof id>>().toEqualTypeOf<bigint | null>();

const result = id['~standard'].validate(1);
if (!result.issues) expectTypeOf(result.value).toEqualTypeOf<bigint | null>();

expectTypeOf(toJsonSchema(User, { ...presets.web, direction: 'output' })).toEqualTypeOf<JsonSchema>();
// @ts-expect-error -- not a direction
toJsonSchema(User, { direction: 'both' });
// @ts-expect-error -- a Standard Schema has both directions
toStandardSchema(User, { direction: 'input' });
// @ts-expect-error -- not a type
toJsonSchema({ name: String });
