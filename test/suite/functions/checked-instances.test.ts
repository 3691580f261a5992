import { JsonIgnore, JsonProperty, JsonRequired, fromPlain, mapOf, nullable, oneOf, validated } from 'classwire';
import { describe, expect, test } from 'vitest';
import { issuesOf, make } from '../support.js';

describe.each([true, false])('an instance of the class that is read, with compile: %s', (compile) => {
  class Row {
    @JsonProperty(Number) id = 1;
    @JsonProperty({ type: String, groups: ['admin'] }) role?: string;
    @JsonProperty({ type: String, since: 2 }) nick?: string;
    @JsonIgnore cache = 'kept';
  }
  class Page {
    @JsonProperty([Row]) rows: Row[] = [];
  }

  test('is itself where reading would change nothing', () => {
    const row = make(Row, { role: 'root' });
    expect(fromPlain(Row, row, { compile, groups: ['admin'] })).toBe(row);
  });

  test.each([
    [{ role: 'root' }, { groups: ['user'] }],
    [{ role: 'root' }, {}],
    [{ nick: 'ada' }, { version: 1 }],
  ])('is copied without %j under %j, and stays as it was', (members, options) => {
    const row = make(Row, { id: 7, ...members });
    expect(fromPlain(Row, row, { compile, ...options })).toStrictEqual(make(Row, { id: 7 }));
    expect(row).toMatchObject(members);
  });

  test('is filtered at any depth, and in any builder', () => {
    const [row, clean] = [make(Row, { role: 'root' }), new Row()];
    const options = { compile, groups: ['user'] };
    expect(fromPlain(Page, make(Page, { rows: [row] }), options).rows).toStrictEqual([clean]);
    expect(fromPlain(Page, { rows: [row] }, options).rows).toStrictEqual([clean]);
    expect(fromPlain(mapOf(String, Row), new Map([['a', row]]), options).get('a')).toStrictEqual(clean);
    expect(fromPlain(oneOf(Number, nullable(Row)), row, options)).toStrictEqual(clean);
  });

  test('is checked, with the path of each issue', () => {
    class Account {
      @JsonRequired name?: string;
      @JsonProperty(validated(Number, (age) => (age < 0 ? 'is negative' : undefined))) age = -1;
      @JsonProperty(Page) page = make(Page, { rows: [make(Row, { id: 'x' as never })] });
    }
    expect(issuesOf(() => fromPlain(Account, new Account(), { compile })).sort()).toEqual([
      'invalid $.age',
      'required $.name',
      'type $.page.rows[0].id',
    ]);
  });

  test('keeps its subclass, and its cycles, in a copy', () => {
    class Node extends Row {
      @JsonProperty(() => Node) next?: Node;
    }
    const node = make(Node, { role: 'root' });
    node.next = node;
    const copy = fromPlain(Row, node, { compile, groups: ['user'] }) as Node;
    expect([copy.constructor, copy.role, copy.next === copy]).toEqual([Node, undefined, true]);
  });
});
