import { classToClassFromExist, classToPlainFromExist, plainToClassFromExist } from './from-exist.js';
import { instanceToInstance, instanceToPlain, plainToInstance } from './functions.js';
import { deserialize, deserializeArray, serialize } from './text-functions.js';

/**
 * The functions of this entry as an object, as class-transformer has them.
 *
 * @example
 * ```ts
 * import { ClassTransformer } from 'classwire/class-transformer';
 *
 * new ClassTransformer().instanceToPlain(new Set(['a'])); // ['a']
 * ```
 *
 * @group class-transformer
 */
export class ClassTransformer {
  /** The function of this name. */
  declare instanceToPlain: typeof instanceToPlain;
  /** The function of this name. */
  declare classToPlainFromExist: typeof classToPlainFromExist;
  /** The function of this name. */
  declare plainToInstance: typeof plainToInstance;
  /** The function of this name. */
  declare plainToClassFromExist: typeof plainToClassFromExist;
  /** The function of this name. */
  declare instanceToInstance: typeof instanceToInstance;
  /** The function of this name. */
  declare classToClassFromExist: typeof classToClassFromExist;
  /** The function of this name. */
  declare serialize: typeof serialize;
  /** The function of this name. */
  declare deserialize: typeof deserialize;
  /** The function of this name. */
  declare deserializeArray: typeof deserializeArray;

  static {
    // On the prototype, so that a subclass can override them.
    Object.assign(this.prototype, {
      instanceToPlain,
      classToPlainFromExist,
      plainToInstance,
      plainToClassFromExist,
      instanceToInstance,
      classToClassFromExist,
      serialize,
      deserialize,
      deserializeArray,
    });
  }
}
