import type { Explanation } from '../errors/issue.js';
import type { ParseOptions, Precision } from '../text/parse.js';
import type { Path, Task } from './batch.js';
import type { Cursor, Gathered } from './cursor.js';
import { type Piece, isBlank, parsePiece } from './split-lines.js';

const LINE_BREAK = /[\r\n]/g;
/** The break before an empty line, which ends an event. */
const EVENT_END = /(?:\r\n|\n|\r(?!\n))(?=[\r\n])/g;
const DATA = /data(?:: ?|(?=[\r\n]))/y;
const KNOWN_FIELD = /(?:event|id|retry)?:/y;
/** In a line after the first, what is not data. */
const FRAMING = /(?<=[\r\n])(?:data:|[^\r\n]+)/g;
const LONGEST_PREFIX = 'retry:'.length;

const CUT_SHORT: Explanation = {
  reason: 'the input ends inside an event, before its empty line.',
  remedy: 'It seems to be truncated.',
};
const NO_EVENTS: Explanation = {
  reason: 'the input holds no Server-Sent Events.',
  remedy: "Set format to 'ndjson' for a value on each line.",
};

const EVENT: Piece = { holder: 'the data of the event', frame: 'the event' };

function search(pattern: RegExp, { text, at }: Cursor): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

/** Passes a line without holding it, and says whether it had an end. */
function* skipLine(cursor: Cursor, path: Path): Task<boolean> {
  for (;;) {
    const end = search(LINE_BREAK, cursor);
    cursor.at = end ? end.index + 1 : cursor.text.length;
    if (end || !(yield* cursor.more(path))) return end !== null;
  }
}

/** The rest of an event. Its framing becomes spaces, so that each character of the data keeps its line and column. */
function* gatherEvent(cursor: Cursor, path: Path): Task<Gathered> {
  const event: Gathered = { text: '', size: 0, path, position: cursor.position };
  let end: RegExpExecArray | null;
  while (!(end = search(EVENT_END, cursor))) {
    const { text, at } = cursor;
    // A last line break may yet turn out to end the event.
    const held = /\r?\n$|\r$/.exec(text.slice(-2))?.[0].length ?? 0;
    cursor.gather(event, Math.max(at, text.length - held));
    if (!(yield* cursor.more(path))) cursor.fail('syntax', CUT_SHORT, path, event.position);
  }
  if (event.size === 0 && cursor.surelyFits(end.index - cursor.at))
    event.text = cursor.text.slice(cursor.at, end.index);
  else cursor.gather(event, end.index);
  cursor.at = end.index;
  if (/[\r\n]/.test(event.text)) event.text = event.text.replace(FRAMING, (framing) => ' '.repeat(framing.length));
  return event;
}

/** Hands out the JSON in the `data` of each Server-Sent Event. Comments, other fields and empty events are passed over. */
export function* splitEvents(cursor: Cursor, options: ParseOptions, precision: () => Precision): Task {
  let [index, hasFields, hasOthers] = [0, false, false];
  for (;;) {
    const path = [index];
    const showsField = (): boolean => cursor.text.length - cursor.at >= LONGEST_PREFIX || !!search(LINE_BREAK, cursor);
    while (!showsField() && (yield* cursor.more(path)));
    const first = cursor.text.at(cursor.at);
    if (first === undefined) break;
    if (first === '\n' || first === '\r') {
      cursor.at++;
      continue;
    }
    const data = search(DATA, cursor);
    if (data ?? search(KNOWN_FIELD, cursor)) hasFields = true;
    else hasOthers = true;
    if (!data) {
      if (!(yield* skipLine(cursor, path)) && first !== ':' && hasFields) cursor.fail('syntax', CUT_SHORT, path);
      continue;
    }
    cursor.at += data[0].length;
    const event = yield* gatherEvent(cursor, path);
    const { text, position } = event;
    if (isBlank(text, options.allowComments)) continue;
    const values = [parsePiece(event, options, precision(), EVENT)];
    yield { values, path: [], first: index++, text, position, bounds: () => [0, text.length] };
  }
  // The standard has unknown fields ignored, by which any other text would be a stream of no events.
  if (hasOthers && !hasFields) cursor.fail('syntax', NO_EVENTS, []);
}
