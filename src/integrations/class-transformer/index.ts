/**
 * Runs classes that carry class-transformer's decorators, and stands in for its functions.
 *
 * @module classwire/class-transformer
 */
export { adoptClassTransformer } from './adopt.js';
export { ClassTransformer } from './class-transformer.js';
export {
  Exclude,
  Expose,
  Transform,
  TransformInstanceToInstance,
  TransformInstanceToPlain,
  TransformPlainToInstance,
  Type,
} from './decorators.js';
export { classToClassFromExist, classToPlainFromExist, plainToClassFromExist } from './from-exist.js';
export { deserialize, deserializeArray, serialize } from './text-functions.js';
export { classToPlain, instanceToInstance, instanceToPlain, plainToClass, plainToInstance } from './functions.js';
export * from './types.js';
