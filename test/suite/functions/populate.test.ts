import {
  JsonConstructor,
  JsonDerivedType,
  JsonExtensionData,
  JsonIgnore,
  JsonObject,
  JsonOnDeserialized,
  JsonOnDeserializing,
  JsonPolymorphic,
  JsonProperty,
  JsonRequired,
  deserialize,
  nullable,
  populate,
  recordOf,
  shape,
  validated,
  generic,
} from 'classwire';
import { expect, test } from 'vitest';
import { issuesOf, refusal } from '../../support/issues.js';

class Font {
  @JsonRequired family = 'serif';
  size = 12;
}

class Settings {
  @JsonRequired name = 'a';
  font = new Font();
  @JsonProperty(nullable(Font)) fallback: Font | null = null;
  @JsonProperty(shape({ x: Number, y: Number })) origin = { x: 1, y: 2 };
  @JsonProperty([Number]) sizes = [1, 2];
  @JsonProperty(recordOf(Number)) counts: Record<string, number> = { a: 1 };
  @JsonProperty({ path: ['view', 'zoom'] }) zoom = 1;
  @JsonIgnore secret = 's';
  @JsonExtensionData rest: Record<string, unknown> = { kept: 1 };
}

test('only the members that are present are set: objects merge and collections are replaced', () => {
  const settings = new Settings();
  const { font } = settings;
  const text =
    '{"font":{"size":14},"origin":{"y":5},"sizes":[3],"counts":{"b":2},"view":{"zoom":2},"secret":"x","new":2}';
  expect(populate(settings, text)).toBe(settings);
  expect(settings.font).toBe(font);
  expect(settings).toEqual({
    name: 'a',
    font: { family: 'serif', size: 14 },
    fallback: null,
    origin: { x: 1, y: 5 },
    sizes: [3],
    counts: { b: 2 },
    zoom: 2,
    secret: 's',
    rest: { kept: 1, new: 2 },
  });
});

test('with nothing to merge into, an object is read whole', () => {
  expect(populate(new Settings(), '{"fallback":{"family":"mono"}}').fallback).toBeInstanceOf(Font);
  expect(issuesOf(() => populate(new Settings(), '{"fallback":{}}'))).toEqual(['required $.fallback.family']);
});

test.each([
  ['{"name":"b","font":{"size":1},"sizes":["x"],"view":{"zoom":"x"}}', ['type $.sizes[0]', 'type $.view.zoom']],
  ['{"name":"b","font":{"family":"x","size":null}}', ['type $.font.size']],
  ['{"name":"b","font":null}', ['type $.font']],
  ['{"name":"b","font":{"other":1}}', ['unknown-property $.font.other']],
  ['{"name":"b"', ['syntax $']],
  ['[]', ['type $']],
  ['{"$ref":"1"}', ['reference $']],
  ['{"$values":[]}', ['reference $']],
])('%s leaves the instance unchanged', (text, issues) => {
  const settings = new Settings();
  expect(issuesOf(() => populate(settings, text, { unknownProperties: 'error' }))).toEqual(issues);
  expect(settings).toStrictEqual(new Settings());
});

