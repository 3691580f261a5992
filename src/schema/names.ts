import { nameOf } from '../errors/wording.js';
import type { ClassModel } from '../model/class-model.js';
import { declarationOf, withForeignRules } from '../model/declaration.js';
import { DESCRIPTOR, isClass, isDescriptor, isThunk, unwrap } from '../model/type-ref.js';

const capitalised = (name: string): string => name.charAt(0).toUpperCase() + name.slice(1);

/** The words for a type, or for the arguments of a builder. */
function wordsFor(part: unknown, seen: Set<unknown>): string {
  if (isClass(part)) return nameOf(part);
  if (Object(part) !== part || seen.has(part)) return '';
  seen.add(part);
  if (isThunk(part)) return wordsFor(unwrap('A type', part), seen);
  if (!isDescriptor(part))
    return Object.values(part as object)
      .map((item) => wordsFor(item, seen))
      .join('');
  const [kind, args] = (part as unknown as Record<symbol, [string, unknown[]]>)[DESCRIPTOR];
  // The other arguments of these are the user's functions, which are not to be called.
  const types = kind === 'converter' || kind === 'validated' ? args[0] : kind === 'enumOf' ? [] : args;
  return (kind === 'generic' ? '' : capitalised(kind)) + wordsFor(types, seen);
}

/** The class's name. A use of `generic` adds its types, as in `PageOfUser`, so that each use has a stable name. */
export function definitionNameOf({ declaration: { type, name, declared }, options }: ClassModel): string {
  const own = declarationOf(type);
  // Another library's types are made afresh each time, so they cannot be compared.
  const foreign = withForeignRules(own, options.dialect).declared;
  const given = [...declared].filter(([id, { rules }]) => {
    const ownType = own.declared.get(id)?.rules.type;
    return rules.type !== ownType && foreign.get(id)?.rules.type === ownType;
  });
  const words = given.map(([, { rules }]) => wordsFor(rules.type, new Set()));
  return words.length > 0 ? `${name}Of${words.join('And')}` : name;
}
