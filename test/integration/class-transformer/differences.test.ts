import { Address, Album, Atlas, Landscape, Photo, Search, User } from './models.js';
import { readFileSync } from 'node:fs';
import * as theirs from 'class-transformer';
import { Exclude, Expose, Transform, Type } from 'class-transformer';
import { JsonError } from 'classwire';
import * as ours from 'classwire/class-transformer';
import { expect, test } from 'vitest';

type Library = Pick<typeof ours, 'plainToInstance' | 'instanceToPlain' | 'instanceToInstance'>;

class Event {
  @Expose() at!: Date;
  @Expose() place!: Address;
  count = 0;
}
class Secret extends Address {
  @Exclude() code = 'c';
}
class Price {
  #cents = 150;
  toJSON() {
    return this.#cents / 100;
  }
}
class Cart {
  @Type(() => Address) address?: Address;
  @Type(() => Date) @Transform(({ value }) => value?.getTime(), { toPlainOnly: true }) at?: Date;
  @Transform(({ value }) => JSON.parse(value), { toClassOnly: true }) filter?: unknown;
  @Expose({ name: 'pass' }) @Exclude({ toClassOnly: true }) password?: string;
  other: unknown;
}
class Pair {
  @Transform(({ obj }) => (obj.b = 9)) a = 0;
  b = 0;
}
const cart = (members: Partial<Cart>) => Object.assign(new Cart(), members);
const album = (cover: Photo) => Object.assign(new Album(), { cover });

