import { matchInstance } from '../codecs/objects/instance-matcher.js';
import { planPopulating } from '../codecs/objects/populate.js';
import { checkValue } from '../common/check-options.js';
import { classOf } from '../common/classes.js';
import { isJsonObject } from '../common/objects.js';
import { engineFor } from './engine.js';
import type { SerializeOptions } from './options.js';
import {
  type JsonInput,
  decodeText,
  errorFrom,
  guarded,
  parseText,
  rootCodec,
  startReading,
  startReadingText,
  subjectOf,
} from './run.js';

/** As in `fromPlain`, an instance is data too. */
const isParsed = (input: unknown): boolean =>
  input === null || Array.isArray(input) || (isJsonObject(input) && !(Symbol.asyncIterator in input));

/**
 * Sets on an existing instance only the members that the input has, and returns it. Nested objects merge, collections are
 * replaced, and required members may be absent. Everything is checked first, so bad input leaves the instance unchanged.
 *
 * @param input - JSON text or bytes, or an object that is parsed already, which is read as `fromPlain` reads it.
 * @throws {@link JsonError} for bad data.
 *
 * @example
 * ```ts
 * class Settings {
 *   theme = 'light';
 *   size = 12;
 * }
 * populate(new Settings(), '{"size":14}'); // theme 'light', size 14
 * populate(new Settings(), { theme: 'dark' }); // theme 'dark', size 12
 * ```
 *
 * @group Functions
 */
export function populate<T extends object>(instance: T, input: JsonInput | object, options?: SerializeOptions): T {
  checkValue('populate', 'the first argument', instance, [
    'an instance that is not frozen',
    () =>
      typeof instance === 'object' &&
      instance !== null &&
      !(Object.isFrozen(instance) && Object.keys(instance).length > 0),
  ]);
  const engine = engineFor('populate', options);
  const type = options?.type ?? classOf(instance);
  const codec = rootCodec('populate', engine, type);
  const text = isParsed(input) ? undefined : decodeText(input as JsonInput, engine, type);
  const json = text === undefined ? input : parseText(text, engine, codec, type);
  const context = text === undefined ? startReading(engine, json, false) : startReadingText(engine, json, text);
  if (text === undefined) context.matchInstance = matchInstance;
  guarded(context, () => {
    const apply = planPopulating(codec, instance, json, context);
    context.references?.finish(context);
    if (context.problems.length === 0) apply();
  });
  if (context.problems.length > 0) throw errorFrom(context.problems, `populating ${subjectOf(type)}`, text);
  return instance;
}
