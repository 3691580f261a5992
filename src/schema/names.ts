import { nameOf } from '../errors/wording.js';
import { type Declaration, declarationOf } from '../model/declaration.js';
import { DESCRIPTOR, type TypeRef, isClass, isDescriptor, isThunk, unwrap } from '../model/type-ref.js';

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
export function definitionNameOf({ type, name, declared }: Declaration): string {
  const own = declarationOf(type).declared;
  const given: (TypeRef | undefined)[] = [...declared]
    .filter(([id, { rules }]) => rules.type !== own.get(id)?.rules.type)
    .map(([, { rules }]) => rules.type);
  return given.length > 0 ? `${name}Of${given.map((part) => wordsFor(part, new Set())).join('And')}` : name;
}
