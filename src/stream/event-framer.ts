import type { Explanation } from '../errors/issue.js';
import type { Path, Task } from './batch.js';
import type { Cursor, Gathered } from './cursor.js';
import type { Piece } from './split-lines.js';

const LINE_BREAK = /\r\n?|\n/g;
/** The break before an empty line, which ends an event. */
const EVENT_END = /(?:\r\n|\n|\r(?!\n))(?=[\r\n])/g;
const KNOWN_FIELD = /(?:data|event|id|retry)?:|data[\r\n]/y;
const LONGEST_PREFIX = 'retry:'.length;
/** In a line after the first, what is not data. */
const FRAMING = /(?<=[\r\n])(?:data:|[^\r\n]+)/g;

const CUT_SHORT: Explanation = {
  reason: 'the input ends inside an event, before its empty line.',
  remedy: 'It seems to be truncated.',
};
const NO_EVENTS: Explanation = {
  reason: 'the input holds no Server-Sent Events.',
  remedy: "For a value on each line, use deserializeStream with format: 'ndjson'.",
};

export const EVENT: Piece = { holder: 'the data of the event', frame: 'the event' };

/** Turns all but the data into spaces, from the second line on, so that each character keeps its line and column. */
export const withoutFraming = (text: string): string =>
  /[\r\n]/.test(text) ? text.replace(FRAMING, (framing) => ' '.repeat(framing.length)) : text;

/** The data with which OpenAI's API, and those modelled on it, end a stream. It is not JSON. */
export const isEndMark = (data: string): boolean => data.trim() === '[DONE]';

export interface EventText extends Gathered {
  /** Whether the input ended before the event did. */
  isCut: boolean;
}

function search(pattern: RegExp, { text, at }: Cursor): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

/** Cuts the text of Server-Sent Events into events. */
export class EventFramer {
  #hasFields = false;
  #hasOtherLines = false;

  /** An event's text begins after the first match of `start`, a sticky pattern. The lines before it are never held. */
  constructor(
    private readonly cursor: Cursor,
    private readonly start: RegExp,
  ) {}

  /** Undefined at the end of the input. */
  *next(path: Path): Task<EventText | undefined> {
    const { cursor } = this;
    const showsField = (): boolean => cursor.text.length - cursor.at >= LONGEST_PREFIX || !!search(LINE_BREAK, cursor);
    let isInsideEvent = false;
    for (;;) {
      while (!showsField() && (yield* cursor.more(path)));
      const first = cursor.text.at(cursor.at);
      if (first === undefined) break;
      if (first === '\n' || first === '\r') {
        isInsideEvent = false;
      } else {
        if (search(KNOWN_FIELD, cursor)) this.#hasFields = true;
        else this.#hasOtherLines = true;
        const start = search(this.start, cursor);
        if (start) {
          cursor.at += start[0].length;
          return yield* this.#gather(path);
        }
        isInsideEvent ||= first !== ':';
      }
      yield* this.#skipLine(path);
    }
    // The standard has unknown fields ignored, by which any other text would be a stream of no events.
    if (this.#hasOtherLines && !this.#hasFields) cursor.fail('syntax', NO_EVENTS, []);
    return isInsideEvent ? cursor.fail('syntax', CUT_SHORT, path) : undefined;
  }

  /** `next` leaves this to its caller, since servers often send no empty line after the end mark. */
  refuseIfCut({ isCut, path, position }: EventText): void {
    if (isCut) this.cursor.fail('syntax', CUT_SHORT, path, position);
  }

  *#skipLine(path: Path): Task {
    const { cursor } = this;
    let end: RegExpExecArray | null;
    do {
      end = search(LINE_BREAK, cursor);
      cursor.at = end ? end.index + end[0].length : cursor.text.length;
    } while (!end && (yield* cursor.more(path)));
  }

  *#gather(path: Path): Task<EventText> {
    const { cursor } = this;
    const event: EventText = { text: '', size: 0, path, position: cursor.position, isCut: false };
    let end: RegExpExecArray | null;
    while (!(end = search(EVENT_END, cursor))) {
      const { text, at } = cursor;
      // A last line break may yet turn out to end the event.
      const held = /\r?\n$|\r$/.exec(text.slice(-2))?.[0].length ?? 0;
      cursor.gather(event, Math.max(at, text.length - held));
      if (!(yield* cursor.more(path))) return { ...event, isCut: true };
    }
    if (event.size === 0 && cursor.surelyFits(end.index - cursor.at))
      event.text = cursor.text.slice(cursor.at, end.index);
    else cursor.gather(event, end.index);
    cursor.at = end.index + end[0].length;
    return event;
  }
}
