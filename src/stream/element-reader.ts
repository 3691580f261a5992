import { type Codec, preservesReferences } from '../codecs/codec.js';
import { ARRAY, ListCodec } from '../codecs/collections/list.js';
import { under } from '../codecs/container.js';
import type { ReadContext } from '../codecs/read-context.js';
import type { Problem } from '../errors/issue.js';
import { type JsonError, errorOf } from '../errors/json-error.js';
import type { Engine } from '../serializer/engine.js';
import { readTree, startReading } from '../serializer/run.js';
import { locate } from '../text/locate.js';
import { parseJson } from '../text/parse.js';
import { advance, shift } from '../text/position.js';
import { ArrayIds } from './array-ids.js';
import { type Batch, withElementHint, withRemedy } from './batch.js';

const textOf = (batch: Batch, offset: number): string =>
  batch.text.slice(...batch.bounds().slice(offset * 2, offset * 2 + 2));

/** Reads parsed elements as their type. User code runs only here, when an element is asked for. */
export class ElementReader {
  readonly #ids: ArrayIds | undefined;
  /** The elements of an array may link to objects in earlier ones. */
  #identities: ReadContext['identities'];

  constructor(
    readonly engine: Engine,
    readonly codec: Codec,
    readonly isLines: boolean,
  ) {
    if (!isLines && preservesReferences(engine.settings))
      this.#ids = new ArrayIds(engine.settings.features.references!);
  }

  read(batch: Batch, offset: number): unknown {
    const ids = this.#ids;
    const json = batch.values[offset];
    const index = batch.first + offset;
    if (ids && index === 0 && batch.id !== undefined && !this.codec.scalar) {
      ids.identifyArray(batch.id, new ListCodec(this.engine.settings, ARRAY, this.codec));
    }
    const context = startReading(this.engine, json, true, ids?.reader);
    if (!this.isLines) {
      context.path = [...batch.path, index];
      context.depth = context.path.length;
      context.roots = [[this.codec, json, under({}, [...batch.path, index])]];
      context.identities = this.#identities;
    }
    if (!batch.isScanned)
      context.reparse = () => [json, parseJson(textOf(batch, offset), this.engine.settings, 'order')];
    ids?.enter(json, [...batch.path, index]);
    const value = readTree(this.codec, json, context);
    if (context.problems.length > 0) throw this.#errorFrom(context.problems, batch, offset);
    ids?.leave(value);
    this.#identities = context.identities;
    return value;
  }

  #errorFrom(problems: readonly Problem[], batch: Batch, offset: number): JsonError {
    const [start, end] = batch.bounds().slice(offset * 2);
    const origin = advance(batch.position, batch.text.slice(0, start));
    const index = batch.first + offset;
    const paths = problems.map(({ segments }) => (this.isLines ? [index, ...segments] : segments));
    const level = batch.path.length;
    // An issue in an earlier element, whose text is gone, gets the position of the one that refers to it.
    const inside = problems.map((problem, at) => ({
      ...withElementHint(problem, this.codec, this.isLines ? 0 : level + 1),
      segments: paths[at][level] === index ? paths[at].slice(level + 1) : [],
    }));
    return errorOf(
      locate(batch.text.slice(start, end), inside).map((problem, at) => ({
        ...this.#explain(problem),
        segments: paths[at],
        ...shift(origin, problem),
      })),
    );
  }

  #explain(problem: Problem): Problem {
    if (!problem.facts?.isUnknownId) return problem;
    const scope = this.isLines ? 'on the same line, or in the same event' : 'in the same element or an earlier one';
    return withRemedy(problem, `In a stream it must be ${scope}.`);
  }
}
