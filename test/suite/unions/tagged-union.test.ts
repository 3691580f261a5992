import {
  JsonConstructor,
  JsonDerivedType,
  JsonElement,
  JsonExtensionData,
  JsonPolymorphic,
  JsonProperty,
  JsonRequired,
  type TypeRef,
  Unknown,
  converter,
  createDefault,
  deserialize,
  fromPlain,
  generic,
  literal,
  mapOf,
  nullable,
  oneOf,
  optional,
  populate,
  presets,
  serialize,
  shape,
  taggedUnion,
  validated,
} from 'classwire';
import { describe, expect, test } from 'vitest';
import { issuesOf, make, messagesOf, modelError } from '../support.js';

class Card {
  lastFour = '';
}
class Wire {
  payMethod = '';
  iban = '';
}
class Other {
  @JsonExtensionData rest: Record<string, unknown> = {};
}
const Cash = shape({ change: Number });
const branches = [
  ['card', Card],
  ['sepa', Wire],
  ['swift', Wire],
  ['cash', Cash],
] as const;
const Payment = taggedUnion('payMethod', branches);

describe.each([true, false])('with compile: %s', (compile) => {
  const back = (type: TypeRef, text: string, options = {}) =>
    serialize(deserialize(type, text, { ...options, compile }), { ...options, compile, type });

  test('the tag chooses, wherever it stands, and is written first', () => {
    const text =
      '[{"lastFour":"1","payMethod":"card"},{"payMethod":"swift","iban":"N"},{"change":2,"PAYMETHOD":"cash"}]';
    expect(deserialize([Payment], text, { compile })).toStrictEqual([
      make(Card, { lastFour: '1' }),
      make(Wire, { payMethod: 'swift', iban: 'N' }),
      { payMethod: 'cash', change: 2 },
    ]);
    expect(back([Payment], text)).toBe(
      '[{"payMethod":"card","lastFour":"1"},{"payMethod":"swift","iban":"N"},{"payMethod":"cash","change":2}]',
    );
  });

  test('the tag is no unknown property, and no policy renames or quotes it', () => {
    const text =
      '[{"payMethod":"card","last_four":"1"},{"payMethod":"sepa","iban":""},{"payMethod":"cash","change":2}]';
    expect(back([Payment], text, { ...presets.strict, naming: 'snake_case' })).toBe(text);
    const Numbered = taggedUnion('v', [
      [1, Card],
      [false, Cash],
    ]);
    const quoted = { numbersAsStrings: true, numbersFromStrings: true, duplicateProperties: 'error' };
    expect(back([Numbered], '[{"v":1.0},{"v":false,"change":1}]', quoted)).toBe(
      '[{"v":1,"lastFour":""},{"v":false,"change":"1"}]',
    );
  });

  test('a type stands in several unions, and alone', () => {
    const Again = taggedUnion('kind', [['plastic', Card]]);
    const card = new Card();
    expect([Payment, Again, Card].map((type) => serialize(card, { type, compile }))).toEqual([
      '{"payMethod":"card","lastFour":""}',
      '{"kind":"plastic","lastFour":""}',
      '{"lastFour":""}',
    ]);
  });

  test('a repeated tag tries its types in order, and none wins by dropping a part', () => {
    class Opened {
      @JsonRequired number = 0;
    }
    class Moved {
      @JsonRequired number = 0;
      from = '';
    }
    const Event = taggedUnion('action', [
      ['opened', Opened],
      ['opened', Moved],
      ['opened', shape({ draft: Boolean })],
    ]);
    const text =
      '[{"action":"opened","number":1},{"action":"opened","number":1,"from":"a"},{"action":"opened","draft":true}]';
    expect(deserialize([Event], text, { compile }).map(({ constructor }) => constructor)).toEqual([
      Opened,
      Moved,
      Object,
    ]);
    expect(back([Event], text)).toBe(text);
    expect(issuesOf(() => deserialize(Event, '{"action":"opened"}', { compile }))).toEqual(['type $']);
  });

  test.each([Unknown, Other, shape({ code: Number }), mapOf(String, Unknown)])(
    'unknown takes only a tag that is not listed, and writes it back: %#',
    (unknown) => {
      const Open = taggedUnion('payMethod', branches, { unknown });
      const read = (text: string) => issuesOf(() => deserialize(Open, text, { compile }));
      expect(back(Open, '{"payMethod":"gift","code":7}')).toBe('{"payMethod":"gift","code":7}');
      expect(read('{"payMethod":"cash","code":7}')).toEqual(['required $.change']);
      expect(read('{"code":7}')).toEqual(['discriminator $']);
      expect(read('{"payMethod":null}')).toEqual(['discriminator $.payMethod']);
    },
  );

  test('a listed class may take the unknown tags too', () => {
    const Open = taggedUnion('payMethod', [['sepa', Wire]], { unknown: Wire });
    const text = '[{"payMethod":"sepa","iban":"a"},{"payMethod":"ach","iban":"b"}]';
    expect(back([Open], text)).toBe(text);
    expect(serialize(new Wire(), { type: Open, compile })).toBe('{"payMethod":"sepa","iban":""}');
  });

  test('uses of one generic class are told apart by their tag, or else by their content', () => {
    class Box<T> {
      item?: T;
    }
    class Named<T> extends Box<T> {
      of = '';
    }
    for (const type of [Box, Named]) {
      const Boxes = taggedUnion('of', [
        ['date', generic(type, { item: Date })],
        ['big', generic(type, { item: BigInt })],
      ]);
      const text = '[{"of":"big","item":1},{"of":"date","item":"1970-01-01T00:00:00.000Z"}]';
      expect(back([Boxes], text)).toBe(text);
    }
  });

  test('a union may contain itself', () => {
    const Term: TypeRef = taggedUnion('op', [
      ['not', shape({ of: () => Term })],
      ['id', shape({ op: literal('id'), name: optional(String) })],
    ]);
    expect(back(Term, '{"op":"not","of":{"op":"not","of":{"op":"id"}}}')).toBe(
      '{"op":"not","of":{"op":"not","of":{"op":"id"}}}',
    );
  });

  test('a renamed member and a constructor receive the tag', () => {
    @JsonConstructor('kind', ['size', Number])
    class Disk {
      @JsonProperty('@type') readonly kind: string;
      constructor(
        kind: string,
        readonly size: number,
      ) {
        this.kind = kind;
        Object.freeze(this);
      }
    }
    const Media = taggedUnion('@type', [
      ['cd', Disk],
      ['dvd', Disk],
    ]);
    const disk = deserialize(Media, '{"@type":"dvd","size":4}', { compile });
    expect(disk).toStrictEqual(new Disk('dvd', 4));
    for (const value of [disk, { ...disk }])
      expect(serialize(value, { type: Media, compile })).toBe('{"@type":"dvd","size":4}');
  });

  test('references lead into the union and out of it, in any order', () => {
    class Till {
      @JsonProperty(Card) favourite?: Card;
      @JsonProperty([Payment]) payments: unknown[] = [];
    }
    const options = { ...presets.strict, references: 'preserveObjects', compile } as const;
    for (const text of [
      '{"favourite":{"$id":"2"},"payments":[{"$ref":"2"},{"$ref":"3"},{"$id":"3","payMethod":"cash","change":1}]}',
      '{"favourite":{"$ref":"2"},"payments":[{"$id":"2","payMethod":"card"},{"$id":"3","payMethod":"cash","change":1},{"$ref":"3"}]}',
    ]) {
      const { favourite, payments } = deserialize(Till, text, options);
      expect(favourite).toBeInstanceOf(Card);
      expect(payments[0]).toBe(favourite);
      expect(payments[1]).toBe(payments[2]);
    }
    const Late = shape({ first: Payment, card: Card });
    const late = deserialize(Late, '{"first":{"$ref":"1"},"card":{"$id":"1"}}', options);
    expect(late.first).toBe(late.card);
    expect(issuesOf(() => deserialize(Payment, '{"$ref":"9"}', options))).toEqual(['reference $']);
    expect(issuesOf(() => deserialize(Payment, '{"$ref":"9"}'))).toEqual(['reference $']);
  });
});

