import type { Codec } from '../codecs/codec.js';
import { unwrap } from '../codecs/unwrap.js';
import { quote } from '../errors/wording.js';
import { type Engine, precisionFor } from '../serializer/engine.js';
import type { Batch, Task } from './batch.js';
import type { Cursor } from './cursor.js';
import { ElementReader } from './element-reader.js';
import { EVENT, EventFramer, type EventText, isEndMark, withoutFraming } from './event-framer.js';
import { isBlank, parsePiece } from './split-lines.js';

const WANTED_FIELD = /(?=(?:data|event|id)[:\r\n])/y;
const AS_TEXT = 'If the data is not JSON, declare String.';

interface Fields {
  name: string;
  id?: string;
  /** Undefined where no line has any. The standard has such an event passed over. */
  data?: string;
}

/** As the HTML standard reads the lines of an event. */
function fieldsOf(text: string): Fields {
  const fields: Fields = { name: 'message' };
  for (const [, field, value = ''] of text.matchAll(/(?<![^\r\n])(data|event|id)(?:: ?([^\r\n]*))?(?![^\r\n])/g)) {
    if (field === 'data') fields.data = fields.data === undefined ? value : `${fields.data}\n${value}`;
    else if (field === 'event') fields.name = value || 'message';
    else if (!value.includes('\0')) fields.id = value;
  }
  return fields;
}

const takesText = (codec: Codec): boolean => unwrap(codec).core.kind === 'string';

/** Splits Server-Sent Events, and reads each one's data as the type of its name. */
export class NamedEvents {
  readonly #readers: ReadonlyMap<string, ElementReader>;
  /** The name of the event that was split last, which is the one that is read next. */
  #name = '';
  #lastId: string | undefined;

  constructor(
    private readonly engine: Engine,
    private readonly cursor: Cursor,
    codecs: readonly (readonly [name: string, codec: Codec])[],
  ) {
    this.#readers = new Map(codecs.map(([name, codec]) => [name, new ElementReader(engine, codec, true)]));
  }

  *split(): Task {
    const framer = new EventFramer(this.cursor, WANTED_FIELD);
    for (let index = 0, event; (event = yield* framer.next([index]));) {
      const { name, id = this.#lastId, data } = fieldsOf(event.text);
      const codec = this.#readers.get(name)?.codec;
      // In text, or under a name that we know nothing of, the mark may be what someone typed.
      if (data && isEndMark(data) && (codec ? !takesText(codec) : name === 'message')) return;
      framer.refuseIfCut(event);
      this.#name = name;
      this.#lastId = id || undefined;
      if (data === undefined) continue;
      if (codec) yield { ...this.#parse(event, data, codec), path: [], first: index++, position: event.position };
      else if (name === 'error') this.#refuseError(event, data);
    }
  }

  read(batch: Batch, offset: number): unknown {
    return { event: this.#name, id: this.#lastId, data: this.#readers.get(this.#name)!.read(batch, offset) };
  }

  #parse(event: EventText, data: string, codec: Codec): Pick<Batch, 'values' | 'text' | 'bounds'> {
    const { settings } = this.engine;
    const isText = takesText(codec);
    if (isText ? data === '' : isBlank(data, settings.allowComments)) {
      // ASP.NET Core sends null as empty data.
      return { values: [isText && !codec.acceptsNull ? '' : null], text: '', bounds: () => [0, 0] };
    }
    if (isText) return { values: [data], text: '', bounds: () => [0, 0] };
    const text = withoutFraming(`\n${event.text}`).slice(1);
    const json = parsePiece({ ...event, text }, settings, precisionFor(codec), { ...EVENT, remedy: AS_TEXT });
    return { values: [json], text, bounds: () => [0, text.length] };
  }

  #refuseError({ path, position }: EventText, data: string): never {
    const reason = `the server sent an error event: ${quote(data)}.`;
    return this.cursor.fail('invalid', { reason, remedy: 'List error among the events to read it.' }, path, position);
  }
}
