import { serialize } from 'classwire';
import { generate } from 'classwire/generate';
import { describe, expect, test } from 'vitest';
import { object, openApi, ref, text, whole, workshop } from './support.js';

const { file, from, fromFile, fromSchema } = workshop();

describe.each([false, true])('with core %s', (core) => {
  const server = { core, side: 'server' } as const;

  test.each([
    ['writeOnly', 'server'],
    ['readOnly', 'client'],
  ] as const)('a member whose every branch is %s is not written by a %s', async (way, side) => {
    const oneWay = (schema: object) => ({ ...schema, [way]: true });
    const A = object({
      a: { anyOf: [oneWay(text), { type: 'null' }] },
      b: { oneOf: [ref('Hidden'), oneWay(whole)] },
      c: { oneOf: [text, oneWay(whole)] },
    });
    const { again } = await from({ A, Hidden: oneWay(text) }, { core, side });
    expect(again('A', '{"a":"x","b":"y","c":"z"}')).toBe('{"c":"z"}');
  });

  test('a server does not write a list whose items are writeOnly', async () => {
    const listOf = (items: object) => ({ type: 'array', items });
    const A = object({ a: listOf(ref('Secret')), b: listOf(listOf(ref('Secret'))), c: listOf(text) });
    const { again } = await from({ A, Secret: { ...text, writeOnly: true } }, { core, side: 'server' });
    expect(again('A', '{"a":["x"],"b":[["y"]],"c":["z"]}')).toBe('{"c":["z"]}');
  });

  test('a server refuses a const that the enum beside it leaves out', async () => {
    const { takes } = await from({ Out: { const: 'a', enum: ['b'] }, In: { const: 'a', enum: ['a', 'b'] } }, server);
    expect([takes('Out', '"a"'), takes('Out', '"b"'), takes('In', '"a"')]).toEqual([false, false, true]);
  });

  describe('a JSON Schema with no type', () => {
    const point = { properties: { x: whole } };

    test.each<[string, object, good: string[], bad: string[]]>([
      ['properties', point, ['{"x":1}', '"text"', '1.5', 'null', 'true', '[{"x":"a"}]'], ['{"x":"a"}']],
      ['items', { items: whole }, ['[1]', '"text"', '{"0":"a"}'], ['["a"]']],
      ['a format', { format: 'date' }, ['"2024-03-10"', '1'], ['"a"']],
      ['anyOf', { anyOf: [{ required: ['a'] }, { required: ['b'] }] }, ['{"b":1}', '1'], ['{}']],
      ['a oneOf that both branches would fit', { oneOf: [{ required: ['a'] }, { required: ['b'] }] }, [], ['1']],
      ['a oneOf that one would fit', { oneOf: [point, { type: 'array' }] }, ['1'], ['{"x":"a"}']],
      ['a type in another part', { allOf: [point, { type: 'object' }] }, ['{}'], ['1', 'null']],
    ])('and %s', async (_, schema, good, bad) => {
      const { again, takes } = await fromSchema({ ...object({ a: schema }), $defs: { A: schema } }, server);
      for (const json of good) expect([again('A', json), again('#', `{"a":${json}}`)]).toEqual([json, `{"a":${json}}`]);
      for (const json of bad) expect([takes('A', json), takes('#', `{"a":${json}}`)]).toEqual([false, false]);
    });

    test('is still a class, and in OpenAPI takes only objects', async () => {
      const { api, read } = await fromSchema(point, { core });
      expect([read('#', '{}').constructor, read('#', '"text"')]).toEqual([api.Root, 'text']);
      expect((await from({ point }, { core })).takes('point', '"text"')).toBe(false);
    });

    test('warns of the keywords for other types', async () => {
      const { warnings } = await fromSchema({ ...point, minLength: 1, items: text }, server);
      expect(warnings.map((warning) => warning.split(' ')[0])).toEqual(['"items"', '"minLength"']);
    });
  });

  describe('a union of constants', () => {
    const schemas = {
      Kind: { ...whole, oneOf: [{ const: 0, title: 'GUILD_TEXT' }, { const: 2, title: 'Voice' }, { enum: [3] }] },
      Low: { const: 'low', title: 'Low' },
      Level: { anyOf: [ref('Low'), { const: 'high', title: 'High' }, { type: 'null' }] },
      Voice: object({ type: { ...whole, enum: [2], allOf: [ref('Kind')], format: 'int32' } }, 'type'),
      Plain: { enum: [1, 2] },
      Picked: object({ type: { enum: [2], allOf: [ref('Plain')] } }, 'type'),
      Priced: object({ currency: { enum: ['usd'] } }, 'currency'),
    };

    test('is an open enum with named constants', async () => {
      const { api, again, takes } = await from(schemas, { core, side: 'client' });
      expect([api.KindValues, api.LevelValues]).toEqual([
        { GuildText: 0, Voice: 2, _3: 3 },
        { Low: 'low', High: 'high' },
      ]);
      expect([again('Kind', '9'), again('Level', '"mid"'), again('Level', 'null')]).toEqual(['9', '"mid"', 'null']);
      expect([takes('Kind', '"a"'), takes('Voice', '{"type":0}'), takes('Voice', '{}')]).toEqual([false, false, false]);
    });

    test('is closed on a server', async () => {
      const { takes } = await from(schemas, server);
      expect([takes('Kind', '2'), takes('Kind', '9')]).toEqual([true, false]);
    });

    test('gives an initial value to a member that picks one', async () => {
      const { api } = await from(schemas, { core });
      expect([serialize(new api.Voice()), serialize(new api.Picked())]).toEqual(['{"type":2}', '{"type":2}']);
      expect(new api.Priced().currency).toBeUndefined();
    });
  });

  test.each(['default: _', 'example: _', 'examples: [1, -_]'])('an integer with %s is a bigint', async (sample) => {
    const source = `$defs: { Wide: { type: integer, ${sample.replace('_', '9223372036854775807')} }, Safe: { type: integer, ${sample.replace('_', '9007199254740991')} } }`;
    const { read } = await fromFile(file('wide.yaml', source), { core });
    expect([read('Wide', '9223372036854775807'), read('Safe', '1')]).toEqual([2n ** 63n - 1n, 1]);
  });

  describe('a server', async () => {
    const scalars = [text, { ...whole, minimum: 0 }];
    const cases: [name: string, schema: object, good: string | undefined, bad: string][] = [
      ['an empty enum', { enum: [] }, undefined, '"a"'],
      ['an empty enum of a type', { type: ['string', 'null'], enum: [] }, undefined, 'null'],
      ['null that the enum lacks', { type: ['string', 'null'], enum: ['a'] }, '"a"', 'null'],
      ['null that the const lacks', { type: ['string', 'null'], const: 'a' }, '"a"', 'null'],
      ['null that the type lacks', { ...text, enum: ['a', null] }, '"a"', 'null'],
      ['null that a part lacks', { type: ['string', 'null'], allOf: [{ enum: ['a'] }] }, '"a"', 'null'],
      ['a nullable enum', { ...text, nullable: true, enum: ['a'] }, 'null', '"b"'],
      ['a length beside an enum', { enum: ['a', 'ab'], minLength: 2 }, '"ab"', '"a"'],
      ['a pattern beside an enum', { enum: ['a', 'b', 1], allOf: [{ pattern: '^b' }] }, '1', '"a"'],
      ['a bound beside a const', { const: 1, minimum: 2 }, undefined, '1'],
      [
        'a unique tuple',
        { prefixItems: [text, text], items: false, minItems: 2, uniqueItems: true },
        '["a","b"]',
        '["a","a"]',
      ],
      ['a type beside other branches', { type: 'object', anyOf: scalars }, undefined, '"a"'],
      ['a type beside one other branch', { type: 'object', oneOf: [text, { type: 'null' }] }, undefined, '"a"'],
      ['a type beside a named union', { type: 'object', ...ref('Either') }, '{"a":""}', '"a"'],
      ["ASP.NET Core's double", { type: 'object', anyOf: [{ type: 'number' }, { enum: ['NaN'] }] }, '1', '"a"'],
    ];
    const Either = { anyOf: [...scalars, object({ a: text })] };
    const { takes } = await from({ ...Object.fromEntries(cases), Either }, server);

    test.each(cases)('checks %s', (name, _, good, bad) => {
      expect(takes(name, bad)).toBe(false);
      if (good) expect(takes(name, good)).toBe(true);
    });

    test.each([
      [{ ...object({ a: text }), additionalProperties: false }, true],
      [{ allOf: [object({ a: text })], additionalProperties: whole }, false],
    ])('warns where it does not hold %j to additionalProperties', async (A, keepUnknown) => {
      const { warnings } = await from({ A }, { ...server, keepUnknown });
      expect(warnings).toEqual([expect.stringContaining('"additionalProperties" is not enforced')]);
    });
  });

  describe.each([false, true])(
    'on a server with keepUnknown %s, an object that fits two branches',
    async (keepUnknown) => {
      const secret = { ...text, writeOnly: true };
      const { api, read, again } = await from(
        {
          Profile: object({ name: text, bio: text }, 'name'),
          Login: object({ password: secret, id: { ...whole, readOnly: true }, keys: { items: object({ secret }) } }),
          Either: { anyOf: [ref('Profile'), ref('Login')] },
          Guest: object({ a: text, b: text, c: text, d: text }),
          Any: { anyOf: [ref('Guest'), ref('Login')] },
          Open: { allOf: [ref('Profile'), object({ password: text })] },
        },
        { ...server, keepUnknown },
      );

      test.each([
        ['Either', '{"name":"a","password":"p"}', '{"name":"a"}'],
        ['Either', '{"name":"a","id":1}', '{"name":"a"}'],
        ['Either', '{"name":"a","keys":[{"secret":"s"}]}', '{"name":"a","keys":[{}]}'],
        ['Any', '{"a":"a","password":"p"}', '{"a":"a"}'],
      ])('%s has no one-way member echoed from %s', (name, json, expected) => {
        expect(again(name, json)).toBe(expected);
      });

      test('is still read as the branch that lists its properties', () => {
        expect(read('Any', '{"password":"p"}')).toBeInstanceOf(api.Login);
        expect(again('Open', '{"name":"a","password":"p"}')).toContain('"password":"p"');
      });
    },
  );

  describe("a union's branch that is written alone", async () => {
    const by = (mapping?: object) => ({ discriminator: { propertyName: 'kind', mapping } });
    const fixed = (tag: string) => object({ kind: { enum: [tag] } });
    const { api, again } = await from(
      {
        ...{ A: fixed('a'), B: fixed('b'), C: fixed('c'), D: fixed('d'), E: fixed('e'), F: fixed('f') },
        ...{
          Free: object({ kind: text }, 'kind'),
          Loose: object({ kind: text }),
          Shared: object({ kind: { enum: ['one', 'other'] } }),
        },
        Required: { required: ['kind'], anyOf: [ref('A'), ref('B')], ...by() },
        Optional: { oneOf: [ref('C'), ref('D')], ...by() },
        Untagged: { anyOf: [ref('E'), ref('F')] },
        One: { oneOf: [ref('Free'), ref('Loose'), ref('Shared')], ...by({ free: 'Free', one: 'Shared' }) },
        Other: { oneOf: [ref('Shared'), ref('Last')], required: ['kind'], ...by({ other: 'Shared', one: 'Last' }) },
        Last: fixed('one'),
      },
      { core },
    );

    test.each(['A', 'C', 'Free'])('has its tag: %s', (name) => {
      expect(serialize(new api[name]())).toBe(`{"kind":"${name.toLowerCase()}"}`);
    });

    test('has none where there is no discriminator, the tag is optional text, or its unions disagree', () => {
      expect([again('E', '{}'), again('Loose', '{}'), serialize(new api.Shared())]).toEqual(['{}', '{}', '{}']);
      expect(again('Other', '{"kind":"other"}')).toBe('{"kind":"other"}');
    });
  });

  describe('an untagged union', () => {
    const union = (count: number, ...required: string[]) => ({
      oneOf: Array.from({ length: count }, (_, at) => object({ id: text, [`only${at}`]: text }, ...required)),
    });
    const lengthOf = async (count: number) =>
      (await generate(file('wide.json', openApi({ A: union(count, 'id') })), { core })).code.length;

    test('grows in line with its branches', async () => {
      expect((await lengthOf(400)) / (await lengthOf(100))).toBeLessThan(4.2);
    });

    test('of many branches reads each as its own', async () => {
      const { api, read, again } = await from({ A: union(30) }, { core });
      for (let at = 0; at < 30; at++) expect(read('A', `{"only${at}":""}`).constructor).toBe(api[`AOption${at + 1}`]);
      expect(again('A', '{"only3":"","only1":"","new":1}')).toBe('{"only3":"","only1":"","new":1}');
    });
  });
});

test('a JSON Schema may be a boolean, have any one keyword, or list itself among its parts', async () => {
  const takes = async (schema: string, json: string) => (await fromFile(file('any.json', schema))).takes('#', json);
  expect([await takes('true', '1'), await takes('false', '1'), await takes('{"minimum":1}', '1')]).toEqual([
    true,
    false,
    true,
  ]);
  expect(await takes('{"allOf":[{"$ref":"#"},{"type":"string"}]}', '1')).toBe(false);
});
