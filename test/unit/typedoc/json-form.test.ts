// @isolated: the plug-in imports models.ts, which only Vite can load.
import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import * as models from './models.js';
import { removeProjects, run } from './run.js';
import { sectionOf } from './site.js';

afterAll(removeProjects);

const built = fileURLToPath(new URL('models.ts', import.meta.url));
const source = Object.entries(models)
  .flatMap(([name, value]) => (typeof value === 'function' ? `export class ${name} {}` : []))
  .join('\n');

async function document(classwireOptions: object) {
  const { folder, messages } = await run({ 'src/models.ts': source }, [built], { classwireOptions });
  expect(messages).toEqual([]);
  return (page: string) => sectionOf(folder, page)!;
}

let section: Awaited<ReturnType<typeof document>>;
beforeAll(async () => void (section = await document({ naming: 'snake_case' })));

test('puts every type into words', () => {
  expect(section('Types').rows.map((cells) => cells[2])).toEqual(models.types.map(([, words]) => words));
});

test('shows what each rule does to a member', () => {
  expect(section('Members').rows).toEqual([
    ['firstName', '"first_name"', 'string', 'yes', ''],
    ['nickname', '"nickname"', 'string or null', 'no', ''],
    ['anything', '"anything"', 'untyped', 'no', ''],
    ['hash', '', '', '', 'ignored'],
    ['password', '"password"', 'string', 'no', 'only read'],
    ['visits', '"visits"', 'number', 'no', 'left out when null, 0 or false'],
    ['motto', '"motto"', 'string', 'no', 'may be left out'],
    ['salary', '', '', '', 'ignored'],
    ['plan', '"plan" → "name"', 'string', 'no', 'an invalid value is skipped'],
    ['item', '', 'Item', 'no', 'its members stand in this object'],
    ['asText', '"as_text"', 'read as number; written as quoted number', 'no', ''],
    ['bothWays', '"both_ways"', 'quoted number', 'no', 'numbers may be quoted'],
    ['oneWay', '"one_way"', 'string', 'no', ''],
    ['pattern', '"pattern"', 'read as no JSON form; written as untyped', 'no', ''],
    ['rest', '', 'any JSON', '', 'holds the unknown properties'],
    ['total', '"total"', 'number or null', 'no', 'only written'],
  ]);
});

test('follows the options', async () => {
  const { rows } = (await document({ groups: ['admin'], strictNulls: true, namedFloats: true, omit: 'null' }))(
    'Members',
  );
  expect(rows[1]).toEqual(['nickname', '"nickname"', 'string', 'no', 'left out when null']);
  expect(rows[7].slice(0, 3)).toEqual(['salary', '"salary"', 'number or "NaN" or "Infinity" or "-Infinity"']);
});

test('finds the undecorated fields of a class that takes arguments, or says that it could not', () => {
  expect(section('Built').rows.map(([key]) => key)).toEqual(['id', 'note']);
  expect(section('Built').paragraphs).toEqual(['Any other property is refused.']);
  expect(section('Unmakeable').rows.map(([key]) => key)).toEqual(['name']);
  expect(section('Unmakeable').paragraphs).toEqual([
    'Undecorated fields are not listed, since no instance could be made.',
  ]);
});

test("shows a converter's form in place of the members", () => {
  expect(section('Money')).toMatchObject({ rows: [], paragraphs: ['A converter gives it this form: string.'] });
});

test('leaves alone a class that is no model', () => {
  expect(section('Failure')).toBeUndefined();
});

test('shows each style of union', () => {
  expect(section('Adjacent').rows).toEqual([
    ['Adjacent', 'none', ''],
    ['One', '1', '{ "$type": 1, "value": { … } }'],
  ]);
  expect(section('Adjacent').paragraphs).toContain('An unknown tag is read as Adjacent.');
  expect(section('External').paragraphs).toContain('An unknown tag is refused.');
  expect(section('Two').paragraphs[0]).toMatch(/: \{ "two": \{ … \} \}\. It is also read with the tag "old"\.$/);
  expect(section('Union').rows).toEqual([['Three', '"Three"', '{ "Case": "Three", "Fields": [ … ] }']]);
});

describe('names stay text', () => {
  test('as keys, wire names, values and aliases', () => {
    const { rows, html } = section('Marked');
    const quoted = (name: string) => JSON.stringify(name);
    expect(rows).toEqual(
      models.marked.map((name) => [
        quoted(name),
        quoted(name),
        quoted(name),
        'yes',
        `also read from ${quoted(`${name}!`)}`,
      ]),
    );
    const body = html.slice(html.indexOf('<tbody>'));
    expect(new Set(body.match(/<\w+/g))).toEqual(new Set(['<tbody', '<tr', '<td', '<code']));
  });

  test('as discriminators, tags and classes, in a table and out of one', () => {
    const form = '{ "<i>|`": "</p>|*x*", … }';
    expect(section('MarkedBase').rows).toEqual([['_Marked_', '"</p>|*x*"', form]]);
    expect(section('_Marked_').paragraphs[0]).toBe(`Where its base or no type is declared, it is tagged: ${form}.`);
  });
});

test("lists a contract's members, and requires those that have no initial value", () => {
  expect(section('Ticket').rows).toEqual([
    ['id', '"id"', 'number', 'yes', ''],
    ['seats', '"seats"', 'number', 'no', ''],
    ['note', '"note"', 'string', 'no', ''],
  ]);
});

test('shows an identity, links and a prefix', () => {
  const { rows, paragraphs } = section('Linked');
  expect(rows.map(([key, , type, , notes]) => [key, type, notes])).toEqual([
    ['id', 'integer (int32)', ''],
    ['parent', 'Linked, or its id (integer (int32)), or null', ''],
    ['friends', 'array of id of Linked (integer (int32))', ''],
    ['item', 'Item', 'its members stand in this object, each name after "item_"'],
  ]);
  expect(paragraphs).toContain('An instance is written whole once in a document, and as its id after that.');
});
