/**
 * Reads request bodies and writes responses in a Nest application.
 *
 * @module classwire/nestjs
 */
export { JsonBadRequestException } from './bad-request.js';
export { JsonBodyPipe } from './json-body-pipe.js';
export { JsonSerializerInterceptor } from './json-serializer-interceptor.js';
export { type TransformerPackage, transformerPackage } from './transformer-package.js';