test('a subclass and a spread copy obey the branch', () => {
  class Gold extends Card {
    secret = 'a';
  }
  for (const value of [new Gold(), { ...new Gold(), payMethod: 'card' }])
    expect(serialize(value, { type: Payment })).toBe('{"payMethod":"card","lastFour":""}');
});

test("a hierarchy's class goes by the union's tag", () => {
  @JsonPolymorphic({ discriminator: 'kind' })
  abstract class Pet {}
  @JsonDerivedType('dog')
  class Dog extends Pet {}
  const Friend = taggedUnion('is', [['hound', Dog]]);
  expect(serialize(deserialize(Friend, '{"is":"hound"}'), { type: Friend })).toBe('{"is":"hound"}');
  expect(modelError(() => deserialize(taggedUnion('is', [['pet', Pet]]), '{}'))).toBe(
    'taggedUnion: Pet has tags of its own. List its subclasses in its place.',
  );
});

test('a check on a branch runs both ways', () => {
  const Checked = taggedUnion('by', [['card', validated(Card, ({ lastFour }) => (lastFour ? undefined : 'empty'))]]);
  expect(issuesOf(() => deserialize(Checked, '{"by":"card"}'))).toEqual(['invalid $']);
  expect(issuesOf(() => serialize(new Card(), { type: Checked }))).toEqual(['invalid $']);
});