/** The first cell of the row in the manual, what to do, class-transformer's outcome, and ours. */
const rows: [string, (library: Library) => unknown, unknown, unknown][] = [
  ['`"x"` for a `number`', (l) => l.plainToInstance(User, { id: 'x' }).id, 'x', 'type $.id'],
  ['`"x"` for a `number`', (l) => l.plainToInstance(Event, { count: 'x' }).count, 'x', 'type $.count'],
  [
    '`"x"` or `""` for `@Type(() => Number)`',
    (l) => l.plainToInstance(Search, { page: 'x' }).page,
    NaN,
    'format $.page',
  ],
  ['`"x"` or `""` for `@Type(() => Number)`', (l) => l.plainToInstance(Search, { page: '' }).page, 0, 'format $.page'],
  [
    '`"9007199254740993"` for `@Type(() => Number)`',
    (l) => l.plainToInstance(Search, { page: '9007199254740993' }).page,
    2 ** 53,
    'range $.page',
  ],
  [
    '`"false"` or `"0"` for `@Type(() => Boolean)`',
    (l) => l.plainToInstance(Search, { exact: 'false' }).exact,
    true,
    false,
  ],
  ['`"no"` for `@Type(() => Boolean)`', (l) => l.plainToInstance(Search, { exact: 'no' }).exact, true, 'type $.exact'],
  [
    '`{}` for `@Type(() => String)`',
    (l) => l.plainToInstance(Search, { term: {} }).term,
    '[object Object]',
    'type $.term',
  ],
  [
    '`"soon"` or `"01/02/2024"` for a `Date`',
    (l) => l.plainToInstance(Search, { after: 'soon' }).after?.getTime(),
    NaN,
    'format $.after',
  ],
  ['A scalar where a class is declared', (l) => l.plainToInstance(Cart, { address: 5 }).address, 5, 'type $.address'],
  ['A scalar where a class is declared', (l) => l.plainToInstance(Cart, 5), 5, 'type $'],
  [
    'A scalar where a class is declared',
    (l) => l.instanceToPlain(cart({ address: 5 as never })).address,
    5,
    'type $.address',
  ],
  [
    'An array for one item, or the reverse',
    (l) => l.plainToInstance(Cart, { address: [] }).address,
    [],
    'type $.address',
  ],
  ['An array for one item, or the reverse', (l) => l.plainToInstance(Search, { ids: 1 }).ids, 1, 'type $.ids'],
  [
    'An emitted `Date` or class with no `@Type`',
    (l) => Object.values(l.plainToInstance(Event, { at: '2024-03-10', place: {} })).map((value) => value.constructor),
    [String, Object, Number],
    [Date, Address, Number],
  ],
  [
    'An unknown or missing tag',
    (l) => l.plainToInstance(Album, { cover: { kind: 'x' } }).cover?.constructor,
    Photo,
    'discriminator $.cover.kind',
  ],
  [
    'A tag in the input or on an instance',
    (l) => {
      const [plain, cover] = [{ kind: 'landscape' }, new Landscape()];
      l.plainToInstance(Album, { cover: plain });
      l.instanceToPlain(album(cover));
      return ['kind' in plain, 'kind' in cover];
    },
    [false, true],
    [true, false],
  ],
  [
    'A tag that is not exposed, under an allow-list',
    (l) => l.instanceToPlain(album(new Landscape()), { excludeExtraneousValues: true }).cover.kind,
    undefined,
    'landscape',
  ],
  [
    "A subclass's `@Exclude`, where its base is declared",
    (l) => l.instanceToPlain(cart({ address: new Secret() })).address.code,
    'c',
    undefined,
  ],
  ['`@Exclude` on a renamed member', (l) => l.plainToInstance(Cart, { pass: 'p' }).password, 'p', undefined],
  ['Reading `undefined`', (l) => l.plainToInstance(Search, { page: undefined }).page, undefined, 1],
  ['Writing `undefined`', (l) => 'other' in l.instanceToPlain(new Cart()), true, false],
  ['Writing a field that holds a function', (l) => l.instanceToPlain(cart({ other: () => 1 })).other, 1, undefined],
  ['An undecorated class with `toJSON`', (l) => l.instanceToPlain(cart({ other: new Price() })).other, {}, 1.5],
  [
    'An undecorated class with `toJSON`',
    (l) => {
      const other = new Price();
      return l.plainToInstance(Cart, { other }).other === other;
    },
    false,
    true,
  ],
  ['Writing a `RegExp`', (l) => l.instanceToPlain(cart({ other: /a/ })).other, {}, 'unsupported $.other'],
  ['A scalar from a `@Transform`, on writing', (l) => l.instanceToPlain(cart({ at: new Date(5) })).at, new Date(5), 5],
  ['A `@Transform` that throws', (l) => l.plainToInstance(Cart, { filter: '{' }), 'SyntaxError', 'invalid $.filter'],
  ['A `@Transform` that changes a later member in `obj`', (l) => l.plainToInstance(Pair, { a: 1, b: 2 }).b, 9, 2],
  [
    '`$ref` alone, or `$values`, where a class is declared',
    (l) => ({ ...l.plainToInstance(Price, { $ref: '#/a' }) }),
    { $ref: '#/a' },
    'reference $',
  ],
  [
    '`$ref` alone, or `$values`, where a class is declared',
    (l) => ({ ...l.plainToInstance(Price, { $values: [] }) }),
    { $values: [] },
    'reference $',
  ],
  [
    'A cycle, without `enableCircularCheck`',
    (l) => {
      const looped = new Cart();
      return l.instanceToPlain(Object.assign(looped, { other: looped }));
    },
    'RangeError',
    'cycle $.other',
  ],
  [
    'Copying a renamed member',
    (l) => l.instanceToInstance(Object.assign(new Address(), { zip: '1' })).zip,
    undefined,
    '1',
  ],
  [
    'Copying a `Set`, or a subclass at its base',
    (l) => l.instanceToInstance(Object.assign(new Atlas(), { visited: new Set() })).visited.constructor,
    Array,
    Set,
  ],
  [
    'Copying a `Set`, or a subclass at its base',
    (l) => l.instanceToInstance(cart({ address: new Secret(), filter: '1' })).address?.constructor,
    Address,
    Secret,
  ],
  [
    "A renamed member's own key, under `exposeDefaultValues`",
    (l) => l.plainToInstance(Address, { zip: '1' }, { exposeDefaultValues: true }).zip,
    '1',
    undefined,
  ],
  ['A hole in an array', (l) => l.instanceToPlain(cart({ other: new Array(1) })).other, [], [undefined]],
  ['A misspelt option, such as `group`', (l) => l.instanceToPlain({}, { group: ['a'] } as never), {}, 'JsonModelError'],
];

function outcome(action: () => unknown) {
  try {
    return action();
  } catch (error) {
    return error instanceof JsonError ? `${error.issues[0].code} ${error.path}` : (error as Error).name;
  }
}

test.each(rows)('%s', (_, action, before, after) => {
  expect(outcome(() => action(theirs))).toStrictEqual(before);
  expect(outcome(() => action(ours))).toStrictEqual(after);
});

test('the manual lists exactly these differences', () => {
  const manual = readFileSync(new URL('../../../docs/class-transformer.md', import.meta.url), 'utf8');
  const section = manual.split('## Differences')[1].split('\n## ')[0];
  const cells = section.split('\n').flatMap((line) => (line.startsWith('|') ? [line.split('|')[1].trim()] : []));
  expect(cells.slice(2)).toEqual([...new Set(rows.map(([name]) => name))]);
});
