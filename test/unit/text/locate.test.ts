import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { JsonIssueCode } from '../../../src/errors/issue.js';
import { parsePath, type PathSegment } from '../../../src/errors/path.js';
import { locate } from '../../../src/text/locate.js';
import { jsonText } from './arbitraries.js';

const problem = (segments: PathSegment[], code: JsonIssueCode = 'type') => ({ code, segments, reason: 'm.' });

test.each<[string, string, string, JsonIssueCode?]>([
  ['  true', '$', '1:3'],
  ['\ufeff{"a":1}', '$.a', '1:6'],
  ['[1,\n2,\r\n3,\r 4]', '$[3]', '4:2'],
  ['["😀",1]', '$[1]', '1:7'],
  ['{"x":{"a":"]\\"}"},"a":1}', '$.a', '1:23'],
  ['{"\\u0061\\\\":1}', '$["a\\\\"]', '1:13'],
  ['{"0":1}', '$[0]', '1:6'],
  ['{"__proto__":1}', '$.__proto__', '1:14'],
  ['/* [ */ [ // "\r 1, /* , */ 2,]', '$[1]', '2:13'],
  ['{"a":1,"a":2}', '$.a', '1:12'],
  ['{"a":{"b":1},"a":{}}', '$.a.b', '1:18'],
  ['{"a":1,"a":2}', '$.a', '1:8', 'duplicate-property'],
  ['{"a": {"b": 1}}', '$.a.b', '1:8', 'unknown-property'],
  ['{"a": {}}', '$.a.b', '1:7', 'unknown-property'],
  ['{"a": [1]}', '$.a[0]', '1:8', 'unknown-property'],
  ['{"a": {"c": 1}}', '$.a.b.c', '1:7', 'required'],
  ['{"a": 12}', '$.a.b', '1:7'],
  ['[[], 1]', '$[0][0]', '1:2'],
  ['[[1,], 1]', '$[0][1]', '1:2'],
])('in %j, %s is at %s', (text, path, place, code) => {
  const [{ line, column }] = locate(text, [problem(parsePath(path), code)]);
  expect(`${line}:${column}`).toBe(place);
});

test('keeps the order and the contents of the problems', () => {
  const problems = [{ ...problem([1]), cause: 'c' }, problem([0]), problem([1])];
  expect(locate('[1,\n2]', problems)).toEqual([
    { ...problems[0], line: 2, column: 1 },
    { ...problems[1], line: 1, column: 2 },
    { ...problems[2], line: 2, column: 1 },
  ]);
});

test('takes any depth and any number of problems', () => {
  const size = 50_000;
  expect(locate('['.repeat(size) + ']'.repeat(size), [problem(Array(size - 1).fill(0))])[0].column).toBe(size);
  const all = Array.from({ length: size }, (_, index) => problem([index]));
  const found = locate(`[${Array(size).fill(0).join(',\n')}]`, all);
  expect(found.every(({ line }, index) => line === index + 1)).toBe(true);
});

function entriesOf(value: unknown, segments: PathSegment[] = []): [PathSegment[], unknown][] {
  const children = typeof value === 'object' && value ? Object.entries(value) : [];
  return [[segments, value], ...children.flatMap(([key, item]) => entriesOf(item, [...segments, key]))];
}

test('every value starts where it is said to', () => {
  const property = fc.property(jsonText, (text) => {
    const entries = entriesOf(JSON.parse(text));
    const lines = text.split(/\r\n?|\n/);
    locate(
      text,
      entries.map(([segments]) => problem(segments)),
    ).forEach(({ line, column }, index) => {
      const [token] = /^(?:[[{]|"(?:[^"\\]|\\.)*"|[-+.\w]+)/.exec(lines[line! - 1].slice(column! - 1))!;
      const value = entries[index][1];
      if (typeof value === 'object' && value) expect(token).toBe(Array.isArray(value) ? '[' : '{');
      else expect(JSON.parse(token)).toBe(value);
    });
  });
  fc.assert(property, { seed: 7, numRuns: 500 });
});
