import assert from 'node:assert/strict';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import {
  Int64,
  type JsonOptions,
  type TypeRef,
  Unknown,
  configure,
  deserialize,
  deserializeStream,
  nullable,
  serialize,
  shape,
  toPlain,
} from 'classwire';
import fc from 'fast-check';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { load } from '../../../src/features/optimizer/direct/input.js';
import { Scanner } from '../../../src/features/optimizer/direct/scanner.js';
import { fuzzDirect } from '../../fuzz/direct.js';
import { topics } from '../../suite/dotnet/cases/index.js';
import { recording } from '../../suite/dotnet/support/recording.js';
import { withDirectReader } from '../../support/direct.js';
import { outcome } from '../../support/outcome.js';
import { damage, randomModel } from '../../support/random-model.js';

const numRuns = Number(process.env.DIFFERENTIAL_RUNS ?? 50);

afterEach(() => void vi.restoreAllMocks());

/** Twice, as a class is drafted only once the codecs have met it. */
function expectAgreement(type: TypeRef, text: string, options: JsonOptions = {}) {
  const expected = outcome(() => deserialize(type, text, { ...options, compile: false }));
  for (let turn = 0; turn < 2; turn++)
    assert.deepEqual(
      outcome(() => deserialize(type, text, options)),
      expected,
    );
}

