import { JsonIgnore, Unknown, generic, populate, shape, taggedUnion, validated } from 'classwire';
import { describe, expect, test } from 'vitest';
import { issuesOf, make } from '../support.js';

describe('populate on a taggedUnion', () => {
  class Card {
    last4 = '';
    limit = 0;
  }
  class Locked extends Card {
    @JsonIgnore override limit = 5;
  }
  class Box {
    item: unknown = undefined;
    note = '';
  }
  const Payment = taggedUnion(
    'method',
    [
      ['card', Card],
      ['cash', shape({ paid: Number, change: Number })],
      ['text', generic(Box, { item: String })],
      ['number', generic(Box, { item: Number })],
    ],
    { unknown: Unknown },
  );
  const merged = (payment: object, patch: object): unknown =>
    populate({ payment }, JSON.stringify({ payment: patch }), {
      type: shape({ payment: Payment }),
      unknownProperties: 'error',
    }).payment;

  test.each([{ method: 'card' }, {}])('merges into an instance in place (%j)', (tag) => {
    const card = make(Card, { limit: 9 });
    expect(merged(card, { ...tag, last4: '42' })).toBe(card);
    expect(card).toStrictEqual(make(Card, { last4: '42', limit: 9 }));
    expect(populate(card, { ...tag, limit: 1 }, { type: Payment })).toStrictEqual(
      make(Card, { last4: '42', limit: 1 }),
    );
  });

  test('merges into a shape', () => {
    expect(merged({ method: 'cash', paid: 5, change: 1 }, { change: 2 })).toEqual({
      method: 'cash',
      paid: 5,
      change: 2,
    });
  });

  test('keeps a subclass, and what it ignores', () => {
    expect(merged(new Locked(), { method: 'card', last4: '42', limit: 99 })).toStrictEqual(
      make(Locked, { last4: '42' }),
    );
  });

  test('reads another branch whole', () => {
    const cash = { method: 'cash', paid: 5, change: 1 };
    expect(merged(new Card(), cash)).toStrictEqual(cash);
    expect(merged({ method: 'gift', code: 1 }, { method: 'loan' })).toStrictEqual({ method: 'loan' });
    expect(merged(make(Box, { item: 1 }), { method: 'text', note: 'n' })).toEqual(make(Box, { note: 'n' }));
    expect(issuesOf(() => populate(new Card(), cash, { type: Payment }))).toEqual(['discriminator $']);
  });

  test('runs the checks of the branch', () => {
    const type = taggedUnion('method', [
      ['card', validated(Card, ({ limit }) => (limit > 9 ? 'too high' : undefined))],
    ]);
    const card = new Card();
    expect(issuesOf(() => populate(card, { limit: 10 }, { type }))).toEqual(['invalid $']);
    expect(card.limit).toBe(0);
  });
});
