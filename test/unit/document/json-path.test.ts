// @isolated
import { JsonModelError } from 'classwire';
import { JsonDocument } from 'classwire/document';
import fc from 'fast-check';
import { afterEach, describe, expect, test, vi } from 'vitest';
import * as kinds from '../../../src/common/objects.js';
import { issuesOf } from '../../support/issues.js';

vi.mock('../../../src/common/objects.js', { spy: true });
afterEach(() => vi.clearAllMocks());

const query = (data: unknown, path: string) => JsonDocument.parse(JSON.stringify(data)).query(path);
const passing = (name: string, pattern: string, texts: unknown[]) =>
  query(texts, `$[?${name}(@, ${JSON.stringify(pattern)})]`);

test.each<[string, unknown, unknown[]]>([
  ['$["\\u000a"]', { '\n': 1 }, [1]],
  ["$['\\u0000\\'\"\\ud83d\\ude00\\/']", { '\0\'"😀/': 1 }, [1]],
  ['$.é😀 .content-type', { 'é😀': { 'content-type': 1 } }, [1]],
  ['$[ 1 : , ::-2, :-2, ::0, -9:9:2, 7 ]', [0, 1, 2], [1, 2, 2, 0, 0, 0, 2]],
  ['$.*[1:]', ['ab', { 1: 1 }], []],
  ['$[?count(@[?@ > 1, 0]) == 2]', [[1, 2], [1]], [[1, 2]]],
  ['$[?value(@.*) == 1]', [[1], [1, 1], []], [[1]]],
  ['$[?!(@ == 1 || @ == 2) && @ != null]', [1, 2, 3, null], [3]],
  ['$[?@ == -0 || @ == 0e1 || @ == true]', [0, 1, true], [0, true]],
  ['$[?!(!@.a) && ((@.b))]', [{ a: 1, b: 1 }, { a: 1 }, { b: 1 }], [{ a: 1, b: 1 }]],
  ['$[?length(@) == @.no]', [1, 'a'], [1]],
  ['$[?@.length || @.constructor]', [[], 'a', {}], []],
  ['$[?search(@, "1") || match("1", @)]', [1, ['1']], []],
  ['$[?1 == 1 && !$[5] && match("a", "a")]', [7], [7]],
])('%s', (path, data, found) => {
  expect(query(data, path)).toEqual(found);
});

test.each([
  ['$[?!@.a == 1]', 'a test is not a value'],
  ['$[?!!@.a]', 'needs parentheses'],
  ['$[?! !(@.a)]', 'needs parentheses'],
  ['$[?(@.a) == 1]', 'in parentheses is a test'],
  ['$[?1 == (@.a)]', 'in parentheses is a test'],
  ['$[?length((@.a)) == 1]', 'in parentheses is a test'],
  ['$[?count((@.*)) == 1]', 'must be a query'],
  ['$[?(1) == 1]', 'must be compared'],
  ['$[?@.a == 1 == 1]', 'expected "," or "]"'],
  ['$[?length(@) && @.a]', 'must be compared'],
  ['$[?!true]', 'must be compared'],
  ['$[?@.* == 1]', 'several values'],
  ['$[?count(1) == 1]', 'must be a query'],
  ['$[?match(@)]', 'a pattern'],
  ['$[?size(@) == 1]', 'no function "size"'],
  ['$[?(@.a]', 'expected ")"'],
  ['$[?]', 'expected an expression'],
  ['$[1:2 3]', 'column 7'],
  ['$[-0]', 'leading zero'],
  ['$[9007199254740992]', 'out of range'],
  ['$["\\ud800"]', 'invalid escape'],
  ['$["\ud800"]', 'a closing quote'],
  ['$["\n"]', 'a closing quote'],
  ['$..', 'found the end'],
  ['$.a ', 'column 4'],
])('%j is refused', (path, words) => {
  expect(() => query([], path)).toThrow(JsonModelError);
  expect(() => query([], path)).toThrow(words);
});

