import type { INestApplicationContext } from '@nestjs/common';
import { checkOptions, listWith } from '../../../common/check-options.js';
import { isClass } from '../../../common/classes.js';
import { isPlainObject } from '../../../common/objects.js';
import { describe } from '../../../errors/wording.js';
import { type Class, JsonModelError, type JsonOptions, converter } from '../../../index.js';
import { Runner } from '../../../seam/index.js';
import { Components, type Schemas } from './components.js';
import { type Operation, wireOperation } from './operation.js';
import { hasWhitelist, modelsAmong, routeFor, routesOf } from './routes.js';

/**
 * The options of {@link withWireSchemas}: those that the pipes and the interceptor were given, since they change the wire.
 *
 * @group Nest
 */
export interface WireSchemaOptions extends JsonOptions {
  /** The classes that only `createDocument` or `DocumentBuilder` was told of. */
  readonly extraModels?: readonly Class[];
}

type Paths = Record<string, Record<string, unknown>>;

interface Document {
  readonly openapi: string;
  readonly paths: Paths;
  readonly webhooks?: Paths;
  readonly components?: { readonly schemas?: Schemas; readonly responses?: unknown };
}

/** A form may hold files, which have no JSON form. OpenAPI calls them strings. */
const FILES = [Blob, converter(String, { read: String, write: String })] as const;

const METHODS = ['get', 'put', 'post', 'delete', 'options', 'head', 'patch', 'trace', 'search', 'query'];

const mapValues = <T, R>(record: Record<string, T>, convert: (value: T, key: string) => R): Record<string, R> =>
  Object.fromEntries(Object.entries(record).map(([key, value]) => [key, convert(value, key)]));

/**
 * A copy of the document of `SwaggerModule.createDocument`, in which each model has its real wire form. Descriptions,
 * examples and limits are kept. Where a class is both read and written and the two differ, responses have `NameOutput`.
 * A list under `@Type` is as deep as `@ApiProperty` says, or else one level. A member with `@Transform` has an empty schema,
 * unless `@ApiProperty` gives its type.
 *
 * @example
 * ```ts
 * import type { INestApplication } from '@nestjs/common';
 * import { withWireSchemas } from 'classwire/nestjs';
 *
 * // `document` is what SwaggerModule.createDocument(app, config) returns.
 * const describe = (app: INestApplication, document: { openapi: string; paths: object }) =>
 *   withWireSchemas(app, document, { naming: 'snake_case' });
 * ```
 *
 * @group Nest
 */
export function withWireSchemas<T extends Record<'openapi' | 'paths', unknown>>(
  app: INestApplicationContext,
  document: T,
  options?: WireSchemaOptions,
): T {
  const where = 'withWireSchemas';
  const routes = routesOf(app);
  if (!isPlainObject(document) || typeof document.openapi !== 'string' || !isPlainObject(document.paths))
    throw new JsonModelError(
      `${where}: expected the result of SwaggerModule.createDocument, found ${describe(document)}.`,
    );
  const { extraModels = [], ...jsonOptions } = options ?? {};
  checkOptions(where, { extraModels }, { extraModels: listWith('classes', isClass) });
  new Runner(where, jsonOptions);

  const {
    openapi,
    paths,
    webhooks,
    components: { schemas: written = {}, responses, ...others } = {},
  } = document as unknown as Document;
  const models = modelsAmong([...routes.flatMap(({ mentions }) => mentions), ...extraModels]);
  const components = new Components(
    written,
    models,
    { ...jsonOptions, converters: [FILES, ...(jsonOptions.converters ?? [])] },
    openapi.startsWith('3.0'),
    hasWhitelist(app),
  );
  const wired = mapValues(paths, (item, path) =>
    mapValues(item, (value, method) => {
      if (!METHODS.includes(method)) return components.directed(value, 'input');
      return wireOperation(
        value as Operation,
        routeFor(routes, method, path, (value as Operation).operationId),
        components,
      );
    }),
  );
  const rest = {
    paths: wired,
    ...(webhooks && { webhooks: components.directed(webhooks, 'output') }),
    components: {
      ...components.directed(others, 'input'),
      ...components.directed(responses ? { responses } : {}, 'output'),
    },
  };
  const { schemas, named } = components.finish([rest, components.unused()]);
  const result = named(rest);
  return { ...document, ...result, components: { ...result.components, schemas } };
}
