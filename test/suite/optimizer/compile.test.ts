// @modes no-eval scanned
// @alone
import {
  JsonConstructor,
  JsonConverter,
  JsonIgnore,
  JsonOnDeserialized,
  JsonProperty,
  JsonRequired,
  configure,
  converter,
  deserialize,
  serialize,
  toPlain,
} from 'classwire';
import fc from 'fast-check';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { ObjectRun } from '../../../src/codecs/objects/object-run.js';
import { ObjectWriter } from '../../../src/codecs/objects/object-writer.js';
import { buffer } from '../../../src/features/optimizer/compile/output.js';
import { issuesOf } from '../../support/issues.js';
import { AT_ONCE, setPacing } from '../../support/pacing.js';
import { alwaysScans } from '../support.js';
import { canEvaluate, watchGeneratedCode } from '../../support/generated-code.js';

beforeEach(() => setPacing(AT_ONCE));

afterEach(() => {
  vi.unstubAllGlobals();
  vi.restoreAllMocks();
});

function orderModel() {
  class Line {
    sku = 'a';
    qty = 1;
  }
  class Order {
    id = 1;
    placed = new Date(0);
    @JsonProperty([Line]) lines = [new Line()];
  }
  return { Order, text: '{"id":1,"placed":"1970-01-01T00:00:00.000Z","lines":[{"sku":"a","qty":1}]}' };
}

describe('when code is generated', () => {
  it.runIf(canEvaluate())('ordinary data never reaches the interpreter', () => {
    const { Order, text } = orderModel();
    const calls = watchGeneratedCode();
    const interpreted = [vi.spyOn(ObjectRun.prototype, 'read'), vi.spyOn(ObjectWriter.prototype, 'write')];
    for (let turn = 0; turn < 3; turn++)
      expect(serialize(deserialize(Order, text, { maxDepth: 9 }), { maxDepth: 9 })).toBe(text);
    expect(calls).toEqual(
      alwaysScans
        ? { generated: 6, read: 0, build: 6, emit: 6, fill: 0 }
        : { generated: 4, read: 6, build: 0, emit: 6, fill: 0 },
    );
    for (const spy of interpreted) expect(spy).not.toHaveBeenCalled();
  });

  it('compile: false never tries', () => {
    const { Order, text } = orderModel();
    const calls = watchGeneratedCode();
    expect(serialize(deserialize(Order, text, { compile: false }), { compile: false })).toBe(text);
    expect(calls.generated).toBe(0);
  });

  it.runIf(!canEvaluate())('a refusal is asked for once, and the codecs do the work', () => {
    const calls = watchGeneratedCode();
    for (const { Order, text } of [orderModel(), orderModel()]) expect(serialize(deserialize(Order, text))).toBe(text);
    expect(calls.generated).toBe(1);
  });
});

describe('names and tags stay text', () => {
  const long = 'é"'.repeat(400);
  const names = [
    '"',
    "'",
    '\\',
    '\u2028',
    '\u2029',
    '\n',
    '${1}',
    '`',
    '*/',
    '</script>',
    '__proto__',
    '\ud800',
    '"];throw 1;//',
    '',
    long,
  ];
  it.each(names)('%j', (name) => {
    class Base {}
    class Item extends Base {}
    class Tagged {}
    class Case extends Tagged {}
    configure(Base, { derivedTypes: [[Item, name]] });
    configure<any>(Item, { properties: { [name]: { type: String }, other: { name: `${name}b`, type: [Number] } } });
    configure(Tagged, { polymorphic: { discriminator: name }, derivedTypes: [[Case, 1]] });
    const quoted = JSON.stringify(name);
    const text = `{"$type":${quoted},${quoted}:"x",${JSON.stringify(`${name}b`)}:[1]}`;

    const item = deserialize(Base, text);
    expect(Object.getPrototypeOf(item)).toBe(Item.prototype);
    expect(Object.entries(item)).toEqual([
      [name, 'x'],
      ['other', [1]],
    ]);
    expect(serialize(item)).toBe(text);
    expect(JSON.stringify(toPlain(item))).toBe(text);
    expect(serialize(deserialize(Tagged, `{${quoted}:1}`))).toBe(`{${quoted}:1}`);
  });
});

