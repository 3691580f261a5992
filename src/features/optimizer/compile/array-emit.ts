import type { Codec } from '../../../codecs/codec.js';
import { OBJECT_SIZE } from '../../../codecs/repetition.js';
import { bareCore } from '../../../codecs/unwrap.js';
import { Char } from '../../../values/char.js';
import { type Passed, passedBy, passesNumber } from './inline.js';
import { type Emit, putCloser, putMark, putNumber, putOpener, putRaw, putString, reserve } from './output.js';
import type { Emitter } from './text-writer.js';

/** From so many numbers on, the native function is quicker at fractions. */
const MANY = 8;
/** An array of more numbers than this is worth a call of its own. */
const LONGEST_POINT = 16;

/** Whether a codec writes every array of finite numbers as it is. */
function passesPoints(given: Codec): boolean {
  const codec = bareCore(given);
  if (codec?.kind === 'any') return !codec.resolver.converterOf(Array) && passedBy(codec, 'write').numbers;
  return codec?.kind === 'list' && codec.list.name === 'array' && passedBy(codec.element, 'write').numbers;
}

/** `JSON.stringify` would call a `toJSON`, which the codecs do not. */
const isBare = (value: unknown): value is unknown[] =>
  Array.isArray(value) && value.constructor === Array && !('toJSON' in value);

/** The size of the short arrays of numbers in an array, which is 0 for bare numbers, or -1 if it holds anything else. */
function sizeInside(items: unknown[], isPoints: boolean): number {
  let size = 0;
  for (let index = 0; index < items.length; index++) {
    const item = items[index];
    if (!isPoints) {
      if (!Number.isFinite(item)) return -1;
    } else if (isBare(item) && item.length <= LONGEST_POINT && sizeInside(item, false) === 0)
      size += OBJECT_SIZE + item.length;
    else return -1;
  }
  return size;
}

const isLongFraction = (value: unknown): boolean =>
  typeof value === 'number' && Math.round(value * 100) / 100 !== value;

export function arrayEmit(codec: Codec, element: Emitter, general: Emit): Emit {
  // These are asked late, as a type that contains itself is not whole before, and an empty array needs none of them.
  let passed: Passed | undefined;
  let points = false;
  return (value, context, at) => {
    if (!Array.isArray(value) || (value.length > 0 && context.levelOf(value) >= 0)) return general(value, context, at);
    const level = context.enter(value, value.length);
    if (value.length === 0) {
      context.depth = level;
      return putMark(putOpener(at, Char.openBracket), Char.closeBracket);
    }
    if (passed === undefined) {
      passed = passedBy(codec, 'write');
      points = passesPoints(codec);
    }
    const { strings, numbers } = passed;
    if (value.length >= MANY && (numbers || points)) {
      const first: unknown = value[0];
      const isPoints = points && Array.isArray(first) && level + 1 < context.maxDepth;
      const isWorthIt = isPoints ? isLongFraction(first[0]) : numbers && isLongFraction(first);
      const size = isWorthIt && isBare(value) ? sizeInside(value, isPoints) : -1;
      if (size >= 0) {
        context.fuel -= size;
        context.depth = level;
        return putRaw(at, JSON.stringify(value));
      }
    }
    at = putOpener(at, Char.openBracket);
    for (let index = 0; index < value.length; index++) {
      const item: unknown = value[index];
      at = reserve(at);
      if (strings && typeof item === 'string') at = putString(at, item);
      else if (typeof item === 'number' && passesNumber(passed, item)) at = putNumber(at, item);
      else {
        context.path[level] = index;
        at = element.emit(item, context, at);
      }
      at = putMark(at, Char.comma);
    }
    context.depth = level;
    return putCloser(at, Char.closeBracket);
  };
}
