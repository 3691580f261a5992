import { INSTANCES } from '../codecs/objects/given-instances.js';
import { planPopulating } from '../codecs/objects/populate.js';
import { checkValue } from '../common/check-options.js';
import { classOf } from '../common/classes.js';
import { isJsonObject } from '../common/objects.js';
import type { EngineFor } from './engine.js';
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

export function populateWith<T extends object>(
  engineFor: EngineFor,
  instance: T,
  input: JsonInput | object,
  options?: SerializeOptions,
): T {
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
  if (text === undefined) context.instances = INSTANCES;
  guarded(context, () => {
    context.roots = [[codec, json]];
    const apply = planPopulating(codec, instance, json, context);
    context.finish();
    if (context.problems.length === 0) apply();
  });
  if (context.problems.length > 0) throw errorFrom(context.problems, `populating ${subjectOf(type)}`, text);
  return instance;
}