describe('the direct reader gives what the codecs give', () => {
  it('for what .NET wrote, and for empty strings', () => {
    const { drafts } = withDirectReader(() => {
      for (const topic of ['hierarchies', 'objects', 'spellings', 'type-names']) {
        for (const [name, { type, options }] of Object.entries(topics[topic])) {
          const { wrote, given } = recording[topic][name];
          expectAgreement(shape({ a: type }), `{"a":${wrote ?? given}}`, options);
        }
      }
      const blanks = shape({ a: nullable(Date), b: [nullable(Int64)], c: nullable(shape({})) });
      expectAgreement(blanks, '{"a":"","b":[""],"c":""}', { emptyStringAsNull: true });
    });
    expect(drafts).toBeGreaterThan(50);
  });

  it('for random models, on good and damaged JSON', () => {
    const limits = fc.constantFrom<JsonOptions>({}, {}, {}, { maxDepth: 2 }, { maxDepth: 3 }, { maxIssues: 1 });
    const property = fc.property(
      randomModel({ references: 'error' }),
      damage,
      limits,
      ({ type, options, value }, harm, limit) => {
        const good = toPlain(value, { ...options, type, compile: false });
        for (const tree of [good, harm(good)]) {
          expectAgreement(type, serialize(tree, { compile: false, indent: options.indent }), { ...options, ...limit });
        }
      },
    );
    const { drafts } = withDirectReader(() => fc.assert(property, { seed: 15, numRuns }));
    expect(drafts).toBeGreaterThan(numRuns / 2);
  });

  it("for mutated text, with the same calls of the user's code in the same order", () => {
    const { scanned, drafts } = fuzzDirect(400, 1);
    expect(scanned).toBeGreaterThan(150);
    expect(drafts).toBeGreaterThan(300);
  });

  function expectScanned(type: TypeRef, literal: fc.Arbitrary<string>) {
    const property = fc.property(fc.array(literal, { minLength: 8, maxLength: 8 }), (literals) =>
      expectAgreement([type], `[${literals}]`),
    );
    expect(withDirectReader(() => fc.assert(property, { seed: 3, numRuns })).scanned).toBe(numRuns * 2);
  }

  const digits = (maxLength: number) =>
    fc.string({ unit: fc.constantFrom(...'01234567890099'), minLength: 1, maxLength, size: 'max' });
  const whole = (maxLength: number) =>
    fc.tuple(fc.constantFrom('', '-'), digits(maxLength)).map(([sign, text]) => sign + BigInt(text));

  it('for fractions of any length', () => {
    const ties = fc.constantFrom('562949953421312.0625', '562949953421312.1875', '0.5000000000000000555111', '1e-7');
    const printed = fc.double({ min: -1e6, max: 1e6, noNaN: true }).map(String);
    expectScanned(
      Number,
      fc.oneof(
        ties,
        printed,
        fc.tuple(whole(17), digits(25)).map((parts) => parts.join('.')),
      ),
    );
  });

  it('for long integers', () => {
    const ends = fc.constantFrom('9223372036854775807', '9223372036854775808', '9999999999999999999', '4294967296');
    const literal = fc.oneof(
      ends,
      whole(21).filter((text) => text !== '-0'),
    );
    expectScanned(BigInt, literal);
    expectScanned(
      shape({ id: Int64 }),
      literal.map((text) => `{"id":${text}}`),
    );
  });

  it('for dates, right and wrong', () => {
    const instant = fc.date({ min: new Date('0000-01-01'), max: new Date('9999-12-31'), noInvalidDate: true });
    const edited = fc
      .tuple(instant, fc.boolean(), fc.nat(40), fc.constantFrom(...'012369-:.TZz é'))
      .map(([date, isShort, at, char]) =>
        [...date.toISOString().replace(isShort ? /\.\d+/ : /^$/, '')]
          .map((old, index) => (index === at ? char : old))
          .join(''),
      );
    expectScanned(
      Date,
      fc.oneof(edited, fc.constantFrom('2023-02-29T00:00:00Z', '2024-04-30T24:00:00Z')).map((text) => `"${text}"`),
    );
  });

  it('for strings of any length and alphabet', () => {
    const unit = fc.constantFrom('a', ' ', '"', '\\', '\n', 'é', '\xa0', '€', '😀', '\ud800', 'plain text '.repeat(5));
    const ascii = fc.constantFrom('a', ' ', '"', '\\', 'plain text '.repeat(5));
    expectScanned(
      String,
      fc.string({ unit }).map((text) => JSON.stringify(text).replaceAll('\\ud800', '\ud800')),
    );
    expectScanned(
      String,
      fc.string({ unit: ascii }).map((text) => JSON.stringify(text)),
    );
  });

  it('for the short strings of a large text, which share memory', () => {
    const unit = fc.constantFrom('a', 'b', ' ', '~', 'é');
    const words = fc.sample(fc.string({ unit, maxLength: 26, size: 'max' }), { seed: 9, numRuns: 4000 });
    const rows = Array.from({ length: 60_000 }, (_, index) => ({ word: words[(index * 7) % words.length] }));
    const type = [shape({ word: String })] as const;
    const { scanned } = withDirectReader(() => {
      assert.deepEqual(deserialize(type, JSON.stringify(rows)), rows);
      assert.deepEqual(deserialize(shape({ rows: type }), JSON.stringify({ rows })), { rows });
    });
    expect(scanned).toBeGreaterThan(10);
  });

  it('for every byte after a backslash, and for strings around the longest that it copies', () => {
    withDirectReader(() => {
      for (let byte = 0; byte < 256; byte++)
        expectAgreement([String], `["${'a'.repeat(byte % 9)}\\${String.fromCharCode(byte)}0041","b"]`);
      for (let length = 2 ** 15 - 10; length < 2 ** 15 + 10; length++)
        for (const end of ['"', '\\n"', '\\', '']) expectAgreement(String, `"${'a'.repeat(length)}${end}`);
    });
  });

  it('for more unknown keys than it remembers, and for names that it cannot spell', () => {
    const type = shape({ '': Number, 'a"b': Number, é: Number, ['k'.repeat(200)]: Number });
    const unknown = Array.from({ length: 300 }, (_, index) => `"${'u'.repeat(index % 70)}${index}":{"a":1}`);
    const text = `{${unknown},"":1,"a\\"b":2,"é":3,"${'k'.repeat(200)}":4}`;
    expect(withDirectReader(() => expectAgreement(type, text)).drafts).toBe(1);
  });

  it('where a member could be taken for the tag', () => {
    class Base {
      Kind = '';
    }
    class Derived extends Base {}
    configure(Base, { polymorphic: { discriminator: 'kind' }, derivedTypes: [[Base], [Derived, 'd']] });
    withDirectReader(() => {
      for (const text of ['{}', '{"Kind":"d"}', '{"kind":"d","Kind":"x"}']) expectAgreement(Base, text);
    });
  });

  it('under a polluted Object.prototype', () => {
    class User {
      role = 'guest';
    }
    withDirectReader(() => {
      expectAgreement(User, '{}');
      Object.assign(Object.prototype, { 0: 'admin' });
      let value;
      try {
        value = deserialize(User, '{}');
      } finally {
        Reflect.deleteProperty(Object.prototype, 0);
      }
      expect(value).toEqual(new User());
    });
  });
});

