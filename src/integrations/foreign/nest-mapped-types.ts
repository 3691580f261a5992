import { classOf, lineageOf } from '../../common/classes.js';
import { nameOf } from '../../errors/wording.js';
import { type Class, JsonModelError } from '../../index.js';
import { borrowRules, rulesOf } from '../../seam/index.js';
import { decoratedFields, pluginProperties } from './decorated-fields.js';
import { watching } from './watch.js';

/** What a class from one of Nest's own mapped types was made of. It extends nothing, and keeps no reference to it. */
interface Origin {
  readonly sources: readonly Class[];
  readonly taken: readonly string[];
  readonly left: readonly string[];
}

const origins = new WeakMap<Class, Origin | undefined>();

/** The helper that `@nestjs/mapped-types`, `@nestjs/swagger` and `@nestjs/graphql` all call in the constructor. */
const isNestMapped = (type: Class): boolean =>
  lineageOf(type).length === 1 && Function.prototype.toString.call(type).includes('inheritPropertyInitializers');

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

function classesSeenIn(type: Class): Class[] {
  const seen: Class[] = [];
  construct(type, (object) => void seen.push(classOf(object)));
  return seen;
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
    const names = known && [...Object.keys(source), ...known];
    for (const name of names ?? []) {
      keys.add(name);
      isMarked &&= Reflect.defineProperty(source, name, { value: mark });
    }
    return names;
  }) as Record<string, unknown>;
  if (!isMarked) return undefined;
  return {
    sources: Array.from(direct.keys(), (index) => seen[index]).reverse(),
    taken: [...keys].filter((key) => instance[key] === mark),
    left: [...keys].filter((key) => instance[key] !== mark),
  };
}

/** Gives a class from one of Nest's mapped types the rules of its sources, which Nest knows nothing of. */
export function carryRules(type: Class): void {
  if (origins.has(type)) return;
  origins.set(type, undefined);
  if (!isNestMapped(type)) return;
  const origin = originOf(type);
  origins.set(type, origin);
  if (!origin?.sources.some((source) => rulesOf(source).hasOwn)) return;
  const kind = /Partial|Pick|Omit|Intersection/.exec(Function.prototype.toString.call(type))?.[0] ?? 'Omit';
  const keys = kind === 'Pick' ? { picked: origin.taken } : { omitted: origin.left };
  borrowRules(type, {
    name: `${kind}Type`,
    sources: origin.sources,
    isPartial: kind === 'Partial' || undefined,
    ...keys,
  });
}

/**
 * The error for a class whose sources could not be found, since they may have rules. class-transformer's functions must
 * take every class that it takes, so they get one only if rules of ours may be at stake.
 */
export function lostOrigin(type: Class, isDialect: boolean): JsonModelError | undefined {
  if (isDialect && !rulesOf(type).mayComeFromFactory) return undefined;
  const root = lineageOf(type).at(-1);
  if (!root || origins.get(root) || !isNestMapped(root)) return undefined;
  return new JsonModelError(
    `${nameOf(type)} extends one of Nest's mapped types, whose source is frozen or cannot be made with no arguments, so its rules would be lost. Import PartialType, PickType, OmitType and IntersectionType from classwire/nestjs.`,
  );
}

/** The fields that a new instance may not show. */
export function unseenFields(type: Class): string[] {
  const root = lineageOf(type).at(-1);
  if (!root) return [];
  carryRules(root);
  const origin = origins.get(root);
  const isField = (key: string): boolean =>
    !key.startsWith('#') && !(key in type.prototype) && !origin!.sources.some(({ prototype }) => key in prototype);
  const documented = Object.keys(pluginProperties(type)).filter((key) => !(key in type.prototype));
  return [...(origin?.taken.filter(isField) ?? []), ...decoratedFields(type), ...documented];
}
