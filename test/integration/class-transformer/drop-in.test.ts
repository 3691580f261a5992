// @alone
import { Address, Album, Atlas, Landscape, OpenSummary, Search, Summary, User } from './models.js';
import * as theirs from 'class-transformer';
import { Exclude, Expose, Transform, Type } from 'class-transformer';
import { DateOnly, Int32, JsonConverter, JsonIgnore, JsonProperty, converter } from 'classwire';
import { adoptClassTransformer } from 'classwire/class-transformer';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { keeping } from '../../../src/integrations/class-transformer/convert.js';

adoptClassTransformer();

class Tags extends Array<string> {}
class Odd {
  @Expose({ name: 'name' }) first?: string;
  @Expose({ name: 'name', groups: [] }) second?: string;
  @Type(() => Buffer) bytes?: Buffer;
  @Type(() => String) tags?: Tags;
  @Type((help) => (help!.object.name ? Address : help!.newObject.type)) body?: unknown;
  @Expose({ toPlainOnly: true, toClassOnly: true }) count: number = 1;
  @Expose() at?: Date;
  @Expose() place?: Address;
  type? = Search;
  callback = () => 'called';
}

const KEYS =
  'id createdAt deletedBy first_name firstName lastName email password isAdmin role handle nick visits invite address earlier route settings _cache initials greet street zip zip_code geo note cover pages file takenAt visited days first last trail hidden page ids exact term after size tags name second bytes body count at place callback toString';
const key = fc.constantFrom(...KEYS.split(' '));
const scalar = fc.constantFrom(null, 0, 5, '', '5', '.5', 'x', 'false', '2024-03-10', true);
const record = (value: fc.Arbitrary<unknown>, maxKeys: number) =>
  fc.dictionary(key, value, { maxKeys, noNullPrototype: true });
const tagged = fc.record({ kind: fc.constantFrom('landscape', 'portrait'), file: scalar }, { noNullPrototype: true });
const inner = fc.oneof(scalar, tagged, record(scalar, 4));
const anything = record(fc.oneof(inner, fc.array(inner, { maxLength: 2 }), record(inner, 3)), 12);

/** Classes, values and the order of keys. */
function outline(value: unknown): unknown {
  if (typeof value === 'function') return value.name;
  if (typeof value !== 'object' || value === null || value instanceof Date) return value;
  const entries = value instanceof Set || value instanceof Map ? [...value.entries()] : Object.entries(value);
  return [value.constructor.name, ...entries.map(([name, child]) => [outline(name), outline(child)])];
}

function outcome(action: () => unknown) {
  try {
    return outline(action());
  } catch (error) {
    return { failed: (error as Error).message };
  }
}

const optionSets: (theirs.ClassTransformOptions | undefined)[] = [
  undefined,
  { groups: ['admin'], version: 1 },
  { version: 2, exposeUnsetFields: undefined },
  { excludeExtraneousValues: true, exposeDefaultValues: true },
  { strategy: 'excludeAll' },
  { excludePrefixes: ['_', 'zip'], enableCircularCheck: true },
  { enableImplicitConversion: true },
  { ignoreDecorators: true },
  { ignoreDecorators: true, excludeExtraneousValues: true },
  { targetMaps: [{ target: User, properties: { settings: Address } }] },
];

describe.each([User, Album, Atlas, Summary, OpenSummary, Search, Odd])('any data as %o', (type: new () => object) => {
  test.each(optionSets)('is read and written as by class-transformer, with %j', (options) => {
    let compared = 0;
    const same = (before: unknown, action: () => unknown) => {
      // There class-transformer crashes on a null or an unknown class among tagged objects.
      if (type === Album && (before as { failed?: string }).failed) return;
      expect(outcome(action)).toEqual(before);
      compared++;
    };
    const agrees = (plain: object) => {
      const copy = () => structuredClone(plain);
      const read = outcome(() => theirs.plainToInstance(type, copy(), options));
      same(read, () => keeping.toInstance(type, copy(), options));
      const make = () =>
        Object.assign(Array.isArray(read) ? theirs.plainToInstance(type, copy(), options) : new type(), {
          type: undefined,
        });
      same(
        outcome(() => theirs.instanceToPlain(make(), options)),
        () => keeping.toPlain(make(), options),
      );
    };
    fc.assert(fc.property(anything, agrees), { seed: 8, numRuns: 30 });
    expect(compared).toBeGreaterThan(30);
  });
});

