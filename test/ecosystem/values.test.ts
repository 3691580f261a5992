import { FieldValue, GeoPoint, Timestamp } from '@google-cloud/firestore';
import Big from 'big.js';
import { Decimal128, ObjectId } from 'bson';
import { JsonProperty, converter, deserialize, fromPlain, serialize, toPlain, tryDeserialize } from 'classwire';
import dayjs from 'dayjs';
import { Decimal } from 'decimal.js';
import { DateTime } from 'luxon';
import { describe, expect, test } from 'vitest';
import { withEmittedType } from '../support/emitted.js';
import { issuesOf, messagesOf } from '../suite/support.js';

describe.each<[string, object]>([
  ['decimal.js', new Decimal('1.5')],
  ['big.js', new Big('1.5')],
  ['Decimal128', Decimal128.fromString('1.5')],
  ['Day.js', dayjs(0)],
  ['Luxon', DateTime.fromMillis(0, { zone: 'utc' })],
])('%s', (_, value) => {
  const type = value.constructor;
  const text = JSON.stringify({ value });

  test('is written as its toJSON gives it, untyped, emitted or declared', () => {
    const holder = () =>
      class Holder {
        value = value;
      };
    const Declared = holder();
    JsonProperty(type)(Declared.prototype, 'value');
    for (const Holder of [holder(), withEmittedType(holder(), 'value', type), Declared]) {
      expect(serialize(new Holder())).toBe(text);
      expect(fromPlain(Holder, { value }).value).toBe(value);
      expect(() => deserialize(Holder, text)).toThrow(/converter/);
    }
  });
});

test("the converter that reading names works, with a real compiler's metadata too", () => {
  const AnyDecorator = (..._: unknown[]) => {};
  class Line {
    @AnyDecorator price: Decimal = new Decimal('1.5');
  }
  expect(serialize(new Line())).toBe('{"price":"1.5"}');
  const converters = [[Decimal, converter(String, { read: (text) => new Decimal(text), write: String })]] as const;
  expect(deserialize(Line, '{"price":"2.25"}', { converters }).price.plus(1).toString()).toBe('3.25');
});

test('an ObjectId is never made up', () => {
  const id = new ObjectId();
  for (const json of [{ $oid: id.toHexString() }, {}, id.toHexString()]) {
    const result = tryDeserialize(ObjectId, JSON.stringify(json));
    expect(result.ok ? result.value : result.error.message).toContain('converter');
  }
  class Row {
    id = id;
  }
  expect(serialize(new (withEmittedType(Row, 'id', ObjectId))())).toBe(`{"id":"${id}"}`);
  expect(messagesOf(() => deserialize(Row, `{"id":{"$oid":"${id}"}}`))[0]).toContain('none of the fields');
});

test("keep hands Firestore's and bson's values on as they are", () => {
  class Doc {
    id = new ObjectId();
    at = Timestamp.fromMillis(5);
    places = [new GeoPoint(1, 2)];
    @JsonProperty('view_count', Number) views = FieldValue.increment(2) as any;
  }
  const doc = new Doc();
  const plain = toPlain(doc, { keep: [Timestamp, FieldValue, GeoPoint, ObjectId] });
  [plain.id, plain.at, plain.places[0], plain.view_count].forEach((kept, index) =>
    expect(kept).toBe([doc.id, doc.at, doc.places[0], doc.views][index]),
  );
  expect(issuesOf(() => toPlain(doc))).toEqual(['type $.view_count']);
});

test('a message names the class of a big.js value, which keeps its constructor on each instance', () => {
  expect(() => serialize(new Big('1.5') as never, { type: String })).toThrow('found an instance of Big.');
});