test('it works in fromPlain, populate, oneOf and createDefault', () => {
  const card = new Card();
  expect(fromPlain([Payment], [card, { payMethod: 'card' }])).toStrictEqual([card, card]);
  class Order {
    @JsonProperty(nullable(Payment)) payment: unknown = card;
  }
  expect(populate(new Order(), '{"payment":{"payMethod":"sepa"}}').payment).toBeInstanceOf(Wire);
  const Either = oneOf(shape({ change: Number }), Payment, String);
  const text = '[{"payMethod":"cash","change":1},{"payMethod":"card","lastFour":""},"a"]';
  expect(serialize(deserialize([Either], text), { type: [Either] })).toBe(text);
  expect(createDefault(Payment)).toStrictEqual(card);
  expect(createDefault(taggedUnion('payMethod', [['sepa', Wire]])).payMethod).toBe('sepa');
  const Chain: TypeRef = taggedUnion('t', [
    ['more', shape({ next: () => Chain })],
    ['end', Cash],
  ]);
  expect(createDefault(Chain)).toEqual({ t: 'end', change: 0 });
});

test('what does not fit is refused with its cause', () => {
  const tags = 'expected "card", "sepa", "swift" or "cash".';
  expect(messagesOf(() => deserialize([Payment], '[{"payMethod":"x"},{},7]'))).toEqual([
    `discriminator $[0].payMethod: the string "x" is not a tag of the union: ${tags} Give taggedUnion an unknown type to accept it.`,
    `discriminator $[1]: the object has no tag in "payMethod": ${tags}`,
    'type $[2]: expected an object with a tag in "payMethod", found the number 7.',
  ]);
  expect(
    issuesOf(() => serialize([new Other(), { change: 1 }, { payMethod: 'x' }, null], { type: [Payment] })),
  ).toEqual(['discriminator $[0]', 'discriminator $[1]', 'discriminator $[2].payMethod', 'type $[3]']);
  const Open = taggedUnion('payMethod', branches, { unknown: Other });
  for (const rest of [{}, { payMethod: 'card' }])
    expect(issuesOf(() => serialize(make(Other, { rest }), { type: Open }))).toEqual(['discriminator $.payMethod']);
  expect(deserialize(Payment, 'null', { references: 'ignoreCycles' })).toBeNull();
});

test.each<[string, () => unknown]>([
  ['the discriminator must be a string', () => taggedUnion(1 as never, branches)],
  ['"$id" is taken', () => taggedUnion('$id', branches)],
  ['the branches must be an array of [tag, Type] pairs', () => taggedUnion('t', { a: Card } as never)],
  ['give it at least one', () => taggedUnion('t', [])],
  ['"a": expected a type', () => taggedUnion('t', [['a', undefined as never]])],
  ['the type of "a" must be a class', () => deserialize(taggedUnion('t', [['a', String]]), '{}')],
  [
    'the type of "a" must be a class',
    () => deserialize(taggedUnion('t', [['a', converter(Card, { read: String })]]), '{}'),
  ],
])('a model error says %s', (words, action) => {
  expect(modelError(action)).toContain(words);
});

test('an unknown tag that is kept digit for digit is written back', () => {
  const type = taggedUnion('by', [[1, Card]], { unknown: JsonElement });
  expect(serialize(deserialize(type, '{"by":2.0}'), { type })).toBe('{"by":2.0}');
});
