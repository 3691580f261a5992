import { converter, deserialize, mapOf, populate, serialize } from 'classwire';
import * as Immutable from 'immutable';
import { describe, expect, test } from 'vitest';
import { issuesOf } from '../suite/support.js';

describe.each([true, false])('Immutable.js, with compile: %s', (compile) => {
  const holderOf = (initial: unknown) =>
    class State {
      m = initial;
    };

  test.each<[string, () => { size: number }, string]>([
    ['Map', () => Immutable.Map(), '{"a":1}'],
    ['Map', () => Immutable.Map(), '{"size":3}'],
    ['OrderedMap', () => Immutable.OrderedMap(), '{"a":1,"size":3}'],
    ['List', () => Immutable.List(), '[1]'],
    ['Set', () => Immutable.Set(), '[1]'],
    ['Stack', () => Immutable.Stack(), '[1]'],
  ])('a %s (%#) is not read in silence', (_, empty, json) => {
    const State = holderOf(empty());
    expect(issuesOf(() => deserialize(State, `{"m":${json}}`, { compile }))).toEqual(['type $.m']);
    expect(issuesOf(() => populate(new State(), `{"m":${json}}`, { compile }))).toContain('type $.m');
    expect(empty().size).toBe(0);
  });

  test('a collection is written as its toJSON gives it', () => {
    const state = new (holderOf(Immutable.Map({ a: Immutable.List([1]) })))();
    expect(serialize(state, { compile })).toBe('{"m":{"a":[1]}}');
  });

  test('the converter that the issue asks for reads it', () => {
    const State = holderOf(Immutable.Map());
    const map = converter(mapOf(String, Number), {
      read: (entries) => Immutable.Map(entries),
      write: (m) => new Map(m),
    });
    const converters = [[Immutable.Map as any, map]] as const;
    const state = deserialize(State, '{"m":{"a":1}}', { compile, converters });
    expect(Immutable.is(state.m, Immutable.Map({ a: 1 }))).toBe(true);
    expect(serialize(state, { compile, converters })).toBe('{"m":{"a":1}}');
  });
});
