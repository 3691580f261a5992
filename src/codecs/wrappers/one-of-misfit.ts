import { getMember } from '../../model/member.js';
import { type Class, classOf, lineageOf } from '../../model/type-ref.js';
import type { Codec, Direction } from '../codec.js';
import { isMap } from '../collections/dictionary.js';
import { type JsonObject, isJsonObject, isPlainObject } from '../json-kinds.js';
import type { ClassCodec } from '../objects/class-codec.js';
import type { ReadPlan } from '../objects/read-plan.js';
import { partsOf } from '../polymorphism/envelope.js';
import { isScalar, unwrap } from '../unwrap.js';

/** The value is not of the kind, or the branch keeps whatever it does not know, so there is nothing to compare. */
const NO_SAY = NaN;

function distance(instance: object, type: Class<unknown>): number {
  return instance instanceof type ? Math.max(0, lineageOf(classOf(instance)).indexOf(type as Class)) : NO_SAY;
}

function objectMisfit(codec: ClassCodec, value: object, direction: Direction): number {
  const { model, reader } = codec;
  const { isShape, declared } = model.declaration;
  if (!isPlainObject(value) && !(isShape && isJsonObject(value)))
    return direction === 'write' && !isShape ? distance(value, codec.type) : NO_SAY;
  const record = value as JsonObject;
  const reads = (plan: ReadPlan, key: string): boolean => !!plan.table.roleOf(key) || plan.flatNames.includes(key);
  const knows = (key: string): boolean =>
    direction === 'read'
      ? reads(reader.plan, key) || reads(reader.likelyPlan, key)
      : declared.has(key) ||
        key === model.discriminator ||
        !!model.surveyWith((member) => getMember(member, record)).fields?.keys.includes(key);
  if (!Object.keys(record).every((key) => record[key] === undefined || knows(key))) {
    return direction === 'read' && reader.flatPlans().some(({ extension }) => extension) ? NO_SAY : Infinity;
  }
  // A class says by itself what its members are, but two shapes may differ only further down.
  const parts = isShape ? reader.plan.bindings : [];
  return sum(
    parts.map(
      ({ member, codec: part }) =>
        misfit(part, record[direction === 'read' ? member.name : member.key], direction, true) || 0,
    ),
  );
}

const sum = (numbers: readonly number[]): number => numbers.reduce((total, next) => total + next, 0);

/**
 * How much of a value a branch of `oneOf` would leave out: 0 for nothing, the steps from an instance's class up to the
 * branch's, or `Infinity` for a key that the branch does not know. It converts nothing.
 */
export function misfit(codec: Codec, value: unknown, direction: Direction, isNested: boolean = false): number {
  if (typeof value !== 'object' || value === null) return 0;
  const { core, converter } = unwrap(codec, direction);
  if (converter && direction === 'write')
    return converter.replaced.type ? distance(value, converter.replaced.type) : NO_SAY;
  if (isScalar(core)) return core.holds?.(value) ? 0 : NO_SAY;
  const of = (part: Codec, item: unknown): number => misfit(part, item, direction, isNested);
  const items = direction === 'read' && isPlainObject(value) ? value.$values : value;
  switch (core.kind) {
    case 'class':
      return objectMisfit(core, value, direction);
    case 'polymorphic': {
      const { cases, settings } = core;
      if (!isPlainObject(value))
        return direction === 'write' && core.holds(value) ? distance(value, cases.nearest(value).codec.type) : NO_SAY;
      const chosen = cases.contract.style === 'internal' && cases.find(partsOf(value, cases, settings).tag);
      return chosen ? objectMisfit(chosen.codec, value, direction) : NO_SAY;
    }
    case 'list':
      return Array.isArray(items) || core.canWrite(value)
        ? sum([...(items as Iterable<unknown>)].map((item) => of(core.element, item)))
        : NO_SAY;
    case 'tuple':
      return Array.isArray(items) ? sum(core.elements.map((part, index) => of(part, items[index]))) : NO_SAY;
    case 'dictionary':
      if (isMap(value)) return sum([...value.values()].map((item) => of(core.value, item)));
      return isPlainObject(value) ? sum(Object.values(value).map((item) => of(core.value, item))) : NO_SAY;
    case 'oneOf': {
      // A union further down chooses for itself, and looking into each would multiply the work.
      const misfits = isNested
        ? [0]
        : core.branches.map((branch) => misfit(branch, value, direction, true)).filter((one) => one >= 0);
      return misfits.length > 0 ? Math.min(...misfits) : NO_SAY;
    }
    case 'taggedUnion': {
      const chosen = isJsonObject(value) && (direction === 'read' ? core.choose(value) : core.chooseFor(value));
      return chosen ? of(chosen, value) : NO_SAY;
    }
    case 'toJSON':
      return of(core.inner, value);
    case 'any':
    case 'unknown':
    case 'custom':
    case 'unsupported':
      return NO_SAY;
  }
}
