import { isJsonObject, isPlainObject, setOwn } from '../../common/objects.js';
import type { Class, JsonOptions } from '../../index.js';
import { Dialects } from '../../seam/index.js';
import { childOf } from './call.js';
import { Conversion } from './conversion.js';
import {
  CLASS_TO_CLASS,
  CLASS_TO_PLAIN,
  type Dialect,
  type Operation,
  PLAIN_TO_CLASS,
  type TransformOptions,
  knownOptions,
  optionsFrom,
} from './dialect.js';
import { registerSource } from './foreign-rules.js';
import { Keeping } from './walk/keeping.js';
import { Refusing } from './walk/refusing.js';

let isRegistered = false;

interface Manner {
  readonly merges?: boolean;
  readonly keeps?: boolean;
  readonly onlyHides?: boolean;
  readonly base?: JsonOptions;
}

/** Finds the conversion for a call's options. */
function conversions(
  operation: Operation,
  { merges = false, keeps = false, onlyHides = false, base }: Manner = {},
): (given: object | undefined) => Conversion {
  const dialects = new Dialects((options: TransformOptions | undefined) => {
    // The options have a meaning even where class-transformer is not installed.
    if (!isRegistered) registerSource();
    isRegistered = true;
    const dialect = { operation, options: optionsFrom(operation, options), merges, keeps, onlyHides } as Dialect;
    dialect.walker = keeps ? new Keeping(dialect) : new Refusing(dialect);
    return new Conversion(dialect, base);
  });
  return (given) => dialects.get(knownOptions(given, keeps));
}

/** Both directions, in one manner. */
export interface Converters {
  toInstance(type: Class<unknown>, plain: unknown, options?: object): unknown;
  toPlain(value: unknown, options?: object): unknown;
}

export function convertersFor(manner: Manner): Converters {
  const [reading, writing] = [conversions(PLAIN_TO_CLASS, manner), conversions(CLASS_TO_PLAIN, manner)];
  return {
    toInstance: (type, plain, options) => reading(options).toInstance(type, plain, options),
    toPlain: (value, options) => writing(options).convert(value, options),
  };
}

export const refusing = convertersFor({});
export const keeping = convertersFor({ keeps: true });
export const hiding = convertersFor({ keeps: true, onlyHides: true });

const copying = conversions(CLASS_TO_CLASS);
const readingInto = conversions(PLAIN_TO_CLASS, { merges: true });
const copyingInto = conversions(CLASS_TO_CLASS, { merges: true });

export const convertToCopy = (value: unknown, options?: object): unknown => copying(options).convert(value, options);

export const readInto = (existing: unknown, plain: unknown, options?: object): unknown =>
  readingInto(options).into(existing, plain, options);

export const copyInto = (existing: unknown, value: unknown, options?: object): unknown =>
  copyingInto(options).into(existing, value, options);

/** An array is always a new one, but its items go into those that are there. */
export function mergedInto(existing: unknown, plain: unknown): unknown {
  if (Array.isArray(plain)) return plain.map((item, index) => mergedInto(childOf(existing, index), item));
  if (!isPlainObject(plain) || !isJsonObject(existing)) return plain;
  for (const [key, value] of Object.entries(plain)) setOwn(existing, key, mergedInto(childOf(existing, key), value));
  return existing;
}
