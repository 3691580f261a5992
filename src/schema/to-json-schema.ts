import { examplePlan } from '../codecs/default-value.js';
import type { ClassCodec } from '../codecs/objects/class-codec.js';
import type { ReadPlan } from '../codecs/objects/read-plan.js';
import { A_FUNCTION, type Check, among, checkOptions } from '../common/check-options.js';
import type { Class } from '../common/classes.js';
import { cached } from '../common/objects.js';
import { JsonModelError } from '../errors/model-error.js';
import { engineFor } from '../features/all.js';
import { type Outline, outlineOf } from '../features/inference/outline.js';
import type { TypeRef } from '../model/type-ref.js';
import type { JsonOptions } from '../serializer/options.js';
import { rootCodec } from '../serializer/run.js';
import { OPTION_CHECKS } from '../serializer/settings.js';
import { Definitions, type Rename } from './definitions.js';
import { type JsonSchema, acceptsAll, hasOnly } from './json-schema.js';
import { mapSchemas, toOpenApi30 } from './openapi-3.0.js';
import { schemaOf } from './schema-of.js';
import type { Walk } from './walk.js';

/**
 * The options of `toJsonSchema`: those that you read or write with, and these.
 *
 * @group Schemas
 */
export interface SchemaOptions extends JsonOptions {
  /** `'input'`, the default, describes what is read. `'output'` describes what is written. */
  readonly direction?: 'input' | 'output';
  /**
   * Where the classes are defined. The default is `'$defs'`. With `'components'` the result has `components.schemas` for
   * an OpenAPI document, and the names of output schemas end in `Output`.
   */
  readonly definitions?: '$defs' | 'components';
  /**
   * Renames a definition. `type` is the class that it describes, if any. Use it when class names are minified.
   *
   * By default a class is `Dog`, and a namesake `Dog2`. With its tag under `Animal` it is `AnimalDog`, and a `generic`
   * is like `PageOfUser`.
   *
   * The base itself and its fallback are `AnimalBase` and `AnimalUnknown`. The helpers are `JsonReference`,
   * `JsonUntyped` and `Recursive`.
   */
  readonly definitionName?: (name: string, type: Class | undefined) => string;
  /**
   * The dialect. The default is `'draft-2020-12'`. `'openapi-3.0'` says `nullable`, and defines classes in `components`.
   *
   * It cannot check a tuple's places or a dictionary's keys.
   */
  readonly target?: 'draft-2020-12' | 'draft-07' | 'openapi-3.0';
}

const SCHEMA_CHECKS: Readonly<Record<string, Check>> = {
  ...OPTION_CHECKS,
  direction: among('input', 'output'),
  definitions: among('$defs', 'components'),
  definitionName: A_FUNCTION,
  target: among('draft-2020-12', 'draft-07', 'openapi-3.0'),
};

const COMPONENTS = '#/components/schemas/';

const DIALECTS = {
  'draft-2020-12': { $schema: 'https://json-schema.org/draft/2020-12/schema', home: '$defs' },
  'draft-07': { $schema: 'http://json-schema.org/draft-07/schema#', home: 'definitions' },
};

/** Parts are shared while a schema is built, which would surprise whoever edits it or writes it as YAML. */
const unshared = <T extends JsonSchema>(schema: T): T => JSON.parse(JSON.stringify(schema)) as T;

