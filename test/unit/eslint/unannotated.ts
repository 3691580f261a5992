// A model with 29 kinds of member and no decorator, in two files. It prints whether it round-trips.
export const model = `
import { deserialize, serialize } from 'classwire';
import type { DateOnly, JsonValue } from 'classwire';
import type { Team, Unused } from './team.js';

enum Level { Low = 1, High }
const enum Side { Left = 'left', Right = 'right' }
interface Point { x: number; label?: string; 'a-b': boolean }
type Id = string & { readonly brand: 'Id' };

class Page<T> {
  items: T[] = [];
  total = 0;
}

export class User {
  login!: string;
  age?: number;
  isActive!: boolean;
  id!: bigint;
  closed?: Date;
  born?: DateOnly;
  nickname: string | null = '';
  role: 'admin' | "it's" = 'admin';
  readonly kind = 'user';
  level = Level.Low;
  side?: Side;
  late?: Late;
  tags: string[] = [];
  days: readonly (Date | null)[] = [];
  seen = new Set<number>();
  prices = new Map<string, Money>();
  byDay = new Map<Date, number>();
  counts: Record<string, bigint> = {};
  pair!: [string, Date];
  point?: Point;
  key: string | number = '';
  bytes?: Uint8Array;
  extra: unknown;
  json?: JsonValue;
  brand?: Id;
  boss?: User;
  address!: Address;
  team?: Team;
  page?: Page<Address>;
  onChange = (_?: Unused): void => {};
}

enum Late { One = 'one' }

class Address {
  since?: Date;
}

class Money {
  constructor(readonly amount: bigint, readonly at: Date, readonly currency = 'EUR') {}
}

declare const console: { log(...values: unknown[]): void };
const day = '"2024-03-10T00:00:00.000Z"';
const text = \`{"login":"ada","age":36,"isActive":true,"id":9007199254740993,"closed":\${day},"born":"1815-12-10",
"nickname":null,"role":"it's","kind":"user","level":2,"side":"left","late":"one","tags":["a"],"days":[\${day},null],"seen":[1],
"prices":{"tea":{"amount":5,"at":\${day},"currency":"GBP"}},"byDay":[[\${day},1]],"counts":{"a":1},"pair":["a",\${day}],
"point":{"x":1,"a-b":true},"key":5,"bytes":"AQI=","extra":{"a":[1]},"json":{"b":null},"brand":"b","address":{"since":\${day}},
"team":{"founded":\${day}},"page":{"items":[{"since":\${day}}],"total":1}}\`.replaceAll('\\n', '');
const user = deserialize(User, text, { untyped: 'error' });
const written = serialize(user, { untyped: 'error' });
console.log(written === text || written);
const dates = [user.closed, user.days[0], user.prices.get('tea')?.at, user.pair[1], user.address.since, user.team?.founded];
console.log([...dates, ...user.byDay.keys(), user.page?.items[0].since].every((date) => date instanceof Date), user.id, user.born?.year);
`;

export const team = `
import type { User } from './main.js';

/** A team. */
export class Team {
  founded?: Date;
  lead?: User;
}
export interface Unused { a: 1 }
`;
