// Inputs below the limits that are built to cost the most. Each takes a count, and returns the work to be measured.
import assert from 'node:assert/strict';
import { JsonDocument } from '../../dist/esm/document/index.js';
import * as classwire from '../../dist/esm/index.js';

const { JsonError, Unknown, arrayOf, deserialize, deserializeAsync, deserializeStream } = classwire;
const { literal, oneOf, optional, recordOf, setOf, shape } = classwire;

const preserve = { references: 'preserve' };
const listOf = (count, item) => `[${Array.from({ length: count }, (_, at) => item(at))}]`;

/** Asserts that `action` is refused with this code last, and with a small error. */
export function refused(code, action) {
  assert.throws(action, (error) => {
    assert.ok(error instanceof JsonError, error);
    assert.equal(error.issues.at(-1).code, code, error.message);
    return error.message.length + JSON.stringify(error.issues).length < 200_000;
  });
}

function* characters(text) {
  for (let at = 0; at < text.length; at++) yield text[at];
}

const branch = (kind) => shape({ kind: literal(kind), next: optional(() => Tagged), data: optional([Number]) });
const Tagged = oneOf(branch('a'), branch('b'));
const Item = shape({ data: optional([Number]), link: optional(() => Item), bad: optional(Number) });
const Items = shape({ items: arrayOf(Item, { skipInvalid: true }) });

class Linked {}
classwire.configure(Linked, {
  contract: true,
  identity: 'id',
  properties: { id: { type: Number }, next: { type: optional(classwire.linkTo(Linked)) } },
});

/** `nextOf` gives the id that each object links to. */
const links = (nextOf) => ({
  count: 300_000,
  megabytes: 384,
  prepare(count) {
    const text = listOf(count, (id) => JSON.stringify({ id, next: nextOf(id, count) }));
    return () => assert.equal(deserialize([Linked], text)[0].next.next.id, 2);
  },
});

/** `count` is the larger of the two sizes, and `megabytes` a heap that is enough for it. */
export const worstShapes = {
  'A chain of forward links': links((id, count) => (id + 1 < count ? id + 1 : undefined)),
  'A ring of links': links((id, count) => (id + 1) % count),
  'One long key over 101 issues': {
    count: 60e6,
    megabytes: 256,
    prepare(count) {
      const text = `{"${'k'.repeat(count)}":${listOf(101, () => '"x"')}}`;
      return () => refused('limit', () => deserialize(recordOf([Number]), text));
    },
  },
  'References to one large invalid item': {
    count: 200_000,
    megabytes: 128,
    prepare(count) {
      const text = `{"items":[{"$id":"1","data":${listOf(count, () => 1)},"bad":"x"}${',{"$ref":"1"}'.repeat(count)}]}`;
      return () => assert.equal(deserialize(Items, text, preserve).items.length, 0);
    },
  },
  'Invalid items that refer to one large object': {
    count: 200_000,
    megabytes: 128,
    prepare(count) {
      const items = listOf(count, () => '{"link":{"$ref":"1"},"bad":"x"}');
      const text = `{"items":${items},"other":{"$id":"1","data":${listOf(count, () => 1)}}}`;
      return () => assert.equal(deserialize(Items, text, preserve).items.length, 0);
    },
  },
  '14 levels of `oneOf` with no tags': {
    count: 2e6,
    megabytes: 128,
    prepare(count) {
      const text = `${'{"next":'.repeat(13)}{"data":${listOf(count, () => 1)}}${'}'.repeat(13)}`;
      return () => refused('type', () => deserialize(Tagged, text));
    },
  },
  'Brackets that open faster than they close': {
    count: 4e6,
    megabytes: 64,
    prepare(count) {
      const text = `${'[[],'.repeat(count)}1${']'.repeat(count)}`;
      return () => refused('limit', () => deserialize(Unknown, text));
    },
  },
  'One-character chunks': {
    count: 5e6,
    megabytes: 64,
    prepare(count) {
      const text = `"${'a'.repeat(count)}"`;
      return async () => assert.equal((await deserializeAsync(String, characters(text))).length, count);
    },
  },
  'One element in one-character chunks': {
    count: 2e6,
    megabytes: 32,
    prepare(count) {
      const text = `["${'a'.repeat(count)}"]`;
      return async () => assert.equal((await deserializeStream(String, characters(text)).next()).value.length, count);
    },
  },
  'A set of multiples of 2^64': {
    count: 500_000,
    megabytes: 256,
    prepare(count) {
      const text = listOf(count, (at) => BigInt(at) << 64n);
      return () => refused('limit', () => deserialize(setOf(BigInt), text));
    },
  },
  'A filter that searches the root': {
    count: 500_000,
    megabytes: 256,
    prepare(count) {
      const document = JsonDocument.parse(`{"max":0,"items":${listOf(count, (p) => `{"p":${p}}`)}}`);
      return () => assert.equal(document.query('$.items[?@.p > value($..max)]').length, count - 1);
    },
  },
  '`$..id` at depth 500': {
    count: 500_000,
    megabytes: 256,
    prepare(count) {
      const document = JsonDocument.parse(`${'['.repeat(499)}${listOf(count, () => '{"id":1}')}${']'.repeat(499)}`);
      return () => assert.equal(document.query('$..id', Number).length, count);
    },
  },
  'A `set` for each item, with references': {
    count: 100_000,
    megabytes: 256,
    prepare(count) {
      const document = JsonDocument.parse(
        listOf(count, (at) => `{"$id":"${at + 1}"}`),
        preserve,
      );
      return () => {
        for (let at = 0; at < count; at++) document.set(`$[${at}]`, { at });
      };
    },
  },
  'A pattern that would backtrack': {
    count: 20e6,
    megabytes: 128,
    prepare(count) {
      const document = JsonDocument.parse(`["${'a'.repeat(count)}"]`);
      return () => assert.deepEqual(document.query('$[?search(@, "(a*)*b")]'), []);
    },
  },
};
