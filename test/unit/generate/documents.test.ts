import { symlinkSync } from 'node:fs';
import { serialize } from 'classwire';
import { GenerateError, generate } from 'classwire/generate';
import { describe, expect, test } from 'vitest';
import { object, openApi, ref, text, whole, workshop } from './support.js';

const { file, from, fromFile } = workshop();

const body = (schema: object) => ({ content: { 'text/plain': { schema: text }, 'application/json': { schema } } });

test('inline bodies are named after their operation', async () => {
  const document = {
    openapi: '3.0.3',
    components: {
      schemas: { Pet: object({ a: text }) },
      responses: { NotFound: body(object({ why: text })) },
      requestBodies: { PetRequest: body(object({ b: text })) },
    },
    paths: {
      'x-note': 1,
      '/pets/{id}': {
        parameters: [],
        put: {
          operationId: 'save-pet',
          requestBody: body(object({ a: text })),
          responses: { 200: body(ref('Pet')), 201: body(text), 404: { $ref: '#/components/responses/NotFound' } },
        },
        get: { responses: { 204: {}, 206: body({ items: ref('Pet') }) } },
      },
    },
  };
  const { names, api } = await fromFile(file('bodies.json', document));
  expect(names).toEqual([
    'Pet',
    'PetRequest',
    'NotFoundResponse',
    'SavePetRequest',
    'SavePetResponse201',
    'GetPetsByIdResponse',
  ]);
  expect(Object.keys(api.schemas)).toEqual(['Pet']);
  expect((await generate(file('bodies.json'), { only: ['GetPetsByIdResponse'] })).names).toEqual([
    'Pet',
    'GetPetsByIdResponse',
  ]);
});

test('Swagger 2.0 in YAML, with aliases and merges, in UTF-16', async () => {
  const source = `swagger: 2.0
paths: { /a: { post: { operationId: add, parameters: [{ in: body, schema: { items: { $ref: '#/definitions/A' } } }], responses: { 200: { schema: { type: string } } } } } }
definitions:
  A: &a { properties: &members { 1.0: { enum: [2024-03-10, no, !!timestamp 2024-03-11] } }, default: }
  Same: *a
  B: { properties: { <<: [*members], b: { type: integer, maximum: .inf } }, ? example }`;
  const { names, api, again } = await fromFile(file('swagger.yml', Buffer.from(`\ufeff${source}`, 'utf16le')), {
    side: 'server',
  });
  expect(names).toEqual(['A', 'B', 'AddRequest', 'AddResponse', 'Same']);
  expect(api.Same).toBe(api.A);
  expect(again('B', '{"1.0":"no","b":1}')).toBe('{"1.0":"no","b":1}');
});

test('a JSON Schema, with ids, anchors and files in its folder', async () => {
  file('parts/my line.yaml', "properties: { order: { $ref: '../order.schema.json' }, sku: { $ref: 'more#sku' } }");
  file('parts/more', {
    $schema: 'http://json-schema.org/draft-04/schema#',
    definitions: { sku: { id: '#sku', ...whole } },
  });
  const document = {
    $id: 'https://example.com/order',
    properties: {
      line: { $ref: '#/$defs/Line' },
      self: { $ref: 'https://example.com/order' },
      note: { $ref: '#note' },
      inner: { $ref: 'inner' },
      same: { $ref: '#/properties/odd~1100%' },
      'odd/100%': { items: whole },
    },
    $defs: {
      Line: { $ref: 'parts/my%20line.yaml' },
      Note: { $anchor: 'note', ...text },
      Inner: { $id: 'inner', items: { $ref: '#/$defs/n' }, $defs: { n: whole } },
    },
  };
  const { api, read, again } = await fromFile(file('order.schema.json', document));
  const json = '{"line":{"order":{},"sku":1},"self":{},"note":"a","inner":[1],"same":[2]}';
  expect(again('#', json)).toBe(json);
  expect(api.schemas['#']).toBe(api.Order);
  expect(read('#', json).line.constructor).toBe(api.Line);
});

test("the document's text stays text", async () => {
  const keys = [
    '__proto__',
    'constructor',
    'toJSON',
    '+1',
    '-1',
    '1',
    '',
    "it's \\",
    '*/',
    '${a}`',
    'a\n\u2028\u202e\ud800',
    'name',
    'Name',
    'NAME',
    'имя',
    '名前',
    '😀',
    'class',
    'static',
    'get',
    'user_id',
    'userId',
    'USER_ID',
    'URLValue',
  ];
  const names = ['__proto__', 'Date', 'Object', 'Int64', 'schemas', 'pet', 'Pet', 'a1', 'A1', '1st', "'*/", 'Ref'];
  const description = '*/ throw 1; /*\r\n\n@ts-nocheck\u00a0a@b.c\u2028@internal \u202e';
  const members = Object.fromEntries(
    keys.map((key) => [key, { enum: [key], description, default: { '*/': [1, 'a'] }, deprecated: true }]),
  );
  const { api, code, read, again } = await from(
    { ...Object.fromEntries(names.map((name) => [name, object({ at: { format: 'date' } })])), All: object(members) },
    {},
    'metadata',
  );
  const json = JSON.stringify(Object.fromEntries(keys.map((key) => [key, key])));
  expect(Object.entries(JSON.parse(again('All', json)))).toEqual(Object.entries(JSON.parse(json)));
  expect(read('All', json)).toMatchObject({
    proto: '__proto__',
    plus1: '+1',
    minus1: '-1',
    name: 'name',
    имя: 'имя',
    userId: 'userId',
    urlValue: 'URLValue',
  });
  expect(Object.keys(api.schemas)).toEqual([...names, 'All']);
  expect(new Set(Object.values(api.schemas)).size).toBe(names.length + 1);
  expect([api.schemas.Date, api.schemas.Pet, api.schemas.pet]).toEqual([api.DateModel, api.Pet, api.Pet2]);
  expect(code).not.toMatch(/[\u00a0\u2028\u202e]| @ts-| @internal/);
  expect(code).toContain('   * @defaultValue `{"*\\/": [1, "a"]}`\n   * @deprecated\n');
  expect(serialize(new api.All())).toBe('{}');
});

