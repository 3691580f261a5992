import { type ForeignRules, addMetadataSource, classOf, setOwn, setSurveyor } from '../../seam/index.js';
import { carryRules, lostOrigin, unseenFields } from './nest-mapped-types.js';

/** The engine also asks a source only whether it has rules, which is no reason to fail. */
const failing = (error: Error): ForeignRules => ({
  isAllowList: false,
  get members(): never {
    throw error;
  },
});

function fieldsOf(instance: object): object {
  const fields: Record<string, unknown> = { ...instance };
  for (const key of unseenFields(classOf(instance))) if (!Object.hasOwn(instance, key)) setOwn(fields, key, undefined);
  return fields;
}

/** From now on the engine sees the fields that only decorators show, and the rules behind Nest's mapped types. */
export function recogniseForeignClasses(): void {
  setSurveyor({ prepare: carryRules, fieldsOf });
  addMetadataSource('nest-mapped-types', (type, _, dialect) => {
    // class-transformer's functions must take every class that it takes.
    const error = dialect ? undefined : lostOrigin(type);
    return error && failing(error);
  });
}
