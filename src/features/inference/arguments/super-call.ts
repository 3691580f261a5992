import { type Class, isClass, isDateClass } from '../../../common/classes.js';
import { cached } from '../../../common/objects.js';
import type { CountInherited } from '../../../model/construction.js';
import { emittedElsewhere } from '../declaration.js';

const counts = new WeakMap<Class, Map<number, number | undefined>>();

/** A value of an argument's type that trimming, a change of case or a check leaves as it is. */
function markFor(type: unknown, index: number): unknown {
  if (type === Number || type === BigInt) return (type as NumberConstructor)(17 + index);
  if (type === Boolean) return true;
  if (type === Array || Array.isArray(type)) return [];
  if (!isClass(type) || type === String || type === Object) return String(17 + index);
  return isDateClass(type) ? new Date(17 + index) : Object.create(type.prototype);
}

/** What a constructor hands to `super`. It is run no further than that. Undefined if it throws first. */
function superArguments(type: Class, given: readonly unknown[]): readonly unknown[] | undefined {
  const parent = Object.getPrototypeOf(type) as object;
  let passed: unknown[] | undefined;
  function Parent(...args: unknown[]): never {
    passed = args;
    throw args;
  }
  if (!Reflect.setPrototypeOf(type, Object.setPrototypeOf(Parent, parent) as object)) return given;
  try {
    Reflect.construct(type, given);
  } catch {
    // It always ends here.
  } finally {
    Object.setPrototypeOf(type, parent);
  }
  return passed;
}

function watchSuperCall(type: Class, types: readonly unknown[]): number | undefined {
  const marks = types.map(markFor);
  const passed = superArguments(type, marks);
  const count = passed && marks.findIndex((mark, index) => mark !== passed[index]);
  if (count === undefined || count < 0) return count && marks.length;
  // The rest must be fixed. One that is worked out from an argument may be its member, or another.
  const fixed = superArguments(type, marks.slice(0, count));
  const isSame = (value: unknown, index: number): boolean =>
    index < count ||
    Object.is(value, passed![index]) ||
    (typeof value === 'object' && typeof passed![index] === 'object' && !marks.includes(passed![index]));
  return fixed?.every(isSame) ? count : undefined;
}

/**
 * How many arguments of these types, from the first on, a subclass's constructor hands to its base's as they are. Undefined
 * where that cannot be told. A function's length cannot tell, since it leaves out parameters that have default values.
 */
function argumentsPassedOn(type: Class, types: readonly unknown[]): number | undefined {
  if (type.length > 0) return 0;
  const source = Function.prototype.toString.call(type);
  if (!source.startsWith('class')) {
    // Compiled to ES5, a default value reads `arguments[0]`, and the base is out of reach.
    if (/\barguments\[\d/.test(source)) return undefined;
    return /\barguments\b|\.\.\.|\[native code\]/.test(source) ? types.length : 0;
  }
  const known = cached(counts, type, () => new Map());
  if (!known.has(types.length)) known.set(types.length, watchSuperCall(type, types));
  return known.get(types.length);
}

export const countPassedOn: CountInherited = (subclass, args) =>
  argumentsPassedOn(
    subclass,
    args.map((member) => member.rules.type ?? emittedElsewhere(member)),
  );
