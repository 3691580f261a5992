import { classOf } from '../../common/classes.js';
import { setOwn } from '../../common/objects.js';
import type { Class } from '../../index.js';
import { type MetadataSource, addMetadataSource, rulesOf } from '../../seam/index.js';
import { dialectOf } from '../class-transformer/dialect.js';
import { carryRules, lostOrigin, unseenFields } from './nest-mapped-types.js';

/** The engine also asks a source only whether it has rules, which is no reason to fail. */
const failing = (error: Error): ReturnType<MetadataSource['rulesFor']> => ({
  isAllowList: false,
  get members(): never {
    throw error;
  },
});

/** A class that is made from its members is surveyed for each instance. */
const toShow = new WeakMap<Class, readonly string[]>();

function fieldsOf(instance: object): object {
  const type = classOf(instance);
  if (!toShow.has(type)) {
    const declared = rulesOf(type).declaredKeys;
    const unseen = unseenFields(type);
    // Declared members need no showing, except to keep their places among the others.
    toShow.set(type, unseen.every((key) => declared.includes(key)) ? [] : unseen);
  }
  const keys = toShow.get(type)!;
  if (keys.length === 0) return instance;
  const fields: Record<string, unknown> = { ...instance };
  for (const key of keys) if (!Object.hasOwn(instance, key)) setOwn(fields, key, undefined);
  return fields;
}

/** From now on the engine sees the fields that only decorators show, and the rules behind Nest's mapped types. */
export function recogniseForeignClasses(): void {
  addMetadataSource('foreign-classes', {
    prepare: carryRules,
    fieldsOf,
    rulesFor(type, _, dialect) {
      const error = lostOrigin(type, !!dialectOf({ dialect }));
      return error && failing(error);
    },
  });
}
