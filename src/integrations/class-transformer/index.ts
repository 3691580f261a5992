/**
 * Runs classes that carry class-transformer's decorators, and stands in for its functions.
 *
 * @module classwire/class-transformer
 */
export { adoptClassTransformer } from './adopt.js';
export { classToPlain, instanceToInstance, instanceToPlain, plainToClass, plainToInstance } from './functions.js';
