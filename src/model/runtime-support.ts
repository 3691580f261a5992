// Both must be in place before a user's class is defined, or the compiler's output records nothing.
import 'reflect-metadata/lite';

(Symbol as { metadata?: symbol }).metadata ??= Symbol.for('Symbol.metadata');

/** What `emitDecoratorMetadata` recorded, if it is on. */
export function emitted(
  key: `design:${'type' | 'paramtypes' | 'returntype'}`,
  target: object,
  member?: string,
): unknown {
  return Reflect.getMetadata(key, target, member as string) as unknown;
}
