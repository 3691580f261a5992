import { DateOnly, serialize } from 'classwire';
import { describe, expect, test } from 'vitest';
import { object, ref, text, whole, workshop } from './support.js';

const { from } = workshop();

const child = (parent: string, properties: object = {}, ...required: string[]) => ({
  allOf: [ref(parent), object(properties, ...required)],
});
const tagged = (tag: unknown, properties: object = {}) => object({ type: { enum: [tag] }, ...properties }, 'type');
const by = (propertyName: string, mapping?: object) => ({ discriminator: { propertyName, mapping } });

test.each(['standard', 'legacy', 'metadata', 'assign'] as const)(
  'circular references load under %s decorators',
  async (mode) => {
    const { api, read, again } = await from(
      {
        Team: object({ lead: ref('Lead'), self: ref('Team'), other: ref('Squad'), tree: ref('Tree') }),
        Lead: child('Team', { since: { ...text, format: 'date' } }),
        Squad: ref('Team'),
        Crew: { allOf: [ref('Squad')], nullable: true },
        Tree: { oneOf: [text, { items: ref('Tree') }, { additionalProperties: ref('Tree') }, ref('Team')] },
        Teams: { items: ref('Teams') },
      },
      {},
      mode,
    );
    const json = '{"lead":{"since":"2024-03-10"},"other":{"self":{}},"tree":["a",{"b":["c"]}]}';
    expect(read('Team', json).lead).toBeInstanceOf(api.Lead);
    expect([api.Squad, Object.getPrototypeOf(api.Lead), Object.getPrototypeOf(api.Crew)]).toEqual([
      api.Team,
      api.Team,
      api.Team,
    ]);
    expect([again('Team', json), again('Crew', 'null'), again('Teams', '[[]]')]).toEqual([json, 'null', '[[]]']);
  },
);

describe('allOf', async () => {
  const { api, read, takes, again } = await from({
    Base: {
      ...object({ id: text, kind: { enum: ['a', 'b'] }, all: { items: text }, any: {}, n: whole }),
      additionalProperties: whole,
    },
    Other: object({ n: whole }, 'n'),
    Narrow: child(
      'Base',
      { kind: { const: 'a' }, all: { items: { enum: ['x'] } }, any: text, n: { format: 'int32' } },
      'id',
    ),
    Changed: child('Base', { id: { format: 'date' } }),
    Nulled: child('Base', { id: { ...text, nullable: true } }),
    Both: { allOf: [ref('Base'), ref('Other')] },
    User: object(
      {
        a: { allOf: [ref('Other')], description: 'Wrapped.' },
        b: { type: 'null', allOf: [ref('Other')] },
        c: { oneOf: [{ type: 'null' }, ref('Other')] },
      },
      'b',
      'c',
    ),
  });

  test('one parent is extended, and its members may be narrowed', () => {
    expect(read('Narrow', '{"id":"1"}')).toBeInstanceOf(api.Base);
    expect(['{}', '{"id":"1","kind":"b"}', '{"id":"1","more":"x"}'].map((json) => takes('Narrow', json))).toEqual([
      false,
      false,
      false,
    ]);
    expect(again('Narrow', '{"id":"1","more":2}')).toBe('{"id":"1","more":2}');
  });

  test('members are copied from several parents, or from one that TypeScript could not extend', () => {
    expect(read('Changed', '{"id":"2024-03-10"}').id).toBeInstanceOf(DateOnly);
    expect([api.Changed, api.Nulled, api.Both].map((type) => type.prototype instanceof api.Base)).toEqual([
      false,
      false,
      false,
    ]);
    expect([takes('Both', '{"id":"1","n":1}'), takes('Both', '{"id":"1"}')]).toEqual([true, false]);
  });

  test('a wrapped reference is the class itself', () => {
    expect(read('User', '{"a":{"n":1},"b":null,"c":null}').a.constructor).toBe(api.Other);
  });
});

