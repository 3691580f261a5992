import { expect, test } from 'vitest';
import { type LeftOut, type Result, checkEntries, judge } from '../released/verdict.js';
import { diagnosticsIn } from '../support/diagnostics.js';

const entry: LeftOut = {
  release: '0.1.0',
  file: 'a.test.ts',
  test: 'a > b',
  kind: 'wrong result',
  pinned: 'It wrote the hash.',
};
const passes = (mode: string): Result => ({ file: entry.file, test: entry.test, mode });
const fails = (mode: string): Result => ({ ...passes(mode), failure: 'wrong' });

test.each<[string, Result[], LeftOut[], string[]]>([
  ['a failure', [fails('legacy')], [], ['wrong']],
  ['a failure that is left out', [fails('standard'), fails('legacy')], [entry], []],
  [
    'a failure of the same name in another file',
    [fails('legacy'), { ...fails('legacy'), file: 'b' }],
    [entry],
    ['wrong'],
  ],
  ['a left-out test that passes in one mode', [passes('standard'), fails('legacy')], [entry], ['but it passes']],
  ['an entry for that mode alone', [passes('standard'), fails('legacy')], [{ ...entry, modes: ['legacy'] }], []],
  ['a failure in another mode', [fails('standard'), fails('legacy')], [{ ...entry, modes: ['legacy'] }], ['wrong']],
  ['an entry for no test', [], [entry], ['matches no test']],
  ['a mode with no such test', [fails('legacy')], [{ ...entry, modes: ['legacy', 'other'] }], ['matches no test']],
])('the release gate judges %s', (_, results, entries, faults) => {
  expect(judge(results, entries, true).faults).toEqual(faults.map((fault) => expect.stringContaining(fault)));
});

test.each([{ pinned: ' ' }, { release: '9' }, { kind: 'an issue code' }, { modes: [] }])(
  'the release gate refuses an entry with %j',
  (change) => {
    expect(() => checkEntries([entry], ['0.1.0'])).not.toThrow();
    expect(() => checkEntries([{ ...entry, ...change }], ['0.1.0'])).toThrow('left-out.json');
  },
);

test("a compiler's error with no place is not passed over", () => {
  expect(diagnosticsIn('a.ts(3,1): error TS1: No.\n  Why.\nb.ts(4,2): error TS2: No.\n')).toEqual([
    { file: 'a.ts', line: 3, message: 'TS1: No.\n  Why.' },
    { file: 'b.ts', line: 4, message: 'TS2: No.' },
  ]);
  expect(() => diagnosticsIn('error TS18003: No inputs were found.\n')).toThrow('No inputs');
});
