import { TRANSFER_CHECKS, checkValue } from '../common/check-options.js';
import { isPlainObject } from '../common/objects.js';
import { type Infer, type TypeRef, checkType, isTypeRef } from '../model/type-ref.js';
import type { EngineFor } from '../serializer/engine.js';
import { Cursor } from './cursor.js';
import { ElementIterator } from './element-iterator.js';
import { NamedEvents } from './named-events.js';
import { type DeserializeAsyncOptions, checkOptionsWith } from './options.js';
import { type JsonSource, TextSource } from './text-source.js';

const WHERE = 'deserializeEvents';

/**
 * What `deserializeEvents` gives for these types: a union that a test of `event` narrows.
 *
 * @group Type helpers
 */
export type InferEvent<Types> = {
  [Name in keyof Types & (string | number)]: {
    /** The event's name, or `message` if it has none. */
    event: `${Name}`;
    /** The last id that the stream has set, with this event or an earlier one. Send it as `Last-Event-ID` to resume. */
    id: string | undefined;
    /** The data, read as the type of that name. */
    data: Infer<Types[Name]>;
  };
}[keyof Types & (string | number)];

const isTypesByName = (value: unknown): boolean =>
  isPlainObject(value) && !isTypeRef(value) && Object.keys(value).length > 0;

export function deserializeEventsWith<const Types extends Readonly<Record<string, TypeRef>>>(
  engineFor: EngineFor,
  types: Types,
  source: JsonSource,
  options?: DeserializeAsyncOptions,
): AsyncIterableIterator<InferEvent<Types>> {
  checkValue(WHERE, 'the first argument', types, ['types by event name, such as { message: Order }', isTypesByName]);
  const { signal, onProgress, ...rest } = checkOptionsWith(WHERE, options, TRANSFER_CHECKS);
  const engine = engineFor(WHERE, rest);
  const codecs = Object.entries(types).map(
    ([name, type]) => [name, engine.resolver.codecFor(checkType(`${WHERE}, ${name}`, type))] as const,
  );
  const input = new TextSource(WHERE, source, { signal, onProgress, encoding: engine.settings.encoding });
  const cursor = new Cursor(input.decoder, engine.settings);
  const events = new NamedEvents(engine, cursor, codecs);
  return new ElementIterator(input, cursor, events.split(), events, 'reading events');
}
