import { JsonModelError } from '../errors/model-error.js';
import { checkOptions } from '../model/check-options.js';
import { engineFor } from '../serializer/engine.js';
import { acceptsAll, hasOnly } from './combine.js';
import { Definitions, type Rename } from './definitions.js';
import type { JsonSchema } from './json-schema.js';
import { SCHEMA_CHECKS, type SchemaOptions } from './options.js';
import { schemaOf } from './schema-of.js';
import type { Walk } from './walk.js';

const DIALECTS = {
  'draft-2020-12': { $schema: 'https://json-schema.org/draft/2020-12/schema', home: '$defs' },
  'draft-07': { $schema: 'http://json-schema.org/draft-07/schema#', home: 'definitions' },
};

/** Parts are shared while a schema is built, which would surprise whoever edits it or writes it as YAML. */
const unshared = (schema: JsonSchema): JsonSchema => JSON.parse(JSON.stringify(schema)) as JsonSchema;

/** A whole schema: what `describe` returns, with its dialect and its definitions. */
export function buildDocument(
  where: string,
  options: SchemaOptions | undefined,
  describe: (walk: Walk) => JsonSchema,
): JsonSchema {
  const checked = checkOptions(where, options, SCHEMA_CHECKS);
  const { direction, definitions: place, definitionName = String, target = 'draft-2020-12', ...rest } = checked;
  const engine = engineFor(where, rest);
  const isInput = direction !== 'output';

  const run = (dialect: Walk['dialect'], definitions: Definitions): [JsonSchema, Record<string, JsonSchema>] => {
    const walk: Walk = { engine, isInput, dialect, definitions, of: (codec) => schemaOf(codec, walk) };
    const schema = describe(walk);
    const { root, schemas } = definitions.finish();
    return [root ?? schema, schemas];
  };

  if (place === 'components') {
    if (target === 'draft-07') {
      throw new JsonModelError(`${where}: OpenAPI 3.1 components are not draft-07. Remove target or definitions.`);
    }
    // One document holds both directions of a class, and they differ.
    const rename: Rename = (name, type) => definitionName(isInput ? name : `${name}Output`, type);
    const [schema, schemas] = run('openapi-3.1', new Definitions('#/components/schemas/', rename));
    return unshared({ ...schema, components: { schemas } });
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
