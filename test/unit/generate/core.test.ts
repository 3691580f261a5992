import * as main from 'classwire';
import { DateOnly, create, serialize } from 'classwire/core';
import { describe, expect, test } from 'vitest';
import { object, ref, text, whole, workshop } from './support.js';

const { from } = workshop();

const by = (propertyName: string, mapping?: object) => ({ discriminator: { propertyName, mapping } });
const tagged = (key: string, tag: unknown, more: object = {}) => object({ [key]: { enum: [tag] }, ...more }, key);

const schemas = {
  Card: tagged('pay_by', 'card', { last4: text }),
  Cash: tagged('pay_by', 'cash'),
  Payment: { oneOf: [ref('Card'), ref('Cash')] },
  Line: object({ sku: text, due_on: { ...text, format: 'date' } }, 'sku'),
  Order: object(
    {
      id: { ...whole, format: 'int64', readOnly: true },
      os: text,
      note: { type: ['string', 'null'] },
      lines: { items: ref('Line') },
      payment: ref('Payment'),
      next: ref('Order'),
    },
    'id',
    'lines',
  ),
  Pet: { ...object({ type: text }, 'type'), ...by('type') },
  Dog: { allOf: [ref('Pet'), object({ bark: whole })] },
  Shape: { ...object({ kind: text }, 'kind'), oneOf: [ref('Dot')], ...by('kind') },
  Dot: { allOf: [ref('Shape')] },
  Numbered: { oneOf: [tagged('n', 1), tagged('n', 2)] },
  Lenient: { oneOf: [object({ _t: { enum: ['a'] }, x: whole }), tagged('_t', 'b')], ...by('_t') },
  Left: object({ l: text }),
  Inner: { oneOf: [ref('Left')], ...by('side', { left: 'Left' }) },
  Outer: { oneOf: [ref('Inner'), tagged('side', 'right')] },
  Empty: { additionalProperties: false },
};

describe('a client', async () => {
  const { api, code, read, again, takes } = await from(schemas, { core: true, side: 'client' });

  test('has no decorator, and imports only the core', () => {
    expect(code).not.toMatch(/@Json/);
    expect(code.match(/from '.*'/g)).toEqual(["from 'classwire/core'"]);
  });

  test('has contracts, which JSON.stringify and the main entry write too', () => {
    const line = read('Line', '{"sku":"a","due_on":"2024-03-10"}');
    expect([JSON.stringify(line), main.serialize(line)]).toEqual(Array(2).fill('{"sku":"a","due_on":"2024-03-10"}'));
    expect([takes('Line', '{}'), takes('Card', '{}'), again('Empty', '{}')]).toEqual([false, false, '{}']);
  });

  test('reads null as an absent key, and names in their exact case', () => {
    expect(again('Order', '{"id":1,"lines":[],"os":null,"note":null}')).toBe('{"note":null,"lines":[]}');
    expect(again('Order', '{"id":1,"lines":[],"OS":"a"}')).toBe('{"lines":[]}');
    expect(takes('Order', '{"id":1,"lines":null}')).toBe(false);
  });

  test('makes requests with create', () => {
    const lines = [{ sku: 'tea', dueOn: new DateOnly(2024, 3, 10) }];
    const order: any = create(api.Order, { lines, payment: { payBy: 'card', last4: '4242' } });
    expect([order.lines[0].constructor, order.payment.constructor]).toEqual([api.Line, api.Card]);
    expect(serialize(order)).toBe(
      '{"lines":[{"sku":"tea","due_on":"2024-03-10"}],"payment":{"pay_by":"card","last4":"4242"}}',
    );
    expect([serialize(create(api.Cash, {})), serialize(create(api.Dog, { bark: 1 }))]).toEqual([
      '{"pay_by":"cash"}',
      '{"type":"Dog","bark":1}',
    ]);
  });

  test.each([
    ['Payment', '{"pay_by":"coin","amount":19.90,"id":9007199254740993}'],
    ['Numbered', '{"n":3,"more":[1]}'],
    ['Lenient', '{"_t":"c","x":1,"y":2}'],
  ])('keeps a new tag of %s as plain JSON', (name, json) => {
    expect(read(name, json).constructor).toBe(Object);
    expect(again(name, json)).toBe(json);
  });

  test('still refuses no tag, or a listed tag with a wrong value', () => {
    expect([takes('Payment', '{}'), takes('Payment', '{"pay_by":"card","last4":1}')]).toEqual([false, false]);
    expect([takes('Lenient', '{"x":1}'), takes('Lenient', '{"_t":"a","x":"a"}')]).toEqual([true, false]);
  });

  test('leaves a tag to the union around it', () => {
    expect(read('Outer', '{"side":"right"}').constructor).toBe(api.OuterRight);
  });

  test("reads a hierarchy's new tag as its base", () => {
    expect([read('Pet', '{"type":"Dog"}').constructor, read('Shape', '{"kind":"Dot"}').constructor]).toEqual([
      api.Dog,
      api.Dot,
    ]);
    expect([again('Pet', '{"type":"Cat"}'), again('Shape', '{"kind":"Arc"}')]).toEqual([
      '{"type":"Cat"}',
      '{"kind":"Arc"}',
    ]);
  });
});

test('a server refuses null and new tags', async () => {
  const { takes } = await from(schemas, { core: true, side: 'server' });
  expect(takes('Order', '{"lines":[]}')).toBe(true);
  const bad = {
    Order: '{"lines":[],"os":null}',
    Payment: '{"pay_by":"coin"}',
    Pet: '{"type":"Cat"}',
    Empty: '{"a":1}',
  };
  for (const [name, json] of Object.entries(bad)) expect(takes(name, json), name).toBe(false);
});

test('a property in another case is kept as it came', async () => {
  const { again } = await from(schemas, { core: true, keepUnknown: true });
  expect(again('Order', '{"lines":[],"OS":"a"}')).toBe('{"lines":[],"OS":"a"}');
});