describe('a pattern', () => {
  test.each([
    ['^ab', ['ab'], ['abx', 'xab']],
    ['ab$', ['ab'], ['xab']],
    ['^a|b', ['a', 'b'], ['ax', 'xb']],
    ["a\\-b,'", ["a-b,'"], []],
    ['a{10,11}', ['a'.repeat(10)], ['a'.repeat(12)]],
    ['[^\\p{Lu}a-c-]\\P{L}.', ['d1😀'], ['-1a', 'É1a', 'd1\n']],
  ])('%j matches the whole text', (pattern, good, bad) => {
    expect(passing('match', pattern, [...good, ...bad])).toEqual(good);
  });

  test.each(['\\d', '(?:1)', '1*?', '(1', '1)', '[^]', '[2-1]|1', '1{2,1}|1', '1{', '\\p{Digit}'])(
    '%j is no I-Regexp, and matches nothing',
    (pattern) => expect(passing('search', pattern, ['1', '1{', '1)'])).toEqual([]),
  );

  test('agrees with RegExp', () => {
    const { pattern } = fc.letrec<{ pattern: string; piece: string }>((tie) => ({
      pattern: fc.array(tie('piece'), { maxLength: 4 }).map((pieces) => pieces.join('')),
      piece: fc.oneof(
        { maxDepth: 2 },
        fc.constantFrom('a', 'b', '|', '^', '$'),
        fc
          .tuple(
            fc.oneof(
              fc.constantFrom('a', '.', '[^a]', '😀'),
              tie('pattern').map((inner) => `(${inner})`),
            ),
            fc.constantFrom('', '*', '+', '?', '{0}', '{2}', '{2,}', '{1,3}'),
          )
          .map((parts) => parts.join('')),
      ),
    }));
    const texts = fc.array(fc.string({ unit: fc.constantFrom('a', 'b', '😀'), maxLength: 5 }), { minLength: 8 });
    const property = fc.property(pattern, texts, (source, all) => {
      const native = (whole: string) => all.filter((text) => new RegExp(whole, 'u').test(text));
      expect(passing('match', source, all)).toEqual(native(`^(?:${source})$`));
      expect(passing('search', source, all)).toEqual(native(source));
    });
    fc.assert(property, { seed: 11, numRuns: 400 });
  });

  test('never backtracks', () => {
    expect(passing('match', '(a*)*b', ['a'.repeat(100_000)])).toEqual([]);
    const bits = Array.from({ length: 1000 }, (_, n) => (n * 7919).toString(2)).join('');
    expect(passing('match', '.*1.{20}', [`${bits}1${'0'.repeat(20)}`, bits + '0'.repeat(21)])).toHaveLength(1);
  });

  test('may come from the document, up to a size', () => {
    const each = Array.from({ length: 40 }, (_, n) => ({ text: 'a'.repeat(20), pattern: `a{${n}}` }));
    expect(query(each, '$[?match(@.text, @.pattern)].pattern')).toEqual(['a{20}']);
    for (const pattern of ['(a{99}){99}', `[${'a'.repeat(20_000)}]`]) {
      expect(issuesOf(() => query([pattern], '$[?match("a", @)]'))).toEqual(['limit $']);
    }
    expect(passing('match', '.{1,5000}', ['a'])).toEqual(['a']);
  });
});

describe('ten times the document takes ten times the work', () => {
  const items = (count: number) => Array.from({ length: count }, (_, p) => ({ $id: `${p + 1}`, p }));
  const preserved = (data: unknown) => JsonDocument.parse(JSON.stringify(data), { references: 'preserve' });
  class Item {
    p = 0;
  }

  test.each<[string, (count: number) => unknown]>([
    ['a query of the root in a filter', (n) => query({ max: 5, items: items(n) }, '$.items[?@.p > value($..max)]')],
    ['a test of the root in a filter', (n) => query({ items: items(n) }, '$.items[?@.p && !$..max]')],
    [
      'a set for each item',
      (n) => items(n).reduce((document, { p }) => document.set(`$[${p}]`, new Item()), preserved(items(n))),
    ],
    [
      'a get of each reference',
      (n) => {
        const document = preserved({ refs: items(n).map(({ $id }) => ({ $ref: $id })), items: items(n) });
        for (let at = 0; at < n; at++) document.get(`$.refs[${at}]`, Item);
      },
    ],
  ])('%s', (_, action) => {
    const [small, large] = [20, 200].map((count) => {
      vi.clearAllMocks();
      action(count);
      return vi.mocked(kinds.isPlainObject).mock.calls.length;
    });
    expect(large / small).toBeLessThan(12);
  });
});

test('ids that were put into a document are not given out again', () => {
  const document = JsonDocument.parse('{}', { references: 'preserveObjects' });
  class Empty {}
  const nextId = () => document.set('$.new', new Empty()).get("$.new['$id']");
  expect(nextId()).toBe('1');
  document.set('$.a', [{ $id: '7' }], { references: 'error' });
  expect(nextId()).toBe('8');
  document.set("$.b['$id']", '20');
  expect(nextId()).toBe('21');
});

test('a reference is looked up in the document as it is now', () => {
  class Item {
    p = 0;
  }
  const document = JsonDocument.parse('{"a":{"$ref":"1"},"b":{"$id":"1","p":1}}', { references: 'preserve' });
  expect(document.get('$.a', Item)!.p).toBe(1);
  expect(document.set('$.b', { $id: '1', p: 2 }, { references: 'error' }).get('$.a', Item)!.p).toBe(2);
  expect(issuesOf(() => document.remove('$.b').get('$.a', Item))).toEqual(['reference $.a']);
});

test('each match of a descendant segment has its own path', () => {
  const document = JsonDocument.parse('{"a":{"a":[{"a":"x"}],"b":{"a":"y"}},"c":[{"a":1},{"a":"z"}]}');
  expect(issuesOf(() => document.query('$..a', [Number]))).toEqual(
    ['$.a', '$.a.a[0]', '$.a.a[0].a', '$.a.b.a', '$.c[0].a', '$.c[1].a'].map((path) => `type ${path}`),
  );
});