test('what JSON cannot hold is treated alike', async () => {
  const looped: Record<string, unknown> = { list: [] };
  (looped.list as unknown[]).push((looped.self = looped));
  const atlas = () =>
    Object.assign(new Atlas(), { byName: new Map([['home', new Address()]]), visited: new Set([new Address()]) });
  const album = () => Object.assign(new Album(), { cover: new Landscape(), pages: [new Landscape()] });
  const values = [
    /a/,
    new Error('e'),
    Buffer.from('a'),
    new URL('a:b'),
    Object.create(null),
    new Map([[1, 2]]),
    looped,
  ];
  const options = { enableCircularCheck: true };
  for (const make of [atlas, album, ...values.map((value) => () => ({ value }))])
    expect(outline(keeping.toPlain(make(), options))).toEqual(outline(theirs.instanceToPlain(make(), options)));
  for (const plain of [{ byName: { home: { zip_code: '1' }, none: null } }, { byName: 5 }, { looped }])
    expect(keeping.toInstance(Atlas, plain, options)).toStrictEqual(theirs.plainToInstance(Atlas, plain, options));
  const promised = keeping.toInstance(User, { address: Promise.resolve({ zip_code: '1' }) }) as User;
  expect(await promised.address).toStrictEqual(theirs.plainToInstance(Address, { zip_code: '1' }));
});

test("it differs only in a Map's values, a null among tagged objects, and depth", () => {
  const user = Object.assign(new User(), { password: 'p' });
  expect(JSON.stringify(theirs.instanceToPlain({ map: new Map([['a', user]]) }))).toContain('password');
  expect(JSON.stringify(keeping.toPlain({ map: new Map([['a', user]]) }))).not.toContain('password');
  expect(keeping.toInstance(Object, { map: new Map([['a', 1]]) })).toEqual({ map: new Map([['a', 1]]) });
  expect(keeping.toInstance(Album, { pages: [null] })).toMatchObject({ pages: [null] });
  expect(() => keeping.toPlain(Object.assign(new Album(), { cover: new Address() }))).toThrow('not among the subTypes');
  const deep = JSON.parse(`${'{"a":'.repeat(600)}1${'}'.repeat(600)}`);
  expect(() => keeping.toInstance(User, deep)).toThrow(/512 levels\.$/);
});

describe('a class with rules of ours', () => {
  @JsonConverter(
    converter(String, { read: (text) => Object.assign(new Code(), { text }), write: (code: any) => code.text }),
  )
  class Code {
    text = '';
  }
  class Member extends Address {
    @JsonProperty('first_name') firstName?: string;
    @JsonProperty(Int32) rank?: number;
    @JsonIgnore hash? = 'h';
    @Type(() => Number) age?: number;
    @Type(() => Search) @Transform(({ value }) => value ?? JSON.parse('{'), { toClassOnly: true }) search?: Search;
    @Exclude() pin?: string;
  }
  class Team {
    @Type(() => Member) members?: Member[];
    @Type(() => Member) byName?: Map<string, Member>;
    @Type(() => Address) home?: Address;
    @Type(() => Object) any?: unknown;
    @Type(() => DateOnly) day?: DateOnly;
    @Type(() => Code) code?: Code;
  }

  test('keeps them, and leaves its other members as class-transformer would', () => {
    const plain = { first_name: 5, hash: 'x', pin: 'p', age: 'x', search: { page: 'x' }, other: { a: 1 } };
    const team = keeping.toInstance(Team, { members: [plain, 'none'], day: '2024-03-10', code: 'c' }) as Team;
    expect(team).toMatchObject({ day: DateOnly.parse('2024-03-10'), code: { text: 'c' } });
    expect(team.members).toMatchObject([
      { firstName: 5, hash: 'h', pin: undefined, age: NaN, search: { page: NaN }, other: { a: 1 } },
      'none',
    ]);
    expect(keeping.toInstance(Member, { first_name: 5 }, { enableImplicitConversion: true })).toMatchObject({
      firstName: '5',
    });
    expect(() => keeping.toInstance(Member, { search: null })).toThrow(SyntaxError);
  });

  test('refuses what does not fit a type that they give', () => {
    const wrong = { rank: 'x' };
    expect(() => keeping.toInstance(Team, { members: [wrong], byName: { a: wrong } })).toThrow(
      /\$\.members\[0\]\.rank: [^]*\$\.byName\.a\.rank: /,
    );
  });

  test('hides its members wherever it stands', () => {
    const member = Object.assign(new Member(), { firstName: 'A' });
    const day = DateOnly.parse('2024-03-10');
    const team = Object.assign(new Team(), { members: [member], home: member, any: [member, day], day });
    const text = JSON.stringify(keeping.toPlain({ team, member, map: new Map([['a', member]]) }));
    expect([text.includes('hash'), text.match(/first_name/g)!.length, text.match(/2024-03-10/g)!.length]).toEqual([
      false,
      4,
      2,
    ]);
  });
});
