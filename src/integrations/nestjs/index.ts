/**
 * Reads requests, writes responses and documents both in a Nest application.
 *
 * @module classwire/nestjs
 */
export { JsonBadRequestException, type RefusalOptions } from './bad-request.js';
export { JsonBodyPipe } from './json-body-pipe.js';
export { JsonQueryPipe } from './json-query-pipe.js';
export { JsonSerializerInterceptor } from './json-serializer-interceptor.js';
export { IntersectionType, OmitType, type PartialOptions, PartialType, PickType } from './mapped-types.js';
export type { JsonPipeOptions } from './pipe-options.js';
export { type WireSchemaOptions, withWireSchemas } from './swagger/with-wire-schemas.js';
export {
  type TransformerPackage,
  type TransformerPackageOptions,
  createTransformerPackage,
  transformerPackage,
} from './transformer-package.js';
