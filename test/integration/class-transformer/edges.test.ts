// @alone
import 'reflect-metadata';
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import path from 'node:path';
import * as theirs from 'class-transformer';
import { Exclude, Expose, Transform, Type } from 'class-transformer';
import { JsonIgnore, JsonProperty, fromPlain, toPlain } from 'classwire';
import * as ours from 'classwire/class-transformer';
import { createTransformerPackage } from 'classwire/nestjs';
import { describe, expect, onTestFinished, test, vi } from 'vitest';

const keep = await createTransformerPackage({ mismatches: 'keep' });

/** Each way to run class-transformer's decorators: reading, then writing. */
const ways = Object.entries({
  keep: [keep.plainToInstance, keep.classToPlain],
  refuse: [ours.plainToInstance, ours.instanceToPlain],
  adopted: [fromPlain, toPlain],
}) as [
  string,
  [(type: new () => object, plain: object, options?: object) => any, (value: unknown, options?: object) => any],
][];

describe.each(ways)('%s', (_, [read, write]) => {
  class Grouped {
    @Expose({ groups: [] }) empty = 'e';
    @Expose({ groups: ['a'] }) named = 'n';
    @Transform(({ value }) => `${value}!`, { groups: [] }) loud = 'l';
  }
  class Mixed extends Grouped {
    @JsonIgnore hash = 'h';
  }

  test.each([{}, { groups: [] }, { groups: ['a'] }, { groups: ['b'] }])(
    'an empty list of groups counts as in class-transformer, under %j',
    (options) => {
      const plain = { empty: 'x', named: 'x', loud: 'x' };
      for (const type of [Grouped, Mixed]) {
        expect(write(new type(), options)).toEqual(theirs.instanceToPlain(new Grouped(), options));
        expect(read(type, plain, options)).toMatchObject({ ...theirs.plainToInstance(Grouped, plain, options) });
      }
    },
  );

  test('a discriminator with no subTypes gives the declared class', () => {
    class Photo {
      file = '';
      @Exclude() hash = 'h';
    }
    class Album {
      @Type(() => Photo, { discriminator: { property: 'kind', subTypes: [] } }) cover?: Photo;
      @Type(() => Photo, { discriminator: { property: 'kind', subTypes: [] } }) pages?: Photo[];
    }
    const plain = () => ({ cover: { kind: 'x', file: 'a' }, pages: [{ file: 'b' }] });
    const album = read(Album, plain());
    expect(album).toStrictEqual(theirs.plainToInstance(Album, plain()));
    expect(write(album)).toEqual({ cover: { file: 'a' }, pages: [{ file: 'b' }] });
  });

  test('the decorators of a second copy of class-transformer count, though it loads late', () => {
    const folder = mkdtempSync(path.join(tmpdir(), 'classwire-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const require = createRequire(import.meta.url);
    const copy = path.join(folder, 'node_modules/class-transformer/cjs');
    cpSync(path.dirname(require.resolve('class-transformer')), copy, { recursive: true });
    const other = require(copy) as typeof theirs;
    class User {
      name = 'A';
      @other.Exclude() hash = 'h';
    }
    expect(theirs.instanceToPlain(new User())).toHaveProperty('hash');
    expect(write(new User())).toEqual({ name: 'A' });
    expect(read(User, { hash: 'x' }).hash).toBe('h');
  });
});

test.each<theirs.ClassTransformOptions | undefined>([
  undefined,
  { excludePrefixes: ['_'] },
  { strategy: 'excludeAll' },
  { excludeExtraneousValues: true },
])("'keep' writes a Map as class-transformer does, wherever it stands, with %j", async (options) => {
  const map = () =>
    new Map<unknown, unknown>([
      ['_a', 1],
      ['2', new Map([['b', new Map([['c', 3]])]])],
    ]);
  const places: (() => any)[] = [map, () => [map()], () => ({ map: map() }), () => Promise.resolve(map())];
  for (const make of places)
    expect(await keep.classToPlain(make(), options)).toEqual(await theirs.instanceToPlain(make(), options));
});

test("a toJSON that calls class-transformer's function shows nothing that our rules hide", () => {
  class Base {
    toJSON() {
      return theirs.instanceToPlain(this);
    }
  }
  class User {
    name = 'A';
    @JsonIgnore hash = 'h';
  }
  class Session extends Base {
    user = new User();
    others = [{ user: new User() }];
    byName = new Map([['a', new User()]]);
  }
  class Typed extends Session {
    @JsonProperty('n') name = 'n';
  }
  for (const [, [, write]] of ways)
    for (const session of [new Session(), new Typed()]) {
      expect(write(session)).toMatchObject({ user: { name: 'A' }, byName: { a: { name: 'A' } } });
      expect(JSON.stringify(write(session))).not.toContain('hash');
    }
});

test('a time with no offset is local, however many objects have been read', () => {
  vi.stubEnv('TZ', 'Asia/Tokyo');
  onTestFinished(() => void vi.unstubAllEnvs());
  class Visit {
    @Type(() => Date) at!: Date;
    @Type(() => Date) day!: Date;
  }
  class Mixed extends Visit {
    @JsonIgnore hash = 'h';
  }
  const plain = { at: '2024-03-10T08:00:00', day: '2024-03-10' };
  for (const type of [Visit, Mixed]) {
    const visits = ours.plainToInstance(type, new Array(1000).fill(plain));
    expect(new Set(visits.map(({ at, day }) => `${at.toISOString()} ${day.toISOString()}`))).toEqual(
      new Set(['2024-03-09T23:00:00.000Z 2024-03-10T00:00:00.000Z']),
    );
  }
});

// test/nest runs the real helpers through esbuild. Other tools leave these forms, with `e` for the source.
const INLINED =
  '!function(t,e,r=t=>!0){try{const a=new e;Object.getOwnPropertyNames(a).filter(e=>void 0!==a[e]).filter(t=>r(t)).forEach(e=>{t[e]=a[e]})}catch{}}';

test.each([
  ['put in place of its call', `return class{constructor(){${INLINED}(this,e,r)}}`],
  ['called through a module', `const m={Ab:${INLINED.slice(1)}};return class{constructor(){(0,m.Ab)(this,e,r)}}`],
])("Nest's OmitType keeps our rules with its helper %s", (_, source) => {
  class User {
    id = 1;
    name = 'A';
    @JsonIgnore hash = 'h';
  }
  const Omitted = new Function('e', 'r', source)(User, (key: string) => key !== 'id') as new () => object;
  expect(toPlain(new (class extends Omitted {})())).toEqual({ name: 'A' });
});