describe('the direct reader', () => {
  const rows = (count: number, key = 'id') => JSON.stringify(Array.from({ length: count }, (_, id) => ({ [key]: id })));
  const listOfRows = () => {
    class Row {
      id = 0;
    }
    return [Row] as const;
  };

  it('starts once a type is in real use, and rests after text that does not suit it', () => {
    const type = listOfRows();
    const scans = vi.spyOn(Scanner.prototype, 'document');
    const read = (text: string) => (deserialize(type, text), scans.mock.calls.length);
    expect([rows(30_000), rows(9), rows(9), rows(9, 'ID'), rows(9)].map(read)).toEqual([0, 1, 2, 3, 3]);
    expect([rows(1000), rows(9)].map(read)).toEqual([3, 4]);
  });

  it('drafts a root that is rare itself, and so the rows inside it', () => {
    const type = shape({ rows: listOfRows() });
    const text = `{"rows":${rows(30_000)}}`;
    deserialize(type, text);
    const drafts = vi.spyOn(Scanner.prototype, 'draft');
    expect(deserialize(type, text).rows).toHaveLength(30_000);
    expect(drafts).toHaveBeenCalledTimes(30_001);
  });

  it('takes over in the middle of a long array', () => {
    const scans = vi.spyOn(Scanner.prototype, 'document');
    const text = rows(100_000);
    expect(JSON.stringify(deserialize(listOfRows(), text)) === text).toBe(true);
    expect(scans.mock.calls.length).toBeGreaterThan(10);
  });

  it.each(['array', 'ndjson'] as const)(
    'serves a stream in the format %s, up to an issue and its position',
    async (format) => {
      const [Row] = listOfRows();
      const lines = Array.from({ length: 3000 }, (_, id) =>
        JSON.stringify({ id: id < 2999 ? id : 'x', note: 'n'.repeat(99) }),
      );
      const text = format === 'array' ? `[${lines.join(',\n')}]` : lines.join('\n');
      const drafts = vi.spyOn(Scanner.prototype, 'draft');
      async function read(compile: boolean) {
        const ids: unknown[] = [];
        async function* pieces() {
          yield* text.match(/[^]{1,8000}/g)!;
        }
        try {
          for await (const row of deserializeStream(Row, pieces(), { format, compile }))
            ids.push(row instanceof Row && row.id);
        } catch (error) {
          ids.push((error as Error).message);
        }
        return ids;
      }
      assert.deepEqual(await read(true), await read(false));
      expect(drafts.mock.calls.length).toBeGreaterThan(300);
    },
  );

  it('makes room for text that has more bytes than characters', () => {
    const text = '€'.repeat(2_000_000);
    const { bytes, length } = load(text);
    expect([length, bytes[length - 1], bytes[length]]).toEqual([6_000_000, 0xac, 0]);
  });

  it('does not go back over nested objects without end', () => {
    class Link {}
    configure<any>(Link, { properties: { next: { type: Link }, id: { type: Number } } });
    const text = `${'{"next":'.repeat(90)}{"id":1}${',"ID":1}'.repeat(90)}`;
    withDirectReader(() => deserialize(Link, '{}'));
    expect(withDirectReader(() => expectAgreement(Link, text)).scanned).toBe(0);
  });

  it('returns no string that keeps the input alive', () => {
    setFlagsFromString('--expose-gc');
    const collect = runInNewContext('gc') as () => void;
    const used = () => (collect(), process.memoryUsage().heapUsed);
    const type = shape({ a: String, b: String, c: Unknown });
    const head = '{"a":"more than twelve","b":"ends with a space ","c":{"a rather long key":12345678901234567890123}}';
    const kept: unknown[] = [];
    const before = used();
    const { scanned } = withDirectReader(() => {
      for (let turn = 0; turn < 20; turn++) kept.push(deserialize(type, head + ' '.repeat(500_000)));
    });
    expect([scanned, used() - before < 4e6, kept.length]).toEqual([20, true, 20]);
  });
});
