import { describe, expect, test } from 'vitest';
import { entryFor } from '../../support/generated-module.js';
import { object, ref, text, whole, workshop } from './support.js';

const { from } = workshop();

describe.each([false, true])('with core %s', (core) => {
  const { serialize } = entryFor(core);

  describe.each([
    ['client', 'readOnly', false],
    ['client', 'readOnly', true],
    ['server', 'writeOnly', false],
    ['server', 'writeOnly', true],
  ] as const)('a %s, a %s member of one branch, and keepUnknown %s', async (side, way, keepUnknown) => {
    const options = { core, side, keepUnknown };
    const Named = object({ name: text, bio: text }, 'name');
    const Stored = object({ id: { ...whole, [way]: true } });
    const first = (inner: object) => object({ name: text, inner }, 'name');
    const { again, warnings } = await from(
      {
        Named,
        Stored,
        Any: { anyOf: [ref('Named'), ref('Stored')] },
        One: { oneOf: [ref('Stored'), Named] },
        Nested: { anyOf: [first(Named), object({ inner: ref('Stored') })] },
        Lists: { anyOf: [{ items: Named }, { items: ref('Stored') }] },
        Pet: { ...object({ kind: text }, 'kind'), discriminator: { propertyName: 'kind' } },
        Dog: { allOf: [ref('Pet'), Stored] },
        Cat: { allOf: [ref('Pet')], additionalProperties: true },
        FromSubclass: { anyOf: [object({ a: text, b: text }, 'a', 'b'), ref('Pet')] },
        ToSubclass: { anyOf: [ref('Pet'), object({ kind: { ...text, [way]: true } }), ref('Stored')] },
        Child: { allOf: [ref('Named'), object({ age: whole })] },
        Grandchild: { allOf: [ref('Child'), object({ id: whole })] },
      },
      options,
    );

    test.each([
      ['Any', '{"name":"a"_}'],
      ['One', '{"name":"a"_}'],
      ['Nested', '{"name":"a","inner":{"name":"b"_}}'],
      ['Lists', '[{"name":"a"_}]'],
      ['FromSubclass', '{"a":"","b":"","kind":"Dog"_}'],
      ['ToSubclass', '{"kind":"Cat"_}'],
    ])('%s does not write it', (name, frame) => {
      expect(again(name, frame.replace('_', ',"id":1'))).toBe(frame.replace('_', ''));
    });

    test('a subclass that lists the property still writes it', () => {
      expect(JSON.parse(again('Grandchild', '{"name":"a","id":1}'))).toEqual({ name: 'a', id: 1 });
      expect(warnings).toEqual([]);
    });

    test.each([
      ['untyped JSON', [first({}), object({ inner: ref('Stored') })]],
      ['a record', [first({ type: 'object' }), object({ inner: ref('Stored') })]],
      ['an untyped list', [{ items: {} }, { items: ref('Stored') }]],
      ['a tuple', [{ prefixItems: [{}], items: false, minItems: 1 }, { items: ref('Stored') }]],
      ["extension data, for a record's values", [Named, { additionalProperties: ref('Stored') }]],
      ["extension data, for another's", [Named, { ...object({ a: text }), additionalProperties: ref('Stored') }]],
    ])('there is a warning where it may pass through %s', async (_, anyOf) => {
      expect((await from({ Stored, Either: { anyOf } }, options)).warnings).toEqual([
        expect.stringMatching(`^"${way}" is not enforced in 1 schema, at .*/Stored/properties/id$`),
      ]);
    });
  });

  describe('a client', () => {
    const client = { core, side: 'client' } as const;
    const readOnly = { ...whole, readOnly: true };
    const Named = object({ name: text, user_id: text }, 'name');
    const beside = (properties: object) =>
      from({ Named, Either: { anyOf: [ref('Named'), object(properties)] } }, client);

    test("reads another branch's readOnly member, and keeps the names of its own", async () => {
      const { read } = await beside({ id: readOnly, userId: readOnly });
      const value = read('Either', '{"name":"a","user_id":"u","id":1,"userId":2}');
      expect(value).toMatchObject({ id: 1, userId: 'u' });
      expect(serialize(value)).toBe('{"name":"a","user_id":"u"}');
    });

    test('does not send one that was put in the extension data', async () => {
      const value = (await beside({ id: readOnly })).read('Either', '{"name":"a"}');
      value.additionalProperties = { id: 1 };
      expect(serialize(value)).toBe('{"name":"a"}');
    });

    test.each([
      ['writeOnly', { ...text, writeOnly: true }],
      ['readOnly', { items: object({ id: readOnly }) }],
    ])('leaves what it may send in the extension data, and warns of %s', async (way, other) => {
      const { again, warnings } = await beside({ other });
      expect(again('Either', '{"name":"a","other":"x"}')).toBe('{"name":"a","other":"x"}');
      expect(warnings).toEqual([expect.stringContaining(`"${way}" is not enforced in 1 schema`)]);
    });

    test('grows in line with the branches of a wide union, and warns', async () => {
      const wide = (length: number) =>
        from({ A: { oneOf: Array.from({ length }, (_, at) => object({ [`id${at}`]: readOnly })) } }, client);
      const [small, large] = [await wide(40), await wide(80)];
      expect(large.code.length / small.code.length).toBeLessThan(2.2);
      expect(large.warnings).toEqual([expect.stringContaining('"readOnly" is not enforced')]);
    });
  });

  describe('a branch whose type rules out its value', async () => {
    const [impossible, b] = [{ const: 'a', type: 'integer' }, { const: 'b' }];
    const cases: [name: string, branches: object[], good: string | undefined, bad: string][] = [
      ['among constants', [impossible, b], '"b"', '"a"'],
      ['among types', [impossible, whole], '1', '"a"'],
      ['alone', [impossible], undefined, '"a"'],
      ['beside null', [impossible, { type: 'null' }], 'null', '"a"'],
      ['beside its like', [impossible, { const: 1, type: 'string' }], undefined, '1'],
      ['as an enum', [{ enum: ['a'], type: ['integer', 'boolean'] }, b], '"b"', '"a"'],
      [
        'as a fraction',
        [
          { const: 1.5, type: 'integer' },
          { const: 2, type: 'number' },
        ],
        '2',
        '1.5',
      ],
      ['as a boolean', [{ const: true, type: 'string' }, b], '"b"', 'true'],
      ['by reference', [ref('Impossible'), b], '"b"', '"a"'],
      ['by reference, alone', [ref('Impossible')], undefined, '"a"'],
      ['by reference, but for null', [ref('OnlyNull'), b], 'null', '"a"'],
      ['beside a reference', [{ ...ref('A'), type: 'integer' }, b], '"b"', '"a"'],
      ['in a union beside a reference', [{ ...ref('A'), anyOf: [{ const: 1 }, { const: 2 }] }, b], '"b"', '"a"'],
      ['in an inner union', [{ anyOf: [impossible, { const: 1 }] }, b], '1', '"a"'],
    ];
    const named = {
      A: { const: 'a' },
      Impossible: impossible,
      OnlyNull: { type: ['integer', 'null'], enum: ['a', null] },
    };

    test.each(cases)('takes nothing on a server: %s', async (_, branches, good, bad) => {
      const schemas = { ...named, One: { oneOf: branches }, Any: { anyOf: branches } };
      const { takes } = await from(schemas, { core, side: 'server' });
      expect([takes('One', bad), takes('Any', bad)]).toEqual([false, false]);
      if (good) expect([takes('One', good), takes('Any', good)]).toEqual([true, true]);
    });

    test('leaves the other constants their names, and a client its value', async () => {
      const Level = {
        oneOf: [
          { ...impossible, title: 'Low' },
          { ...b, title: 'High' },
          { const: 'c', title: 'Top' },
        ],
      };
      expect((await from({ Level }, { core, side: 'server' })).api.LevelValues).toEqual({ High: 'b', Top: 'c' });
      expect((await from({ Level }, { core, side: 'client' })).api.LevelValues.Low).toBe('a');
    });
  });
});