describe('a hierarchy', () => {
  const pets = {
    Pet: { ...object({ type: text, born: text }, 'type'), discriminator: 'type' },
    Dog: child('Pet', { born: { format: 'date' } }),
    Puppy: child('Dog', { weeks: whole }),
    Cat: { ...child('Pet'), 'x-discriminator-value': 'cat' },
    Fish: child('Pet', { type: { enum: ['fish', 'carp'] } }),
    Owner: object({
      pet: { oneOf: [ref('Dog'), ref('Puppy'), ref('Cat')] },
      small: { oneOf: [ref('Cat'), ref('Fish')] },
    }),
  };

  test('takes its tags from names, extensions and enums', async () => {
    const { api, read, again } = await from(pets, { only: ['Owner'] });
    const classes = ['Pet', 'Dog', 'Puppy', 'cat', 'carp', 'newt'].map(
      (type) => read('Pet', `{"type":"${type}"}`).constructor,
    );
    expect(classes).toEqual([api.Pet, api.Dog, api.Puppy, api.Cat, api.Fish, api.Pet]);
    expect(serialize(new api.Puppy())).toBe('{"type":"Puppy"}');
    expect(read('Pet', '{"type":"Dog","born":"2024-03-10"}').born).toBeInstanceOf(DateOnly);
    const json = '{"pet":{"type":"Puppy","weeks":3},"small":{"type":"carp"}}';
    expect([again('Owner', json), again('Pet', '{"type":"newt"}')]).toEqual([json, '{"type":"newt"}']);
  });

  test('refuses an unknown tag on a server', async () => {
    expect((await from(pets, { side: 'server' })).takes('Pet', '{"type":"newt"}')).toBe(false);
  });

  test("may be NSwag's, with closed parts and a base that has no tag", async () => {
    const schemas = {
      Discount: {
        ...object({ $type: text }, '$type'),
        additionalProperties: false,
        ...by('$type', { percent: '#/components/schemas/Percent' }),
      },
      Percent: { allOf: [ref('Discount'), { ...object({ rate: whole }), additionalProperties: false }] },
    };
    const [client, server] = [await from(schemas), await from(schemas, { side: 'server' })];
    const json = '{"$type":"percent","rate":1}';
    expect([client.again('Discount', '{}'), client.again('Discount', json), server.again('Discount', json)]).toEqual([
      '{}',
      json,
      json,
    ]);
    expect(server.takes('Discount', '{"$type":"percent","more":1}')).toBe(false);
  });

  test('may list its subclasses, under integer tags', async () => {
    const { api, read, takes, code } = await from({
      Shape: {
        ...object({ kind: whole }, 'kind'),
        oneOf: [ref('Dot'), ref('Line')],
        ...by('kind', { 1: 'Dot', 2: 'Line' }),
      },
      Dot: child('Shape'),
      Line: child('Shape'),
    });
    expect(read('Shape', '{"kind":2}')).toBeInstanceOf(api.Line);
    expect(takes('Shape', '{"kind":"2"}')).toBe(false);
    expect(code).toContain('export abstract class Shape');
  });

  test('becomes a union where a tag is repeated', async () => {
    const { api, read } = await from({
      Event: { ...object({ type: text }, 'type'), ...by('type') },
      In: child('Event', { type: { enum: ['move'] }, from: text }, 'from'),
      Out: child('Event', { type: { enum: ['move'] }, to: text }, 'to'),
    });
    expect(read('Event', '{"type":"move","to":"a"}')).toBeInstanceOf(api.Out);
  });
});

describe('what a record or an untyped branch has read goes back whole', () => {
  const free = { type: 'object' };
  const Item = object({ item_id: whole, name: text, note: { ...whole, readOnly: true } }, 'name');
  const raw = '{"item_id":"x","name":"a"}';
  const good = '{"item_id":1,"name":"a"}';

  test.each([
    ['a member of a class', [object({ item: ref('Item') }), free], '{"item":_}'],
    ['a list', [{ items: ref('Item') }, { items: free }], '[_]'],
    ['a named list of a union', [ref('Items'), {}], '[_,"a"]'],
    ['a record', [{ additionalProperties: ref('Item') }, free], '{"a":_}'],
    ['a tuple', [{ prefixItems: [ref('Item')], items: false, minItems: 1 }, { items: {} }], '[_]'],
  ])('where a class stands in %s', async (_, anyOf, frame) => {
    const Items = { items: { oneOf: [ref('Item'), text] } };
    const { api, read, again } = await from({ Either: { anyOf }, Item, Items }, { side: 'client' });
    for (const item of [raw, good, '{"name":"a","note":"x"}'])
      expect(again('Either', frame.replace('_', item))).toBe(frame.replace('_', item));
    expect(Object.values(read('Either', frame.replace('_', good)))[0]).toBeInstanceOf(api.Item);
  });

  test('and a list of a class still takes literals where no other branch is a list', async () => {
    const { api } = await from({ Either: { anyOf: [{ items: ref('Item') }, free] }, Item });
    expect(serialize([{ itemId: 1, name: 'a' }], { type: api.Either })).toBe(`[${good}]`);
  });
});