/**
 * The JSON Schema (2020-12) of what is read as a type, or with `direction: 'output'` of what is written. Pass the options
 * that you read and write with, since they change the wire.
 *
 * | Type | Schema |
 * | --- | --- |
 * | `Number`, `Double`, `DecimalString`, the epoch types | `number` |
 * | `Int32`, `integer`, `Int64`, `BigInt` | `integer`, with its bounds and format |
 * | `Date`, `DateTimeOffset`, `DateOnly`, `Guid`, `URL`, `Uint8Array` | `string` with a format |
 * | `TimeOnly`, `TimeSpan`, flags by name | `string` with a `pattern` |
 * | A class | A definition. A shape is inline, unless it contains itself |
 * | A polymorphic base | `oneOf` its classes, or `anyOf` where they may overlap |
 * | `oneOf` | `anyOf`, since the first branch that fits wins |
 * | `converter`, `validated` | The wire type, or the inner type |
 * | `Unknown`, class-transformer's `@Transform` | Anything |
 *
 * The input schema has aliases, and allows quotes around a 64-bit integer or a decimal. It refuses other keys only
 * under `unknownProperties: 'error'`, and then also those of ignored members, which reading skips.
 *
 * Limits:
 *
 * - A schema names each member in one letter case. Set `caseInsensitive: false` where reading must agree.
 * - A validator that checks formats refuses a few values that are written: a year outside 0 to 9999, a
 *   `Temporal.PlainDate` in another calendar, and a URL with a character such as `|`.
 * - A `pattern` is respelled for Unicode mode, and left out if it cannot be, as with an octal escape.
 * - Flags by value are any integer past 64 combinations.
 * - Outside OpenAPI, the output schema of an abstract base includes the untagged base.
 * - Undecorated fields are learned from an instance. If none can be made, the schema has the declared members and stays
 *   open.
 * - A schema lets through a quoted number that is out of range, and an integer that `Number` cannot hold.
 *
 * Where references are preserved, a value may also have `$id` or `$values`, or be a `$ref`. In a class with no
 * contract, `null` is allowed wherever it is read or written.
 *
 * @throws `JsonModelError` for a mistake in the model or the options.
 *
 * @example
 * ```ts
 * class User {
 *   @JsonRequired displayName = '';
 * }
 * toJsonSchema(User, { naming: 'snake_case' }).required; // ['display_name']
 * ```
 *
 * @group Schemas
 */
export function toJsonSchema(type: TypeRef, options?: SchemaOptions): JsonSchema {
  const where = 'toJsonSchema';
  const checked = checkOptions(where, options, SCHEMA_CHECKS);
  const { direction, definitions: place, definitionName = String, target = 'draft-2020-12', ...rest } = checked;
  const engine = engineFor(where, rest);
  const isInput = direction !== 'output';

  const plans = new Map<ClassCodec, ReadPlan>();
  const planOf = (codec: ClassCodec): ReadPlan => cached(plans, codec, () => examplePlan(codec, engine.settings));
  const outlines = new Map<ClassCodec, Outline>();

  const run = (dialect: Walk['dialect'], definitions: Definitions): [JsonSchema, Record<string, JsonSchema>] => {
    const walk: Walk = {
      engine,
      isInput,
      dialect,
      definitions,
      of: (codec) => schemaOf(codec, walk),
      planOf,
      outlineOf: (codec) => cached(outlines, codec, () => outlineOf(codec.model, () => planOf(codec))),
    };
    const schema = schemaOf(rootCodec(where, engine, type), walk, true);
    const { root, schemas } = definitions.finish();
    return [root ?? schema, schemas];
  };

  if (place === 'components') {
    if (target === 'draft-07') {
      throw new JsonModelError(`${where}: OpenAPI 3.1 components are not draft-07. Remove target or definitions.`);
    }
    // One document holds both directions of a class, and they differ.
    const rename: Rename = (name, type) => definitionName(isInput ? name : `${name}Output`, type);
    const [schema, schemas] = run('openapi-3.1', new Definitions(COMPONENTS, rename));
    if (target !== 'openapi-3.0') return unshared({ ...schema, components: { schemas } });
    return unshared({ ...toOpenApi30(unshared(schema)), components: { schemas: mapSchemas(unshared(schemas)) } });
  }

  if (target === 'openapi-3.0') {
    if (place) throw new JsonModelError(`${where}: OpenAPI 3.0 has no $defs. Remove target or definitions.`);
    const [schema, schemas] = run('openapi-3.1', new Definitions(COMPONENTS, definitionName));
    // The root's keywords stand at the top, as in the other dialects, but in a document `#` would not be the root.
    const name = hasOnly(schema, '$ref') ? schema.$ref!.slice(COMPONENTS.length) : undefined;
    const root = name === undefined ? schema : schemas[name];
    if (name !== undefined && !JSON.stringify(schemas).includes(JSON.stringify(schema.$ref))) delete schemas[name];
    const components = acceptsAll(schemas) ? undefined : { schemas: mapSchemas(unshared(schemas)) };
    return unshared({ ...toOpenApi30(unshared(root)), components });
  }

  const { $schema, home } = DIALECTS[target];
  const definitions = new Definitions(`#/${home}/`, definitionName);
  let [schema, schemas] = run(target, definitions);
  // Many consumers need the root's own keywords at the top, and only a first pass shows which definition it is.
  if (hasOnly(schema, '$ref')) {
    [schema, schemas] = run(target, new Definitions(`#/${home}/`, definitionName, definitions.keyOf(schema.$ref)));
  }
  return unshared({ $schema, ...schema, [home]: acceptsAll(schemas) ? undefined : schemas });
}
