import { symlinkSync } from 'node:fs';
import { GenerateError, type GenerateOptions, generate } from 'classwire/generate';
import { describe, expect, test } from 'vitest';
import { object, openApi, ref, text, whole, workshop } from './support.js';

const { file, fromFile } = workshop();

async function refusal(location: string, options?: GenerateOptions): Promise<string> {
  const error = await generate(location, options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(GenerateError);
  return error.message;
}

describe('an OpenAPI document in many files', () => {
  const media = { schema: object({ a: text }) };
  const content = { 'application/json': media };
  const responses = { 200: { content } };
  const operation = { operationId: 'list', responses };
  const paths = { '/a': { get: operation } };
  const part = { $ref: 'part.json' };
  const withOperation = (get: object) => ({ paths: { '/a': { get } } });

  test.each([
    ['an operation', withOperation(part), operation],
    ['all paths', { paths: part }, paths],
    ['all webhooks', { webhooks: part }, paths],
    ['all responses', withOperation({ ...operation, responses: part }), responses],
    ['a content', withOperation({ ...operation, responses: { 200: { content: part } } }), content],
    ['a media type', withOperation({ ...operation, responses: { 200: { content: { '*/*': part } } } }), media],
    ['all components', { components: part }, { schemas: { ListResponse: media.schema } }],
    ['all schemas', { components: { schemas: part } }, { ListResponse: media.schema }],
    ['all properties', { components: { schemas: { ListResponse: { properties: part } } } }, { a: text }],
  ])('may keep %s in another', async (_, document, kept) => {
    file('many/part.json', kept);
    const { names, again } = await fromFile(file('many/api.json', { openapi: '3.0.0', ...document }));
    expect([names, again('ListResponse', '{"a":"x","b":1}')]).toEqual([['ListResponse'], '{"a":"x"}']);
  });

  test('is an error if it has no types', async () => {
    const document = file('empty.json', { openapi: '3.0.0', paths: { '/a': { get: { responses: { 204: {} } } } } });
    expect(await refusal(document)).toContain('there are no types');
  });
});

describe('root', () => {
  file('specs/common.json', { definitions: { Id: object({ id: whole }), Far: { $ref: '../far.json' } } });
  file('far.json', text);
  symlinkSync(file('far.json'), file('specs/link.json'));
  const referringTo = (address: string) => file('specs/v1/api.json', openApi({ A: object({ b: { $ref: address } }) }));
  const root = file('specs');

  test('lets references leave the folder, and the refusal names it', async () => {
    const document = referringTo('../common.json#/definitions/Id');
    expect(await refusal(document)).toContain('--root');
    expect((await fromFile(document, { root })).again('A', '{"b":{"id":1}}')).toBe('{"b":{"id":1}}');
  });

  test.each(['../../far.json', '../../none.json', '../link.json', '../common.json#/definitions/Far', file('far.json')])(
    'does not let them leave it by %#',
    async (address) => {
      expect(await refusal(referringTo(address), { root })).toContain('is outside --root');
    },
  );

  test('refuses a document that is a link to a file outside it', async () => {
    const link = file('specs/linked-api.json');
    symlinkSync(file('far-api.json', openApi({ A: text })), link);
    expect(await refusal(link, { root })).toContain('it is outside --root');
    expect((await generate(link)).names).toEqual(['A']);
  });

  test('must be a folder that holds the document', async () => {
    expect(await refusal(file('far.json'), { root })).toContain('it is outside --root');
    expect(await refusal(file('far.json'), { root: file('none') })).toContain('there is no such folder');
  });
});

describe('a reference to the $id of another file', () => {
  const BASE = 'https://example.com/a-rather-long-path/to-the-schemas';
  file('ids/one.json', { $id: `${BASE}/count`, ...whole, $defs: { b: { $anchor: 'b', ...whole } } });
  file(
    'ids/two.yaml',
    `$id: urn:example:count\ntype: integer\n$defs: { inner: { $id: '${BASE}/inner', type: integer } }`,
  );
  file('ids/old.json', { $schema: 'http://json-schema.org/draft-04/schema#', id: `${BASE}/old#`, ...whole });
  file('ids/relative.json', { $id: 'sibling', ...whole });
  file('ids/broken.json', `{ "$id": "${BASE}/count", `);
  file('ids/deep/below.json', { $id: `${BASE}/below`, ...whole });
  file('ids/twin-1.json', { $id: `${BASE}/twin` });
  file('ids/twin-2.json', { $id: `${BASE}/twin` });
  symlinkSync(file('beyond.json', { $id: `${BASE}/beyond` }), file('ids/beyond.json'));
  const referringTo = ($ref: string) => file('ids/main.json', { $id: `${BASE}/main`, ...object({ n: { $ref } }) });

  test.each([
    'count',
    `${BASE}/count`,
    '/a-rather-long-path/to-the-schemas/count',
    'count#/$defs/b',
    'count#b',
    'urn:example:count',
    'inner',
    'old',
    'sibling',
  ])('%s is found', async (address) => {
    const { takes } = await fromFile(referringTo(address));
    expect([takes('#', '{"n":1}'), takes('#', '{"n":"a"}')]).toEqual([true, false]);
  });

  test('is looked for in the folders under root', async () => {
    expect(await refusal(referringTo('below'))).toContain('no file beside it has that $id');
    expect((await fromFile(referringTo('below'), { root: file('ids') })).takes('#', '{"n":"a"}')).toBe(false);
  });

  test('is refused, with all of its address, unless one file inside has it', async () => {
    expect(await refusal(referringTo(`${BASE}/beyond`))).toContain(`"${BASE}/beyond" is remote`);
    expect(await refusal(referringTo('https://example.org/count'))).toContain('is remote');
    expect(await refusal(referringTo('twin'))).toMatch(/both .*twin-1.json and .*twin-2.json/);
  });

  test("is plain JSON, with a warning, if it is JSON Schema's own", async () => {
    const { again, warnings } = await fromFile(referringTo('http://json-schema.org/draft-07/schema#'));
    expect(again('#', '{"n":{"type":"string"}}')).toBe('{"n":{"type":"string"}}');
    expect(warnings).toEqual([expect.stringContaining('"$ref" is not enforced')]);
  });
});

test.each([
  ['.env', 'TOKEN=hunter2', ''],
  ['pin', '20202', ''],
  ['pin.json', '20202.000', ''],
  ['a.yaml', 'key: hunter2', '#/key'],
  ['b.yaml', 'type: hunter2', ''],
  ['c.yaml', '"a" hunter2', ''],
  ['d.yaml', '*hunter2', ''],
  ['e.json', '{ hunter2 }', ''],
])('an error shows nothing of the file %s that a reference names', async (name, content, fragment) => {
  file(`secrets/${name}`, content);
  const message = await refusal(file('secrets/api.json', openApi({ A: { $ref: name + fragment } })));
  expect(message).toContain(name);
  expect(message.replace(file(''), '')).not.toMatch(/hunter|20202|"h"/);
});

describe('one long text in many places is refused', () => {
  const long = 'word '.repeat(100_000);
  const many = <T>(each: (index: number) => T) => Array.from({ length: 2000 }, (_, index) => each(index));

  test('under YAML aliases', async () => {
    const source = `description: &long ${long}\nproperties:\n${many((at) => `  a${at}: { description: *long }`).join('\n')}`;
    expect(await refusal(file('aliases.yaml', source))).toContain('128 MiB of text');
  });

  test('where it is copied from a parent', async () => {
    const parents = { A: object({ a: { description: long } }), B: object({ b: text }) };
    const children = Object.fromEntries(many((at) => [`C${at}`, { allOf: [ref('A'), ref('B')] }]));
    expect(await refusal(file('copies.json', openApi({ ...parents, ...children })))).toContain('larger than 128 MiB');
  });
});
