import { classOf, lineageOf } from '../../common/classes.js';
import { nameOf } from '../../errors/wording.js';
import { type Class, JsonModelError } from '../../index.js';
import { borrowRules, rulesOf } from '../../seam/index.js';
import { decoratedFields, pluginProperties } from './decorated-fields.js';
import { watching } from './watch.js';

/** What a class from one of Nest's own mapped types was made of. It extends nothing, and keeps no reference to it. */
interface Origin {
  readonly sources: readonly Class[];
  readonly isPick: boolean;
  readonly taken: readonly string[];
  readonly left: readonly string[];
}

/** By each class that was looked at. It is `'lost'` for a mapped type whose sources could not be found. */
const origins = new WeakMap<Class, Origin | 'lost' | undefined>();

const sourceOf = (type: Class): string => Function.prototype.toString.call(type);

/** `@nestjs/mapped-types`, `@nestjs/swagger` and `@nestjs/graphql` all make a class that only calls this helper. */
const namesHelper = (type: Class): boolean => sourceOf(type).includes('inheritPropertyInitializers');

/**
 * A minifier leaves a constructor of one call, such as `n(this, e, r)` or `(0, t.n)(this, e, r)`. That of
 * `IntersectionType` stands in a `forEach`.
 */
const RENAMED_HELPER =
  /constructor\(\)\s*\{([^;]*=>\s*\{?)?\s*([\w$]{1,3}|\(0,\s*[\w$]+\.[\w$]{1,3}\))\(this(,\s*[\w$]{1,3}){1,2}\)[\s;})]*$/;

/** Or it puts the helper's body there, which asks a new object for its names in a `try`. */
const INLINED_HELPER = /try\s*\{[^}]*\bnew [\w$]{1,3}\b[^}]*\.getOwnPropertyNames\(/;

/** Of the four, only `PartialType` calls the helper with no test for keys, and in no loop. */
const isPartial = (type: Class): boolean =>
  type.name.startsWith('Partial') || /constructor\(\)\s*\{[^=]*\(this,\s*[\w$]+\)/.test(sourceOf(type));

/** No source has this key, so only `PickType` leaves it out. */
const STRANGER = 'a key of no class';

/** Makes an instance. Nest's helper makes one of each source, and asks for its names, which `namesOf` may replace. */
function construct(type: Class, namesOf: (seen: object) => string[] | undefined): object {
  let instance!: object;
  watching(
    Object,
    'getOwnPropertyNames',
    (original) => (seen: object) => namesOf(seen) ?? original(seen),
    () => (instance = new (type as new () => object)()),
  );
  return instance;
}

function objectsSeenIn(type: Class): { seen: object[]; instance: object } {
  const seen: object[] = [];
  return { seen, instance: construct(type, (object) => void seen.push(object)) };
}

const classesSeenIn = (type: Class): Class[] => objectsSeenIn(type).seen.map(classOf);

/** Any class may look minified by chance, but Nest's gets all that it holds from new instances of other classes. */
function isMinifiedMapped(type: Class): boolean {
  if (type.length > 0 || Reflect.ownKeys(type.prototype).length > 1) return false;
  if (!RENAMED_HELPER.test(sourceOf(type)) && !INLINED_HELPER.test(sourceOf(type))) return false;
  try {
    const [{ seen, instance }, again] = [objectsSeenIn(type), objectsSeenIn(type)];
    if (seen.length === 0) return Reflect.ownKeys(instance).length === 0;
    return seen.every((object) => !again.seen.includes(object) && classOf(object) !== Object && object !== instance);
  } catch {
    return false;
  }
}

/** Nest copies what its source's instance holds under the keys that it takes, so a mark under every key shows which. */
function originOf(type: Class): Origin | undefined {
  const seen = classesSeenIn(type);
  const direct = new Map<number, string[]>();
  // What was seen while a source was being made comes just before that source.
  for (let index = seen.length - 1; index >= 0; index -= 1 + classesSeenIn(seen[index]).length)
    direct.set(index, [...rulesOf(seen[index]).declaredKeys, ...unseenFields(seen[index])]);

  const mark = Symbol();
  const keys = new Set<string>();
  let [calls, isMarked] = [0, direct.size > 0];
  const instance = construct(type, (source) => {
    const known = direct.get(calls++);
    const names = known && [...Object.keys(source), ...known, STRANGER];
    for (const name of names ?? []) {
      keys.add(name);
      isMarked &&= Reflect.defineProperty(source, name, { value: mark });
    }
    return names;
  }) as Record<string, unknown>;
  if (!isMarked) return undefined;
  keys.delete(STRANGER);
  return {
    sources: Array.from(direct.keys(), (index) => seen[index]).reverse(),
    isPick: instance[STRANGER] !== mark,
    taken: [...keys].filter((key) => instance[key] === mark),
    left: [...keys].filter((key) => instance[key] !== mark),
  };
}

/** Gives a class from one of Nest's mapped types the rules of its sources, which Nest knows nothing of. */
export function carryRules(type: Class): void {
  if (origins.has(type)) return;
  origins.set(type, undefined);
  if (lineageOf(type).length !== 1 || !(namesHelper(type) || isMinifiedMapped(type))) return;
  const origin = originOf(type);
  origins.set(type, origin ?? 'lost');
  if (!origin?.sources.some((source) => rulesOf(source).hasOwn)) return;
  const { sources, isPick, taken, left } = origin;
  const kind = isPick ? 'Pick' : sources.length > 1 ? 'Intersection' : isPartial(type) ? 'Partial' : 'Omit';
  const keys = isPick ? { picked: taken } : { omitted: left };
  borrowRules(type, { name: `${kind}Type`, sources, isPartial: kind === 'Partial' || undefined, ...keys });
}

function originBehind(type: Class): Origin | 'lost' | undefined {
  const root = lineageOf(type).at(-1);
  if (root) carryRules(root);
  return root && origins.get(root);
}

/**
 * The error for a class whose sources could not be found, since they may have rules. class-transformer's functions must
 * take every class that it takes, so they get one only if rules of ours may be at stake.
 */
export function lostOrigin(type: Class, isDialect: boolean): JsonModelError | undefined {
  if ((isDialect && !rulesOf(type).mayComeFromFactory) || originBehind(type) !== 'lost') return undefined;
  return new JsonModelError(
    `${nameOf(type)} extends one of Nest's mapped types, whose source is frozen or cannot be made with no arguments, so its rules would be lost. Import PartialType, PickType, OmitType and IntersectionType from classwire/nestjs.`,
  );
}

/** The fields that a new instance may not show. */
export function unseenFields(type: Class): string[] {
  const origin = originBehind(type);
  const { sources = [], taken = [] } = typeof origin === 'object' ? origin : {};
  const isField = (key: string): boolean =>
    !key.startsWith('#') && ![type, ...sources].some(({ prototype }) => key in prototype);
  const documented = Object.keys(pluginProperties(type)).filter((key) => !(key in type.prototype));
  return [...taken.filter(isField), ...decoratedFields(type), ...documented];
}
