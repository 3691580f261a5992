import type { Codec } from '../codecs/codec.js';
import { idsOf } from '../codecs/container.js';
import { WriteContext } from '../codecs/write-context.js';
import type { Problem } from '../errors/issue.js';
import type { Engine } from '../serializer/engine.js';
import { errorFrom, guarded } from '../serializer/run.js';
import { writeText } from '../serializer/write.js';
import { withElementHint } from './batch.js';

/** Makes the text of a stream, an element at a time. */
export interface ElementWriter {
  /** An element, with what must come before it. */
  write(value: unknown): string;
  end(): string;
}

export function lineWriter(engine: Engine, codec: Codec, activity: string, isEvents: boolean): ElementWriter {
  let index = 0;
  const underIndex = (problem: Problem): Problem => ({
    ...withElementHint(problem, codec, 0),
    segments: [index, ...problem.segments],
  });
  return {
    write(value) {
      const context = new WriteContext(engine.settings);
      const text = writeText(engine, codec, value, context);
      if (context.problems.length > 0) throw errorFrom(context.problems.map(underIndex), activity);
      index++;
      return isEvents ? `data: ${text}\n\n` : `${text}\n`;
    },
    end: () => '',
  };
}

/** Writes what `serialize` writes for an array of the same elements. `list` stands for that array in references. */
export function arrayWriter(engine: Engine, codec: Codec, activity: string, list: object): ElementWriter {
  const { indent = '', references } = engine.settings;
  const unit = typeof indent === 'number' ? ' '.repeat(indent) : indent;
  const margin = (level: number): string => unit && `\n${unit.repeat(level)}`;
  const colon = unit ? ': ' : ':';
  const context = new WriteContext(engine.settings);
  const isWrapped = references === 'preserve';
  const head = isWrapped
    ? `{${margin(1)}"$id"${colon}"${idsOf(context, engine.settings).identify(list)}",${margin(1)}"$values"${colon}[`
    : '[';
  const tail = isWrapped ? `]${margin(0)}}` : ']';
  const level = isWrapped ? 1 : 0;
  const inner = margin(level + 1);
  guarded(context, () => {
    if (isWrapped) context.path[context.enter(list)] = '$values';
    context.enter(list);
  });
  const check = (): void => {
    if (context.problems.length === 0) return;
    throw errorFrom(
      context.problems.map((problem) => withElementHint(problem, codec, level + 1)),
      activity,
    );
  };
  let index = 0;
  return {
    write(value) {
      check();
      context.path[level] = index;
      context.renew();
      context.isExact = false;
      context.keyOrder = undefined;
      const text = writeText(engine, codec, value, context);
      check();
      // A line break in JSON text is never inside a string.
      return (index++ === 0 ? head : ',') + inner + (unit ? text.replaceAll('\n', inner) : text);
    },
    end() {
      check();
      return (index === 0 ? head : margin(level)) + tail;
    },
  };
}
