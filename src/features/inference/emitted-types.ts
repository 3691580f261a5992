// It must be loaded before a user's class is defined, or the compiler's output records nothing.
import 'reflect-metadata/lite';

/** What `emitDecoratorMetadata` recorded, if it is on. */
export function emitted(key: `design:${'type' | 'paramtypes'}`, target: object, member?: string): unknown {
  return Reflect.getMetadata(key, target, member as string) as unknown;
}
