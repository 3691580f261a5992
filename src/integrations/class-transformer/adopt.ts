import { registry } from '../../model/metadata.js';
import type { Class } from '../../model/type-ref.js';
import { findTables } from './find-tables.js';
import { registerSource } from './foreign-rules.js';
import { type Table, adopted } from './tables.js';

let isAdopted = false;

/** A decorator asks `has` before it adds to a table, and no lookup does, so this notices one on a class in use. */
function watch(table: Table): void {
  table.has = (type) => {
    if (registry.resolved.has(type as Class)) registry.version++;
    return Map.prototype.has.call(table, type);
  };
}

/**
 * Makes `serialize`, `deserialize` and every other function obey `@Expose`, `@Exclude`, `@Type` and `@Transform`. Classes
 * may be decorated before or after the call, and calling it again does nothing.
 *
 * @example
 * ```ts
 * import { Exclude } from 'class-transformer';
 * import { serialize } from 'classwire';
 * import { adoptClassTransformer } from 'classwire/class-transformer';
 *
 * class User {
 *   name = 'Ada';
 *   hash = 'secret';
 * }
 * Exclude()(User.prototype, 'hash');
 *
 * adoptClassTransformer();
 * serialize(new User()); // {"name":"Ada"}
 * ```
 *
 * @group class-transformer
 */
export function adoptClassTransformer(): void {
  if (isAdopted) return;
  const tables = findTables();
  if (!adopted.some(({ expose }) => expose === tables.expose)) {
    adopted.push(tables);
    Object.values(tables).forEach(watch);
  }
  registerSource();
  isAdopted = true;
}