describe('tags', () => {
  const pets = (base: object) => ({ Pet: base, Dog: child('Pet', { bark: whole }), Cat: child('Pet') });
  const either = (mapping: object) => ({ oneOf: [ref('Dog'), ref('Cat')], ...by('type', mapping) });

  test.each([undefined, 'server'] as const)("a union's own mapping holds for subclasses, on side %s", async (side) => {
    const base = { ...object({ type: text }, 'type'), ...by('type') };
    const owner = object({ pet: either({ dog: 'Dog', cat: 'Cat' }) });
    const { api, read, again } = await from({ ...pets(base), Owner: owner }, { side });
    expect(read('Owner', '{"pet":{"type":"dog"}}').pet).toBeInstanceOf(api.Dog);
    expect(again('Owner', '{"pet":{"type":"dog","bark":1}}')).toBe('{"pet":{"type":"dog","bark":1}}');
    expect(again('Pet', '{"type":"Dog","bark":1}')).toBe('{"type":"Dog","bark":1}');
    expect(new api.Cat().type).toBe('cat');
  });

  test('two unions may give one tag to different subclasses', async () => {
    const base = { ...object({ type: text }, 'type'), ...by('type') };
    const unions = { One: either({ a: 'Dog', b: 'Cat' }), Other: either({ a: 'Cat', b: 'Dog' }) };
    const { api, read } = await from({ ...pets(base), ...unions });
    expect(read('One', '{"type":"a"}')).toBeInstanceOf(api.Dog);
    expect(read('Other', '{"type":"a"}')).toBeInstanceOf(api.Cat);
  });

  const mapping = { dog: 'Dog', puppy: 'Dog', cat: 'Cat' };
  test.each([
    ['a union', { Pet: either(mapping), Dog: object({ bark: whole }), Cat: object({ purr: whole }) }],
    ['a hierarchy', pets({ ...object({ name: text }), ...by('type', mapping) })],
  ])('in %s, each of several goes back as it came, though no schema lists the property', async (_, schemas) => {
    const { api, again } = await from(schemas);
    expect(again('Pet', '{"type":"puppy","bark":1}')).toBe('{"type":"puppy","bark":1}');
    expect(serialize(new api.Dog(), { type: api.schemas.Pet })).toBe('{"type":"dog"}');
  });
});

test('a keyword that is not enforced is reported where it has no type, or stands in a branch that is only a type', async () => {
  const schema = object({ code: { minLength: 2 }, id: { anyOf: [{ ...text, not: { const: '' } }, whole] } });
  const { warnings } = await from({ Item: schema }, { side: 'server' });
  expect(warnings.map((warning) => warning.split(' ')[0])).toEqual(['"minLength"', '"not"']);
});

