import type { ParseOptions, Precision } from '../text/parse.js';
import type { Task } from './batch.js';
import type { Cursor } from './cursor.js';
import { EVENT, EventFramer, isEndMark, withoutFraming } from './event-framer.js';
import { isBlank, parsePiece } from './split-lines.js';

const DATA = /data(?:: ?|(?=[\r\n]))/y;

/** Hands out the JSON in the `data` of each Server-Sent Event. Comments, other fields and empty events are passed over. */
export function* splitEvents(cursor: Cursor, options: ParseOptions, precision: () => Precision): Task {
  const framer = new EventFramer(cursor, DATA);
  for (let index = 0, event; (event = yield* framer.next([index]));) {
    const text = withoutFraming(event.text);
    if (isEndMark(text)) return;
    framer.refuseIfCut(event);
    if (isBlank(text, options.allowComments)) continue;
    const values = [parsePiece({ ...event, text }, options, precision(), EVENT)];
    yield { values, path: [], first: index++, text, position: event.position, bounds: () => [0, text.length] };
  }
}
