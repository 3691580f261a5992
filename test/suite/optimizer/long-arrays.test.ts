import { JsonProperty, Unknown, arrayOf, deserialize, presets, setOf } from 'classwire';
import { describe, expect, test } from 'vitest';
import { batchesOf, elementBoundary } from '../../../src/features/optimizer/batches.js';
import { issuesOf, refusal } from '../../support/issues.js';

class Row {
  id = 0;
  note = '';
  @JsonProperty(() => [Row]) rows: Row[] = [];
}

const COUNT = 5000;
const padding = 'x'.repeat(250);
const rowsWith = (change: (id: number) => object = () => ({})) =>
  Array.from({ length: COUNT }, (_, id) => ({ id, note: padding, rows: [], ...change(id) }));
const leaves = [0, 1, 2].map((id) => ({ id, note: '', rows: [] }));
const limits = { ...presets.lenient, maxDepth: 9, maxNumberLength: 99, maxIssues: 9, duplicateProperties: 'last' };
const countBatches = (text: string) => [...batchesOf(text, elementBoundary(text)!, limits as any, 'value')].length;

describe('an array of over a megabyte', () => {
  test.each([
    ['compact', JSON.stringify(rowsWith()), true],
    ['indented', JSON.stringify(rowsWith(), undefined, 2), true],
    ['nested objects that start alike', JSON.stringify(rowsWith(() => ({ rows: leaves }))), false],
  ])('reads whole: %s', (_, text, isCut) => {
    expect(JSON.stringify(deserialize([Row], text)) === JSON.stringify(JSON.parse(text))).toBe(true);
    expect(countBatches(text) > 10).toBe(isCut);
  });

  test('is not cut inside a comment', () => {
    const text = JSON.stringify(rowsWith()).replaceAll('},{', '}, // },{"id":-1}\n{');
    expect(deserialize([Row], text, presets.lenient).map(({ id }) => id)).toEqual([...Array(COUNT).keys()]);
  });

  test('takes no elements from a comment that follows it', () => {
    const text = `[{"id":1,"note":"${'x'.repeat(1 << 20)}"}] // [{"id":2},{"id":3}]`;
    expect(deserialize([Row], text, presets.lenient).map(({ id }) => id)).toEqual([1]);
    expect(countBatches(JSON.stringify(rowsWith(() => ({ url: 'a://b' }))))).toBeGreaterThan(10);
  });

  test('keeps a long number in a late batch', () => {
    const text = JSON.stringify(rowsWith()).replace('"id":4000', '"id":9007199254740993');
    expect(String((deserialize([Unknown], text)[4000] as Row).id)).toBe('9007199254740993');
  });

  test('gives issues their index and line in the whole', () => {
    const rows = rowsWith((id) => (id % 4000 === 1 ? { note: 1 } : {}));
    const text = `[${rows.map((row) => JSON.stringify(row)).join(',\n')}]`;
    const { issues } = refusal(() => deserialize([Row], text));
    expect(issues.map(({ path, line }) => [path, line])).toEqual([
      ['$[1].note', 2],
      ['$[4001].note', 4002],
    ]);
    expect(deserialize(arrayOf(Row, { skipInvalid: true }), text)).toHaveLength(COUNT - 2);
  });

  test('reports a fault in the text ahead of any in the data', () => {
    const text = JSON.stringify(rowsWith(() => ({ id: 'bad' })));
    expect(issuesOf(() => deserialize([Row], text.slice(0, -1)))).toEqual(['syntax $']);
    expect(issuesOf(() => deserialize([Row], `${JSON.stringify(rowsWith())}]`))).toEqual(['syntax $']);
  });

  test('is read in one piece where its type or references need that', () => {
    const text = JSON.stringify(
      rowsWith((id) => (id === 0 ? { rows: [{ $ref: 'z' }] } : id === 4999 ? { $id: 'z' } : {})),
    );
    const rows = deserialize([Row], text, { references: 'preserve' });
    expect(rows[0].rows[0]).toBe(rows[4999]);
    expect(deserialize(setOf(Row), JSON.stringify(rowsWith())).size).toBe(COUNT);
  });
});
