import type { Table, Tables } from './tables.js';

/** class-transformer's `defaultMetadataStorage`. */
export type Storage = Record<string, Table<never> | undefined>;

/** Node's table of the CommonJS modules that are loaded. */
export type ModuleCache = Record<string, { readonly exports: unknown } | undefined>;

export const tablesIn = (storage: Storage): Partial<Tables> => ({
  expose: storage._exposeMetadatas,
  exclude: storage._excludeMetadatas,
  type: storage._typeMetadatas,
  transform: storage._transformMetadatas,
});

/** The tables of every copy of class-transformer that Node has loaded. Each copy's decorators write only to its own. */
export function loadedTables(cache: ModuleCache): Tables[] {
  return Object.keys(cache)
    .filter((file) => file.endsWith('storage.js') && /[\\/]class-transformer[\\/]cjs[\\/]storage\.js$/.test(file))
    .flatMap((file) => {
      // An import in progress may have made the module and not yet run it.
      const storage = (cache[file]!.exports as { defaultMetadataStorage?: Storage }).defaultMetadataStorage;
      return storage?._exposeMetadatas ? (tablesIn(storage) as Tables) : [];
    });
}