describe('unions', async () => {
  const { api, read, again, takes, code } = await from({
    A: tagged('a', { state: { enum: ['on'] } }),
    B: tagged('b', { state: { enum: ['off'] } }),
    B2: { ...tagged('b', { more: text }), required: ['type', 'more'] },
    Fixed: { oneOf: [ref('A'), ref('B')] },
    Nested: { anyOf: [ref('Fixed'), ref('B2'), ref('Fixed'), text], ...by('type') },
    Inline: { ...object({ id: whole }), oneOf: [tagged('x'), { ...tagged('y'), title: 'Why' }] },
    Card: object({ last4: text }),
    Bank: object({ iban: text }),
    Flag: object({ on: { type: 'boolean' } }),
    Named: { oneOf: [ref('Card'), ref('Bank')], ...by('method') },
    Mapped: { oneOf: [ref('Card')], ...by('method', { c: 'Card', b: 'Bank' }) },
    ByFlag: { oneOf: [ref('Flag')], ...by('on', { true: 'Flag' }) },
    Outer: { oneOf: [ref('Mapped'), ref('A')] },
    One: object({ kind: { enum: [1] } }),
    Two: object({ kind: { enum: [2] }, side: whole }),
    AspNet: {
      type: 'object',
      required: ['kind'],
      anyOf: [ref('One'), ref('Two')],
      ...by('kind', { 1: 'One', 2: 'Two' }),
    },
    Optional: { oneOf: [ref('One'), ref('Two')], ...by('kind') },
    Loose: { oneOf: [ref('A'), ref('B'), object({ card: ref('Card') }, 'card')] },
    Nameless: { oneOf: [object({ a: text }, 'a'), object({ b: text }, 'b')], ...by('type') },
    Left: object({ side: { enum: ['Left', 'Right'] } }, 'side'),
    Right: object({ side: { enum: ['Left', 'Right'] } }, 'side'),
    Shared: { oneOf: [ref('Left'), ref('Right')], ...by('side') },
    Untagged: { oneOf: [ref('Card'), ref('Bank')] },
    Deep: { oneOf: [object({ all: { items: object({ a: text }) } }), object({ all: { items: object({ b: text }) } })] },
    OrRecord: { anyOf: [object({ a: object({ b: text }) }), { type: 'object' }] },
    OrPlain: { anyOf: [object({ user_id: text }), { type: 'object' }] },
    OrAnything: { anyOf: [{ items: object({ a: object({ b: text }) }) }, {}] },
    Model: { anyOf: [text, { enum: ['small'] }, { enum: ['large'] }] },
    Either: { ...object({ a: text, b: text }), oneOf: [{ required: ['a'] }, { required: ['b'] }] },
    Several: { type: ['string', 'object'], properties: { a: text } },
  });

  test.each([
    ['Fixed', '{"type":"b","state":"new"}', 'B'],
    ['Nested', '{"type":"b","more":""}', 'B2'],
    ['Nested', '{"type":"a"}', 'A'],
    ['Inline', '{"type":"x","id":1}', 'InlineX'],
    ['Inline', '{"type":"y"}', 'InlineWhy'],
    ['Named', '{"method":"Bank"}', 'Bank'],
    ['Mapped', '{"method":"b"}', 'Bank'],
    ['ByFlag', '{"on":true}', 'Flag'],
    ['Outer', '{"method":"b"}', 'Bank'],
    ['AspNet', '{"kind":2}', 'Two'],
    ['Optional', '{"side":1}', 'Two'],
    ['Loose', '{"type":"b","state":"new"}', 'B'],
    ['Nameless', '{"b":""}', 'NamelessOption2'],
    ['Shared', '{"side":"Right"}', 'Right'],
    ['Untagged', '{"iban":"1","$type":"bank"}', 'Bank'],
    ['Either', '{"b":""}', 'Either'],
    ['Several', '{"a":""}', 'SeveralObject'],
  ])('%s reads %s as %s', (name, json, expected) => {
    expect(read(name, json).constructor).toBe(api[expected]);
    expect(JSON.parse(again(name, json))).toMatchObject(name === 'Untagged' ? { iban: '1' } : JSON.parse(json));
  });

  test.each([
    ['Untagged', '{"last4":"1","iban":"2"}'],
    ['Deep', '{"all":[{"b":"x"}]}'],
    ['OrRecord', '{"a":{"c":1},"d":2}'],
    ['OrPlain', '{"user_id":1}'],
    ['OrAnything', '[{"a":{"c":1},"d":2}]'],
  ])('no branch of %s wins by dropping a part of %s', (name, json) => {
    expect(JSON.parse(again(name, json))).toEqual(JSON.parse(json));
  });

  test('a tag is closed, and is set on a new instance', () => {
    expect([takes('Fixed', '{"type":"c"}'), takes('A', '{"type":"c"}'), takes('AspNet', '{}')]).toEqual([
      false,
      false,
      false,
    ]);
    expect(serialize(new api.A())).toBe('{"type":"a"}');
  });

  test('enums beside a string are one open enum', () => {
    expect(code).toContain("export type Model = 'small' | 'large' | (string & {});");
  });
});
