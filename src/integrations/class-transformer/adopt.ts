import { Exclude, Expose, Transform, Type } from 'class-transformer';
// @ts-expect-error -- The package keeps this file's declarations in another folder.
import { defaultMetadataStorage } from 'class-transformer/cjs/storage.js';
import { JsonModelError } from '../../index.js';
import { noteChange } from '../../seam/index.js';
import { registerSource } from './foreign-rules.js';
import { type Table, type Tables, adopted } from './tables.js';

/**
 * The table that a decorator writes to. Node loads class-transformer's CommonJS build, whose storage can be imported. A
 * bundler takes one of two other builds, each with a storage of its own, and only watching the decorator tells which.
 */
function tableOf<T>(decorator: PropertyDecorator, imported: Table<T> | undefined): Table<T> {
  class Probe {}
  decorator(Probe.prototype, 'member');
  if (imported?.delete(Probe)) return imported;

  const seen: Table<T>[] = [];
  const { get } = Map.prototype;
  const isWatching = Reflect.set(Map.prototype, 'get', function (this: Table<T>, key: unknown): unknown {
    if (key === Probe) seen.push(this);
    return get.call(this, key);
  });
  try {
    decorator(Probe.prototype, 'member');
  } finally {
    if (isWatching) Map.prototype.get = get;
  }
  const table = seen.at(-1);
  if (table?.delete(Probe)) return table;
  throw new JsonModelError(
    "adoptClassTransformer: cannot reach class-transformer's metadata. Use version 0.5.1, and let the bundler resolve it to class-transformer/cjs/index.js.",
  );
}

export function findTables(): Tables {
  const storage = defaultMetadataStorage as Record<string, Table<never> | undefined>;
  return {
    expose: tableOf(Expose(), storage._exposeMetadatas),
    exclude: tableOf(Exclude(), storage._excludeMetadatas),
    type: tableOf(Type(), storage._typeMetadatas),
    transform: tableOf(Transform(String), storage._transformMetadatas),
  };
}

let isAdopted = false;

/** A decorator asks `has` before it adds to a table, and no lookup does, so this notices one on a class in use. */
function watch(table: Table): void {
  table.has = (type) => {
    noteChange(type);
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
