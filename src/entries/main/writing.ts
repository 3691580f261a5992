import { engineFor } from '../../features/all.js';
import type { KeepOptions, SerializeOptions, ToPlainOptions } from '../../serializer/options.js';
import { toPlainWith } from '../../serializer/to-plain.js';
import { serializeToBytesWith, serializeWith } from '../../serializer/write.js';
import type { JsonValue } from '../../text/tree.js';

/**
 * Writes a value as JSON text.
 *
 * @throws {@link JsonError} for a value that does not fit its declared type, has no JSON form, or holds a cycle.
 *
 * @example
 * ```ts
 * class User {
 *   displayName = 'Ada';
 * }
 * serialize(new User(), { naming: 'snake_case' }); // {"display_name":"Ada"}
 * ```
 *
 * @group Functions
 */
export function serialize(value: unknown, options?: SerializeOptions): string {
  return serializeWith(engineFor, value, options);
}

/**
 * {@link serialize}, as UTF-8 bytes.
 *
 * @example
 * ```ts
 * serializeToBytes('é').length; // 4
 * ```
 *
 * @group Functions
 */
export function serializeToBytes(value: unknown, options?: SerializeOptions): Uint8Array<ArrayBuffer> {
  return serializeToBytesWith(engineFor, value, options);
}

/**
 * Writes a value as plain data for a database driver. Instances of the classes in `keep` pass through as they are.
 *
 * @example
 * ```ts
 * toPlain({ at: new Date(0) }, { keep: [Date] }).at instanceof Date; // true
 * ```
 *
 * @group Functions
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- each driver has its own type for a document
export function toPlain(value: unknown, options: KeepOptions): any;
/**
 * Writes a value as plain data, for a framework or a driver that makes the text itself. A number that a double cannot hold
 * is a `JsonNumber` in it, or its text under `exactNumbers: 'string'`.
 *
 * @example
 * ```ts
 * class User {
 *   @JsonIgnore hash = 'secret';
 *   joined = new Date(0);
 * }
 * toPlain(new User()); // { joined: '1970-01-01T00:00:00.000Z' }
 * ```
 *
 * @group Functions
 */
export function toPlain(value: unknown, options?: ToPlainOptions): JsonValue;
export function toPlain(value: unknown, given?: Partial<KeepOptions>): unknown {
  return toPlainWith(engineFor, value, given);
}
