import assert from 'node:assert/strict';
import { refused, worstShapes } from '../../bench/support/worst-shapes.js';
import { JsonDocument } from '../../dist/esm/document/index.js';
import * as classwire from '../../dist/esm/index.js';

const { Unknown, configure, deserialize, fromPlain, serialize, setOf, shape, toPlain } = classwire;

class Pair {
  left = null;
  right = null;
}
configure(Pair, { properties: { left: { type: () => Pair }, right: { type: () => Pair } } });

function doubling(make, leaf = make()) {
  let node = leaf;
  for (let level = 0; level < 40; level++) node = Object.assign(make(), { left: node, right: node });
  return node;
}

const plain = () => ({});
const zeros = (count) => `[${'0,'.repeat(count - 1)}0]`;
const limited = (megabytes, action) => ({ megabytes, run: () => refused('limit', action) });

/** Twenty errors are kept, each from an input of its own. Those inputs would not fit the heap together. */
const keepingErrors = (refuse) => ({
  megabytes: 48,
  async run() {
    const errors = [];
    for (let count = 0; count < 20; count++) {
      const text = JSON.stringify({ padding: 'x'.repeat(3e6), a: 'a string that is long enough to be a slice' });
      await (async () => refuse(text))().catch((error) => errors.push(error));
    }
    assert.equal(errors.filter((error) => error instanceof classwire.JsonError).length, 20);
  },
});
const Counted = shape({ a: Number });
const Throwing = shape({ a: classwire.converter(String, { read: () => assert.fail() }) });

/** Each runs in a process whose heap is capped at `megabytes`. */
export const cases = {
  ...Object.fromEntries(
    Object.entries(worstShapes).map(([name, { count, megabytes, prepare }]) => [
      name,
      { megabytes, run: () => prepare(count)() },
    ]),
  ),
  'Kept errors of tryDeserialize': keepingErrors((text) =>
    Promise.reject(classwire.tryDeserialize(Counted, text).error),
  ),
  'Kept errors with a cause': keepingErrors((text) => deserialize(Throwing, text)),
  'Kept errors under a long key': keepingErrors((text) =>
    deserialize(classwire.recordOf(Number), `{${JSON.stringify(text)}:""}`),
  ),
  'Kept errors of a stream': keepingErrors((text) => classwire.deserializeStream(Counted, `[${text}]`).next()),
  'Kept errors of a document': keepingErrors((text) => JsonDocument.parse(text).get('$.a', Number)),
  '115 million elements': limited(512, () => deserialize([Number], zeros(115e6))),
  '115 million elements in a document': limited(512, () => JsonDocument.parse(`{"a":${zeros(115e6)}}`)),
  '115 million elements in batches': limited(512, () =>
    deserialize([Unknown], `[${`{"a":0},${'0,'.repeat(1e6)}{"a":0},`.repeat(115)}0]`),
  ),
  'A billion holes': limited(64, () => serialize(new Array(1e9))),
  'A billion holes in a member': limited(64, () => fromPlain(shape({ a: [Unknown] }), { a: new Array(1e9) })),
  'Nine million properties': {
    megabytes: 256,
    run() {
      const text = `[0,/*[*/{"a\\"":{${'"key":0,'.repeat(9e6)}"key":0}}]`;
      const expected = { path: '$[1]["a\\""]', message: /more than 8000000 properties/ };
      assert.throws(() => deserialize(Unknown, text, { allowComments: true }), expected);
    },
  },
  'More elements than a Set holds': limited(2048, () =>
    fromPlain(
      setOf(Number),
      Array.from({ length: 2 ** 24 + 1 }, (_, at) => at),
    ),
  ),
  'Ten million characters to escape': {
    megabytes: 256,
    run: () => assert.equal(serialize('<'.repeat(10e6), { escape: 'html' }).length, 60e6 + 2),
  },
  'A doubling graph in serialize': limited(128, () => serialize(doubling(() => new Pair()))),
  'A doubling graph in serialize, indented': limited(256, () => serialize(doubling(plain), { indent: 2 })),
  'A doubling graph in toPlain': limited(256, () => toPlain(doubling(() => new Pair()))),
  'A doubling graph in fromPlain': limited(256, () => fromPlain(Pair, doubling(plain))),
  'A doubling graph as Unknown': limited(256, () => fromPlain(Unknown, doubling(plain))),
  'A doubling graph over a long array': limited(512, () => toPlain(doubling(plain, Array(100_000).fill(1)))),
  'Ten million uses of shared objects': {
    megabytes: 512,
    run() {
      const shared = Array.from({ length: 100 }, plain);
      assert.ok(serialize(Array.from({ length: 100_000 }, () => ({ shared }))).length > 30e6);
      assert.ok(serialize(Array(5e6).fill(new Pair())).length > 30e6);
    },
  },
};