test('a long chain of references needs no deep stack', async () => {
  const chain = Array.from({ length: 3000 }, (_, at) => [`A${at}`, object({ next: ref(`A${(at + 1) % 3000}`) })]);
  expect((await generate(file('chain.json', openApi(Object.fromEntries(chain))))).names).toHaveLength(3000);
});

describe('a broken document', () => {
  const AT = '/components/schemas/A';
  const one = (A: unknown, more = {}) => openApi({ A, ...more });
  const chain = (link: (next: object) => object) =>
    openApi({
      ...Object.fromEntries(Array.from({ length: 600 }, (_, at) => [`A${at}`, link(ref(`A${at + 1}`))])),
      A600: text,
    });
  const bomb = Array.from({ length: 30 }, (_, at) => `a${at + 1}: &a${at + 1} [*a${at}, *a${at}]`).join('\n');
  file('outside.json', text);
  symlinkSync(file(''), file('in/link'), 'junction');

  test.each<[string, string | Uint8Array | object, string | undefined, string]>([
    ['a.json', '{"a":\n}', '', 'cannot be read as JSON (line 2, column 1)'],
    ['a.json', '['.repeat(1000), '', 'cannot be read as JSON'],
    ['a.json', new Uint8Array([0x7b, 0x22, 0xff, 0x22]), '', 'not valid UTF-8'],
    ['a.yaml', '', '', 'expected an OpenAPI document or a JSON Schema, found null'],
    ['a.yaml', 'a: [', '', 'not valid YAML (line 1'],
    ['a.yaml', 'a: 1\na: 2', '/a', 'the key is there twice'],
    ['a.yaml', '[a]: 1', '', 'a key must be text'],
    ['a.yaml', '<<: 1', '/<<', 'only mappings can be merged'],
    ['a.yaml', 'a: *b', '/a', 'has no anchor'],
    ['a.yaml', 'items: &a { items: *a }', '/items/items', 'contains itself'],
    ['a.yaml', `a0: &a0 1\n${bomb}`, undefined, 'the aliases stand for more than'],
    ['a.yaml', '['.repeat(300) + ']'.repeat(300), undefined, 'more than 256 levels deep'],
    ['a.json', { name: 'a package' }, '', 'no keyword of a JSON Schema'],
    ['a.json', { openapi: '4.0.0' }, '/openapi', 'expected version 2.0 or 3.x'],
    ['a.json', one(1), AT, 'expected a schema, found the number 1'],
    ['a.json', one({ type: 'text' }), `${AT}/type`, 'expected string, integer'],
    ['a.json', one({ properties: [] }), `${AT}/properties`, 'expected an object'],
    ['a.json', one({ required: 'a' }), `${AT}/required`, 'expected an array'],
    ['a.json', one({ minimum: '1' }), `${AT}/minimum`, 'expected a number'],
    ['a.json', one({ minLength: -1 }), `${AT}/minLength`, 'a whole number from 0'],
    ['a.json', one({ multipleOf: 0 }), `${AT}/multipleOf`, 'a number above 0'],
    ['a.json', one({ discriminator: {} }), `${AT}/discriminator`, 'expected a propertyName'],
    ['a.json', one({ $ref: 1 }), `${AT}/$ref`, 'expected a string'],
    ['a.json', one(ref('constructor')), `${AT}/$ref`, 'there is nothing at'],
    ['a.json', one({ $ref: 'none.json' }), `${AT}/$ref`, 'does not exist'],
    ['a.json', one({ $ref: 'https://example.com/a.json' }), `${AT}/$ref`, 'is remote'],
    ['a.json', one({ $ref: '../outside.json' }), `${AT}/$ref`, "outside the document's folder"],
    ['a.json', one({ $ref: '%2e%2e/outside.json' }), `${AT}/$ref`, "outside the document's folder"],
    ['a.json', one({ $ref: 'link/outside.json' }), `${AT}/$ref`, "outside the document's folder"],
    ['a.json', one({ $ref: '.' }), '', 'it is not a file'],
    ['a.json', one(ref('B'), { B: { allOf: [ref('A')] } }), AT, 'lead back to it'],
    ['a.json', one({ oneOf: [ref('A'), { enum: [1] }] }), AT, 'one of its own branches'],
    ['a.json', one({ anyOf: [ref('B'), text] }, { B: { anyOf: [ref('A'), whole] } }), AT, 'one of its own branches'],
    ['a.json', openApi({}, { paths: { '/a': { $ref: '#/paths/~1a' } } }), '/paths/~1a', 'round in a circle'],
    ['a.json', chain((next) => next), undefined, 'a chain of more than 256'],
    ['a.json', chain((next) => ({ oneOf: [next, { enum: [1] }] })), undefined, 'more than 256 deep'],
  ])('%#: %s is refused with its place', async (name, content, pointer, reason) => {
    const error = await generate(file(`in/${name}`, content)).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(GenerateError);
    expect(error.message).toContain(reason);
    expect(error.message).toContain(pointer ? `${name}#${pointer}: ` : error.file);
  });
});

test('options are checked', async () => {
  await expect(generate('a.json', { side: 'both' as never })).rejects.toThrow('side');
  await expect(generate('a.json', { only: [] })).rejects.toThrow('at least one name');
  await expect(generate('a.json', { check: true })).rejects.toThrow('check needs out');
});
