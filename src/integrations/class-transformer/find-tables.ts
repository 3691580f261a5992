import { Exclude, Expose, Transform, Type } from 'class-transformer';
// @ts-expect-error -- The package keeps this file's declarations in another folder.
import { defaultMetadataStorage } from 'class-transformer/cjs/storage.js';
import { JsonModelError } from '../../errors/model-error.js';
import '../../model/runtime-support.js';
import type { Table, Tables } from './tables.js';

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