describe('the output buffer', () => {
  const LIMIT = buffer.limit;
  class Box {
    constructor(public value: unknown) {}
  }

  it('spells scalars as JSON.stringify does', () => {
    const scalar = fc.oneof(
      fc.double({ noNaN: true, noDefaultInfinity: true }),
      fc.integer().map((cents) => cents / 100),
      fc.integer().map((mills) => mills / 1000),
      fc.constantFrom(2 ** 31, -(2 ** 31), 2 ** 31 - 1, 21474836.47, 21474836.48, -0, 0.1, 1e21, 1e-7),
      fc.string({ unit: 'binary' }),
      fc.string({ unit: fc.constantFrom('a', '"', '\\', '\n', '\x7f', 'é', '€', '\ud83d', '\ude00', '\ufeff') }),
      fc.date({ noInvalidDate: true }),
      fc.date({ min: new Date('0000-01-01'), max: new Date('+010000-01-02'), noInvalidDate: true }),
      fc.boolean(),
    );
    fc.assert(
      fc.property(scalar, (value) => void expect(serialize(new Box(value))).toBe(JSON.stringify({ value }))),
      { seed: 8, numRuns: 3000 },
    );
  });

  it('loses nothing wherever it fills up', () => {
    const tail = [new Box('\ufeffé😀'), {}, [], [[[new Box(undefined)]]], new Set([1.5]), { a: { b: new Date(0) } }];
    const expected = JSON.stringify(tail, (_, value) => (value instanceof Set ? [...value] : value)).slice(1);
    for (let length = LIMIT - 110; length < LIMIT + 5; length++) {
      const filler = 'x'.repeat(length);
      expect(serialize([filler, ...tail]) === `["${filler}",${expected}`).toBe(true);
    }
  });

  it('writes values many times its size', () => {
    const many = Array.from({ length: 30_000 }, (_, index) => new Box(`näme ${index}`));
    const value = [many, '€'.repeat(LIMIT * 2), { ['k'.repeat(LIMIT * 2)]: 1 }, new Set(many)];
    expect(serialize(value) === JSON.stringify([...value.slice(0, 3), many])).toBe(true);
  });

  it('survives a converter that calls serialize itself', () => {
    class Envelope {
      before = 'a';
      @JsonConverter(converter(String, { write: (box: Box) => serialize(box) })) inner = new Box([1]);
      after = 'b';
    }
    expect(serialize(new Envelope())).toBe('{"before":"a","inner":"{\\"value\\":[1]}","after":"b"}');
  });

  it('starts clean after a failure', () => {
    const failing = [Array(LIMIT).fill(1), new Box(new Box(1))];
    expect(issuesOf(() => serialize(failing, { maxDepth: 2 }))).toEqual(['limit $[1].value']);
    expect(serialize(new Box(1))).toBe('{"value":1}');
  });
});

describe.each([true, false])('with compile: %s', (compile) => {
  it('writes each instance by its own keys, however many lists of them turn up', () => {
    class Bag {}
    const bags = Array.from({ length: 300 }, (_, index) => Object.assign(new Bag(), { [`k${index}`]: index, z: true }));
    expect(serialize([bags, bags], { compile })).toBe(JSON.stringify([bags, bags]));
  });

  it('takes nothing from a polluted Object.prototype', () => {
    class User {
      isAdmin = false;
    }
    expect(deserialize(User, '{"isAdmin":true}', { compile }).isAdmin).toBe(true);
    Object.assign(Object.prototype, { isAdmin: true });
    try {
      expect(deserialize(User, '{}', { compile }).isAdmin).toBe(false);
    } finally {
      Reflect.deleteProperty(Object.prototype, 'isAdmin');
    }
  });

  it("runs the user's code once for each value", () => {
    const log: string[] = [];
    @JsonConstructor(['id', Number])
    class Account {
      #name = '';
      @JsonIgnore({ when: (value) => log.push('asked') > 0 && value === 0 }) balance = 0;
      constructor(readonly id: number) {
        log.push('constructed');
      }
      @JsonProperty(String) get name() {
        log.push('got');
        return this.#name;
      }
      set name(name) {
        log.push('set');
        this.#name = name;
      }
      @JsonOnDeserialized done() {
        log.push('done');
      }
    }
    deserialize(Account, '{"id":0}', { compile });
    for (const text of ['{"id":1,"name":"a"}', '{"id":1,"NAME":"a","other":2}']) {
      log.length = 0;
      expect(serialize(deserialize(Account, text, { compile }), { compile })).toBe('{"id":1,"name":"a"}');
      expect(log).toEqual(['constructed', 'set', 'done', 'asked', 'got']);
    }
  });

  it('still reports the other members when there is no instance', () => {
    @JsonConstructor(['size', Number])
    class Crate {
      @JsonRequired label = '';
      constructor(readonly size: number) {
        if (size < 0) throw new Error('negative');
      }
    }
    const text = '[{"size":1,"label":""},{"size":-1},{"size":"x","label":2}]';
    expect(issuesOf(() => deserialize([Crate], text, { compile }))).toEqual([
      'invalid $[1]',
      'required $[1].label',
      'type $[2].size',
      'type $[2].label',
    ]);
  });
});