test('a setter or a hook that throws undoes the assignments', () => {
  class Range {
    font = new Font();
    @JsonProperty(String) note?: string;
    #low = 0;
    @JsonProperty get low(): number {
      return this.#low;
    }
    set low(value: number) {
      if (value < 0) throw new Error('negative');
      this.#low = value;
    }
    @JsonOnDeserialized check() {
      if (this.#low > 9) throw new Error('too high');
    }
  }
  for (const [low, path] of [
    [-1, '$.low'],
    [10, '$'],
  ]) {
    const range = new Range();
    const error = refusal(() => populate(range, `{"font":{"size":1},"note":"n","low":${low}}`));
    expect(error.issues).toMatchObject([{ code: 'invalid', path, line: 1 }]);
    expect(range).toStrictEqual(new Range());
    expect(range.low).toBe(0);
  }
});

test('hooks run around the assignments, and not at all for bad input', () => {
  const seen: number[] = [];
  class Counter {
    count = 0;
    @JsonOnDeserializing @JsonOnDeserialized note() {
      seen.push(this.count);
    }
  }
  refusal(() => populate(new Counter(), '{"count":"x"}'));
  populate(new Counter(), '{"count":1}');
  expect(seen).toEqual([0, 1]);
});

test('an immutable object is replaced by a copy that keeps everything else', () => {
  @JsonConstructor('amount', 'currency', 'source')
  class Money {
    @JsonIgnore readonly source: string;
    @JsonExtensionData rest: Record<string, unknown> = {};
    readonly label: string;
    constructor(
      readonly amount: number,
      readonly currency: string,
      source: string,
    ) {
      this.source = source;
      this.label = `${amount} ${currency}`;
      Object.freeze(this);
    }
  }
  class Order {
    @JsonProperty(Money) total = new Money(1, 'EUR', 'till');
  }
  const order = new Order();
  const before = order.total;
  before.rest.kept = 1;
  populate(order, '{"total":{"amount":2}}');
  expect({ ...order.total }).toEqual({ amount: 2, currency: 'EUR', source: 'till', label: '2 EUR', rest: { kept: 1 } });
  expect(before.amount).toBe(1);
});

test('a copy is also made through a factory', () => {
  @JsonObject({ create: ({ x, y }) => new Point(x, y) })
  class Point {
    constructor(
      readonly x: number,
      readonly y: number,
    ) {
      Object.freeze(this);
    }
  }
  const holder = { point: new Point(1, 2) };
  populate(holder, '{"point":{"y":3}}', { type: shape({ point: Point }) });
  expect(holder.point).toStrictEqual(new Point(1, 3));
});

test('a checked object merges too, and the check sees the result', () => {
  class Theme {
    @JsonProperty(validated(Font, (font) => (font.size > 99 ? 'too large' : undefined))) font = new Font();
  }
  const theme = new Theme();
  theme.font.family = 'mono';
  expect({ ...populate(theme, '{"font":{"size":14}}').font }).toEqual({ family: 'mono', size: 14 });
  expect(issuesOf(() => populate(theme, '{"font":{"size":100}}'))).toEqual(['invalid $.font']);
  expect(theme.font.size).toBe(14);
});

test.each(['internal', 'adjacent'] as const)('in the %s style, its own tag merges and another replaces', (style) => {
  @JsonPolymorphic({ style })
  class Pet {
    name = 'Rex';
  }
  @JsonDerivedType('dog')
  class Dog extends Pet {
    tricks = 1;
  }
  @JsonDerivedType('cat')
  class Cat extends Pet {}
  class Home {
    pet: Pet = new Dog();
  }
  const tagged = (tag: string, members: string) =>
    style === 'internal' ? `{"$type":"${tag}",${members}}` : `{"$type":"${tag}","value":{${members}}}`;
  const home = new Home();
  const { pet } = home;
  populate(home, `{"pet":${tagged('dog', '"tricks":2')}}`);
  populate(pet, '{"name":"Max"}');
  expect(home.pet).toStrictEqual(Object.assign(new Dog(), { name: 'Max', tricks: 2 }));
  expect(issuesOf(() => populate(pet, tagged('cat', '"name":"Tom"')))).toEqual(['discriminator $']);
  expect(populate(home, `{"pet":${tagged('cat', '"name":"Tom"')}}`).pet).toBeInstanceOf(Cat);
});

test('flattened members merge, and keepDefault keeps the whole current value', () => {
  class Style {
    @JsonProperty({ type: Font, flatten: true }) font = new Font();
    @JsonProperty({ type: shape({ z: Number }), flatten: true }) layer?: { z: number };
    @JsonProperty({ type: Font, onInvalid: 'keepDefault' }) heading = new Font();
  }
  const options = { unknownProperties: 'error' } as const;
  const style = populate(new Style(), '{"size":9,"z":1,"heading":{"family":"x","size":"x"}}', options);
  expect(style).toEqual({ font: { family: 'serif', size: 9 }, layer: { z: 1 }, heading: new Font() });
  expect(populate(style, '{"heading":{"size":1}}').heading.size).toBe(1);
  expect(issuesOf(() => populate(style, '{"size":1,"other":1}', options))).toEqual(['unknown-property $.other']);
});

test('a reference may point at the instance, and the type may be given', () => {
  class Box<T> {
    content?: T;
  }
  const box = new Box();
  populate(box, '{"$id":"1","content":{"$ref":"1"}}', { type: generic(Box, { content: Box }), references: 'preserve' });
  expect(box.content).toBe(box);
});

test("an instance's current state teaches nothing about its class", () => {
  @JsonConstructor('id')
  class User {
    note: string | null = null;
    constructor(readonly id: number) {}
  }
  const user = Object.assign(new User(1), { note: 'set', isAdmin: false });
  expect(populate(user, '{"note":"changed"}').note).toBe('changed');
  expect(deserialize(User, '{"id":2,"note":null,"isAdmin":true}')).toStrictEqual(new User(2));
});

test('a copy that its constructor or its check refuses changes nothing', () => {
  @JsonConstructor('low', 'high')
  class Range {
    constructor(
      readonly low: number,
      readonly high?: number,
    ) {
      if (low < 0) throw new Error('negative');
    }
  }
  const type = shape({ name: String, range: validated(Range, ({ low }) => (low > 9 ? 'too high' : undefined)) });
  const holder = { name: 'a', range: new Range(1) };
  for (const low of [-1, 10]) {
    expect(issuesOf(() => populate(holder, `{"name":"b","range":{"low":${low}}}`, { type }))).toEqual([
      'invalid $.range',
    ]);
    expect(holder).toStrictEqual({ name: 'a', range: new Range(1) });
  }
  expect(populate(holder, '{"range":{"low":2}}', { type }).range).toStrictEqual(new Range(2));
});
