import { DateOnly, constrained, dateFormat } from 'classwire';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bodyOf, expectInput } from './support.js';

test.each([
  [String.raw`^\d+\-\d+$`, ['1-2'], ['1', '1\\-2']],
  [String.raw`^[\w-.]+\@[a\-z\_]\ \:$`, ['a-.@- :', 'a@_ :'], ['a@b :', '/@a :']],
  [String.raw`^{\w{2}}]$`, ['{ab}]'], ['{a}]']],
  [String.raw`^\\-\#$`, ['\\-#'], ['-#']],
  [String.raw`^\p{L}\-\u{1F600}$`, ['é-😀'], ['p{L}-😀']],
])('the schema has %s in a form that Ajv compiles', (pattern, good, bad) => {
  expectInput(constrained(String, { pattern }), good, bad);
});

test('a pattern that needs no change has none, and one with no simple equal is left out', () => {
  const shown = (pattern: string) => bodyOf(constrained(String, { pattern, minLength: 1 }));
  expect(shown('^[\\w-]+$').pattern).toBe('^[\\w-]+$');
  expect(shown('\\01')).toEqual({ type: 'string', minLength: 1 });
});

test('the pattern in a schema takes what the one that was given takes', () => {
  const pieces = [...'a1,-^[]{}()|+?', '\\w', '\\d', '\\-', '\\_', '\\,', '\\]', '\\\\', '\\x', '\\e', '{1}', '[', ']'];
  const joined = (parts: string[], maxLength: number) =>
    fc.array(fc.constantFrom(...parts), { maxLength }).map((all) => all.join(''));
  let mended = 0;
  const property = fc.property(
    joined(pieces, 6),
    fc.array(joined([...'a1,-_^[]{}\\xe'], 3), { minLength: 30 }),
    (source, texts) => {
      let given: RegExp;
      try {
        given = new RegExp(source);
      } catch {
        return;
      }
      const { pattern = source } = bodyOf(constrained(String, { pattern: source }));
      if (pattern === source) return;
      mended++;
      const shown = new RegExp(String(pattern), 'u');
      expect(texts.filter((text) => shown.test(text))).toEqual(texts.filter((text) => given.test(text)));
    },
  );
  fc.assert(property, { seed: 27, numRuns: 1500 });
  expect(mended).toBeGreaterThan(300);
});

test('a date with names has a pattern too', () => {
  expectInput(dateFormat(DateOnly, 'ddd, d MMM yyyy'), ['Sun, 21 APR 2024'], ['Sun, 21 04 2024']);
});
