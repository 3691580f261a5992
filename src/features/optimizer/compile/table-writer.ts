import { type WriteBinding, getterThrew } from '../../../codecs/objects/write-plan.js';
import type { WriteContext } from '../../../codecs/write-context.js';
import { Char } from '../../../values/char.js';
import { type Passed, passedBy, passesNumber } from './inline.js';
import { type Emit, Words, putCloser, putMark, putNumber, putString, putWords } from './output.js';
import { enterMember, getSlowly, putSlowly } from './slow-writes.js';
import type { Emitter, TextWriterParts } from './text-writer.js';
import { isField, isUnconditional, skipsUndefined } from './tree-writer.js';

/** One member, with all that writing it needs. */
class Row extends Words {
  /** Its property, if going through an instance's keys comes to that in its turn. */
  readonly key: string | undefined;
  readonly name: string;
  readonly skipsUndefined: boolean;
  readonly passed: Passed | undefined;
  emitter: Emitter | undefined = undefined;

  constructor(
    readonly binding: WriteBinding,
    isInTurn: boolean,
  ) {
    super(`${JSON.stringify(binding.member.name)}:`);
    this.key = isInTurn ? binding.member.key : undefined;
    this.name = binding.member.name;
    this.skipsUndefined = skipsUndefined(binding);
    this.passed = isUnconditional(binding) ? passedBy(binding.codec, 'write') : undefined;
  }
}

/**
 * Does what a generated text writer does, from a table. All classes share this code, so the engine optimizes it once, where
 * hundreds of generated functions would each wait their turn and then crowd the processor's cache.
 */
export function tableWriter(parts: TextWriterParts, onUse: () => void): Emit {
  const { plan, prototype, otherwise, emitterOf } = parts;
  const { keys } = plan;
  const opening = new Words(parts.opening);
  const places = new Map(keys?.map((key, place) => [key, place]));
  let reached = -1;
  const rows = plan.bindings.map((binding) => {
    const place = isField(binding) ? (places.get(binding.member.key) ?? -1) : -1;
    const row = new Row(binding, place > reached);
    reached = Math.max(reached, place);
    return row;
  });

  function put(row: Row, value: unknown, owner: object, context: WriteContext, level: number, at: number): number {
    const { passed, binding } = row;
    if (passed === undefined) return putSlowly(binding, value, owner, context, level, at);
    if (typeof value === 'string' && passed.strings) at = putString(putWords(at, row), value);
    else if (typeof value === 'object' && value !== null) {
      context.path[level] = row.name;
      context.depth = level + 1;
      at = (row.emitter ??= emitterOf(binding.codec)).emit(value, context, putWords(at, row));
    } else if (typeof value === 'number' && passesNumber(passed, value)) at = putNumber(putWords(at, row), value);
    else if (typeof value === 'boolean' && passed.booleans) at = putWords(putWords(at, row), value ? TRUE : FALSE);
    else return putSlowly(binding, value, owner, context, level, at);
    return putMark(at, Char.comma);
  }

  function getAndPut(row: Row, owner: object, context: WriteContext, level: number, at: number): number {
    const value = getSlowly(row.binding, owner, context, level);
    return value === undefined && row.skipsUndefined ? at : put(row, value, owner, context, level, at);
  }

  return (value, context, at) => {
    const level = context.depth;
    if (typeof value !== 'object' || value === null || Object.getPrototypeOf(value) !== prototype)
      return otherwise(value, context, at);
    if ((keys && !hasKeys(value, keys)) || level >= context.maxDepth || context.levelOf(value) >= 0)
      return otherwise(value, context, at);
    onUse();
    context.count(value, level, rows.length);
    at = putWords(at, opening);
    let index = 0;
    // V8 reads the property of a key that `for … in` gave it by position, with no lookup.
    for (const key in value) {
      while (index < rows.length && rows[index].key === undefined)
        at = getAndPut(rows[index++], value, context, level, at);
      if (index === rows.length) break;
      const row = rows[index];
      if (key !== row.key) continue;
      index++;
      let item: unknown;
      try {
        item = (value as Record<string, unknown>)[key];
      } catch (error) {
        item = getterThrew(enterMember(row.binding, value, context, level), error, context);
      }
      if (item !== undefined || !row.skipsUndefined) at = put(row, item, value, context, level, at);
    }
    while (index < rows.length) at = getAndPut(rows[index++], value, context, level, at);
    context.depth = level;
    return putCloser(at, Char.closeBrace);
  };
}

const TRUE = /* @__PURE__ */ new Words('true');
const FALSE = /* @__PURE__ */ new Words('false');

function hasKeys(value: object, keys: readonly string[]): boolean {
  let count = 0;
  for (const key in value) if (key !== keys[count++] || !Object.prototype.hasOwnProperty.call(value, key)) return false;
  return count === keys.length;
}
