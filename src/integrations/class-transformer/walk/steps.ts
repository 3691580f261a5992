import { LONGEST_CACHED_KEY } from '../../../common/key-cache.js';
import { type JsonObject, cached } from '../../../common/objects.js';
import type { Class } from '../../../index.js';
import { FAILED, KEEP, type Step, code, compileFunction, isBusy } from '../../../seam/index.js';
import type { Context } from '../codecs.js';

/** For a step that passes these on as they are. */
export const IS_SCALAR = code`(typeof value === "string" || typeof value === "number" || typeof value === "boolean")`;

type Run = (source: object, target: object | undefined, context: Context) => unknown;

/** For steps that are a class's members, whatever keys the source has. */
export interface Reading {
  readonly type: Class;
  /** Reads an object that may be reference metadata, or goes on after the constructor threw. */
  handOver(source: object, target: object | undefined, context: Context, thrown?: { error: unknown }): unknown;
  /** Ends with the keys that no step takes. Generated code knows whether there are any, and calls it only then. */
  rest(source: object, target: object, context: Context): unknown;
}

const METADATA = ['$ref', '$values'];

function threw(step: Step, error: unknown, context: Context, target?: object, value?: unknown): unknown {
  if (!step.threw) throw error;
  return step.threw(error, context, target, value);
}

/** The one loop over an object's properties. A mode says which steps there are, and what each does to a value. */
export class Steps<S extends Step = Step> {
  #uses = 0;

  /** `size` is what the object counts for against the limit on repetition. */
  constructor(
    readonly steps: readonly S[],
    readonly size: number = 0,
    readonly reading?: Reading,
  ) {}

  /** Gives the target, or `FAILED`. With `reading`, it takes all the values first, and makes a target if it has none. */
  run: Run = (source, target, context) => {
    const { steps, reading } = this;
    const faster = isBusy(this.#uses++, steps.length) && generated(this);
    if (faster) return (this.run = faster)(source, target, context);
    if (reading && METADATA.some((key) => key in source)) return reading.handOver(source, target, context);
    const values = (reading ? { ...source } : source) as JsonObject;
    try {
      target ??= new (reading!.type as new () => JsonObject)();
    } catch (error) {
      return reading!.handOver(source, target, context, { error });
    }
    const level = context.enter(source, this.size);
    let ok = true;
    for (const step of steps) {
      let value: unknown;
      context.path[level] = step.segment;
      try {
        if (!reading || Object.hasOwn(values, step.from)) value = values[step.from];
      } catch (error) {
        value = threw(step, error, context);
      }
      value = step.convert(value, source, target, context);
      try {
        if (value === FAILED) ok = false;
        else if (value !== KEEP) (target as JsonObject)[step.to] = value;
      } catch (error) {
        ok = threw(step, error, context, target, value) !== FAILED && ok;
      }
    }
    context.depth = level;
    if (!ok) return FAILED;
    return reading ? reading.rest(source, target, context) : target;
  };
}

/** The same loop, unrolled: a property whose name is in the source is reached several times as fast. */
const generated = ({ steps, size, reading }: Steps): Run | undefined =>
  compileFunction((unit) => {
    const [failed, keep, onError] = [FAILED, KEEP, threw].map((value) => unit.use(value));
    const taking = reading
      ? code`${steps.map((_, index) => code`let v${index};`)}
        let hasRest = false;
        for (const key in source) {
          if (!Object.prototype.hasOwnProperty.call(source, key)) continue;
          switch (key) {
            ${steps.map(({ from }, index) => code`case ${from}: v${index} = source[key]; break;`)}
            ${METADATA.map((key) => code`case ${key}:`)} return ${unit.use(reading)}.handOver(source, target, context);
            default: hasRest = true;
          }
        }
        try { target ??= new ${unit.use(reading.type)}(); }
        catch (error) { return ${unit.use(reading)}.handOver(source, target, context, { error }); }`
      : [];
    const lines = steps.map((step, index) => {
      const [self, place] = [unit.use(step), code`context.path[level] = ${step.segment};`];
      return code`try { value = ${reading ? code`v${index}` : code`source[${step.from}]`}; }
        catch (error) { ${place} value = ${onError}(${self}, error, context); }
        if (!(${step.passes?.(unit) ?? false})) { ${place} value = ${self}.convert(value, source, target, context); }
        try {
          if (typeof value !== "symbol" || (value !== ${failed} && value !== ${keep})) target[${step.to}] = value;
          else if (value === ${failed}) ok = false;
        } catch (error) { ${place} ok = ${onError}(${self}, error, context, target, value) !== ${failed} && ok; }`;
    });
    return code`function run(source, target, context) {
      ${taking}
      const level = context.enter(source, ${size});
      let value, parsed, ok = true;
      ${lines}
      context.depth = level;
      if (!ok) return ${failed};
      ${reading ? code`if (hasRest) return ${unit.use(reading)}.rest(source, target, context);` : []}
      return target;
    }`;
  });

/** In all the lists together. The input chooses them, so there is no end to them. */
const MOST_LISTED_KEYS = 5000;

/** What follows some first keys. */
class Branch<T> {
  value: T | undefined = undefined;
  readonly next = new Map<string, Branch<T>>();
  /** The key that came next the last time, and where it led. Keys mostly come in the same order. */
  likelyKey: string | undefined = undefined;
  likely: Branch<T> | undefined = undefined;
}

/** Remembers what was made for each list of keys. */
export class ByKeys<T> {
  readonly #root = new Branch<T>();
  #room = MOST_LISTED_KEYS;

  constructor(readonly make: (keys: readonly string[]) => T) {}

  /** For an object's own keys. */
  of(source: object): T {
    let branch = this.#root;
    for (const key in source) {
      if (!Object.prototype.hasOwnProperty.call(source, key)) continue;
      if (branch.likelyKey !== key) {
        const next = branch.next.get(key);
        if (!next) return this.#add(Object.keys(source));
        branch.likelyKey = key;
        branch.likely = next;
      }
      branch = branch.likely!;
    }
    return branch.value === undefined ? this.#add(Object.keys(source)) : branch.value;
  }

  #add(keys: readonly string[]): T {
    const value = this.make(keys);
    if (keys.length > this.#room || keys.some((key) => key.length > LONGEST_CACHED_KEY)) return value;
    this.#room -= keys.length;
    keys.reduce((branch, key) => cached(branch.next, key, () => new Branch<T>()), this.#root).value = value;
    return value;
  }
}
