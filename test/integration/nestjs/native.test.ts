// @alone
import { PassThrough, Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import * as nest from '@nestjs/common';
import { Body, Controller, Get, Param, Post, Query, SerializeOptions, UseInterceptors } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import { Exclude, Expose, Transform, Type, plainToInstance } from 'class-transformer';
import { IsString, MinLength, validateSync } from 'class-validator';
import * as c from 'classwire';
import { DateOnly, Int64, JsonIgnore, JsonProperty } from 'classwire';
import * as ours from 'classwire/nestjs';
import { map } from 'rxjs';
import { describe, expect, expectTypeOf, test } from 'vitest';
import { sendAsStream } from '../../../src/integrations/nestjs/reply.js';
import { serveController } from './serve.js';

class User {
  @JsonProperty('first_name') @MinLength(2) firstName?: string;
  @JsonProperty(Int64) id = 9007199254740993n;
  @JsonIgnore hash = 'h';
}
class Login {
  @JsonProperty('user_name') name?: string;
  @IsString() declare password: string;
  @Reflect.metadata('column', true) declare seen: Date;
}
class Search {
  @JsonProperty('page_size') size = 10;
  @Type(() => Number) ids?: number[];
  @Transform(({ value }) => value.split(','), { toClassOnly: true }) tags?: string[];
}
class View {
  @Expose() name?: string;
  @Exclude() password?: string;
  @Expose({ groups: ['admin'] }) email?: string;
  @Expose() joinedAt?: Date;
}
@c.JsonConstructor(['name', String])
class Card {
  constructor(readonly name: string) {}
}
class NativeView {
  @JsonProperty('full_name') name?: string;
  _note = 'n';
  @JsonProperty() get initial(): string {
    return this.name![0];
  }
}
class Entity {
  name = 'Ada';
  @Exclude() pin = 'p';
}
const row = { name: 'Ada', password: 'p', email: 'e', joinedAt: new Date(0) };

@Controller()
class Routes {
  @Post('login') login(@Body() login: Login) {
    return { ...login, seen: login.seen?.getTime() };
  }
  @Post('users') users(@Body(new nest.ParseArrayPipe({ items: User })) users: User[]) {
    return users.map(({ firstName, hash }) => [firstName, hash]);
  }
  @Post('user') create(@Body() user: User) {
    return user;
  }
  @Get('search') search(@Query() search: Search, @Query('other') other: string) {
    return [search, other];
  }
  @Get('id/:id') id(
    @Param('id', new ours.JsonQueryPipe(Int64)) id: bigint,
    @Query('n', new ours.JsonQueryPipe([Number])) n?: number[],
  ) {
    return { id, n };
  }
  @Get('bare') @UseInterceptors(nest.ClassSerializerInterceptor) bare() {
    return new User();
  }
  @Get('exact') @UseInterceptors(new ours.JsonSerializerInterceptor({ references: 'preserveObjects' })) exact() {
    const card = new Card('A');
    return [
      card,
      card,
      new Map([
        [2, c.JsonNumber.parse('1.50')],
        [1, c.JsonNumber.parse('1e400')],
      ]),
    ];
  }
  @Get('day') day() {
    return DateOnly.parse('2024-03-10');
  }
  @Get('view') @SerializeOptions({ type: View }) view() {
    return [row, null];
  }
  @Get('entities') @SerializeOptions({ type: View }) entities() {
    return [new Entity(), Object.assign(new User(), { id: 1n })];
  }
  @Get('admin') @SerializeOptions({ groups: ['admin'] }) admin() {
    return Object.assign(new View(), row, { joinedAt: undefined });
  }
  @Get('native') @SerializeOptions({ type: NativeView }) native() {
    return [row, null];
  }
  @Get('card') @SerializeOptions({ type: Card }) card() {
    return row;
  }
  @Get('prefixed') @SerializeOptions({ type: NativeView, excludePrefixes: ['_'] }) prefixed() {
    return row;
  }
}

describe('our pipes and interceptor, inside an envelope', () => {
  const exceptionFactory = async (issues: readonly c.JsonIssue[]) => new nest.HttpException(issues[0].path, 422);
  const envelope: nest.NestInterceptor = { intercept: (_, next) => next.handle().pipe(map((data) => ({ data }))) };
  const call = serveController(Routes, (app) =>
    app
      .useGlobalPipes(new ours.JsonBodyPipe({ exceptionFactory }), new ours.JsonQueryPipe({ exceptionFactory }))
      .useGlobalPipes(
        new nest.ValidationPipe({
          transformerPackage: ours.createTransformerPackage({ mismatches: 'keep' }),
          transform: true,
        }),
      )
      .useGlobalInterceptors(envelope, new ours.JsonSerializerInterceptor({ naming: 'snake_case' })),
  );

  test.each([
    ['/search?page_size=5&ids=1&tags=a,b&other=x', '[{"page_size":5,"ids":[1],"tags":["a","b"]},"x"]'],
    ['/id/9007199254740993?n=1', '{"id":9007199254740993,"n":[1]}'],
    ['/id/1', '{"id":1}'],
    ['/bare', '{"id":9007199254740993}'],
    ['/exact', '[{"$id":"1","name":"A"},{"$ref":"1"},{"$id":"2","2":1.50,"1":1e400}]'],
    ['/day', '"2024-03-10"'],
    ['/view', '[{"name":"Ada","joined_at":"1970-01-01T00:00:00.000Z"},null]'],
    ['/entities', '[{"name":"Ada"},{"id":1}]'],
    ['/admin', '{"name":"Ada","email":"e"}'],
    ['/native', '[{"full_name":"Ada","_note":"n","initial":"A"},null]'],
    ['/card', '{"name":"Ada"}'],
    ['/prefixed', '{"full_name":"Ada","initial":"A"}'],
  ])('%s', async (path, data) => {
    expect(await call(path)).toMatchObject({ status: 200, text: `{"data":${data}}` });
  });

  test("a field that only another library's decorator shows is a member", async () => {
    const response = await call('/login', '{"user_name":"a","password":"p","seen":"1970-01-01T00:00:01Z","other":1}');
    expect(response.json().data).toEqual({ name: 'a', password: 'p', seen: 1000 });
  });

  test.each([
    ['/search?page_size=x', undefined, 422, '$.page_size'],
    ['/login', '{"password":1}', 422, '$.password'],
    ['/id/x', undefined, 400, [expect.stringMatching(/^\$\.id: expected a whole number/)]],
  ])('%s is refused', async (path, body, statusCode, message) => {
    expect((await call(path, body)).json()).toMatchObject({ statusCode, message });
  });
});

describe('a package, after Nest has made a pipe and an interceptor without it', () => {
  const exceptionFactory = () => new nest.ImATeapotException();
  const transformerPackage = ours.createTransformerPackage({ exceptionFactory });
  const call = serveController(Routes, (app) => {
    app.useGlobalPipes(new nest.ValidationPipe({ transformerPackage, whitelist: true }));
    app.useGlobalInterceptors(new nest.ClassSerializerInterceptor(app.get(Reflector), { transformerPackage }));
    return [new nest.ParseArrayPipe(), new nest.ClassSerializerInterceptor(app.get(Reflector))];
  });

  test('still hides members, and still refuses in its own way', async () => {
    expect((await call('/bare')).text).not.toContain('hash');
    expect((await call('/users', '[{"first_name":"Ada","hash":"x"}]')).json()).toEqual([['Ada', 'h']]);
    expect((await call('/user', '{"first_name":"Ada"}')).json()).toEqual({ first_name: 'Ada' });
    expect((await call('/user', '{"first_name":5}')).status).toBe(418);
  });
});

test.each(['refuse', 'keep'] as const)(
  "under '%s', a view shows nothing that our rules hide in its source",
  async (mismatches) => {
    const { plainToInstance } = await ours.createTransformerPackage({ mismatches });
    expect(plainToInstance(View, new User(), { type: View })).not.toHaveProperty('hash');
    // Anywhere else it is one object being made from another, and no response.
    expect(plainToInstance(View, new User())).toHaveProperty('hash');
  },
);

describe("a view with rules of ours gets its source's hidden member only if it decorates it", () => {
  @c.JsonContract()
  class Account {
    @JsonProperty(Number) id = 1;
    @JsonIgnore hash = 'h';
    @JsonProperty({ type: String, groups: ['admin'] }) notes = 'n';
    pin = 'p';
    token = 't';
    code = 'c';
  }
  class Summary {
    id = 0;
    hash? = '';
    notes? = '';
    @JsonProperty(String) pin = '';
    @Expose() token = '';
    @JsonProperty(String) @Transform(({ value }) => value) code = '';
  }
  @Controller()
  class Accounts {
    @Get('one') @SerializeOptions({ type: Summary }) one() {
      return new Account();
    }
    @Get('admin') @SerializeOptions({ type: Summary, groups: ['admin'] }) admin() {
      return new Account();
    }
  }
  const nests = (mismatches: 'keep' | 'refuse') =>
    new nest.ClassSerializerInterceptor(new Reflector(), {
      transformerPackage: ours.createTransformerPackage({ mismatches }),
    });

  describe.each([
    ['keep', () => nests('keep')],
    ['refuse', () => nests('refuse')],
    ['our interceptor', () => new ours.JsonSerializerInterceptor()],
  ])('under %s', (_, interceptor) => {
    const call = serveController(Accounts, (app) => app.useGlobalInterceptors(interceptor()));
    const shown = { id: 1, hash: '', notes: '', pin: 'p', token: 't', code: 'c' };

    test('with and without the group', async () => {
      expect((await call('/one')).json()).toEqual(shown);
      expect((await call('/admin')).json()).toEqual({ ...shown, notes: 'n' });
    });
  });
});

test('a wrong option is an error at start-up', () => {
  expect(() => ours.createTransformerPackage({ mismatches: 'drop' as never })).toThrow("must be 'refuse' or 'keep'");
  expect(() => new ours.JsonQueryPipe({ exceptionFactory: 1 as never })).toThrow('exceptionFactory must be a function');
  expect(() => new ours.JsonQueryPipe(User, 1 as never)).toThrow('JsonQueryPipe: the options must be an object');
});

test('a stream that Nest would turn into JSON is sent as its bytes', async () => {
  const items = Readable.from(['a', '', Buffer.from('b'), { c: 1 }]);
  const reply = Object.assign(new PassThrough(), {
    statusCode: 200,
    getHeader() {},
    header() {},
    send() {},
    json(_: unknown) {},
  });
  sendAsStream(reply, items, JSON.stringify);
  reply.json(items);
  expect(await text(reply)).toBe('ab{"c":1}\n');
});

describe('our mapped types', () => {
  class Base {
    @Transform(({ value }) => `${value}a`, { toClassOnly: true }) @MinLength(3) code: string = 'none';
  }
  class Account extends Base {
    @Transform(({ value }) => `${value}b`, { toClassOnly: true }) declare code: string;
    @Type(() => Number) age?: number;
    @Exclude() hash?: string;
  }
  class Patch extends ours.PartialType(ours.IntersectionType(Account, ours.PickType(User, ['firstName']))) {
    @Transform(({ value }) => `${value}c`, { toClassOnly: true }) declare code?: string;
  }
  const faults = (value: object) => validateSync(value).map(({ property }) => property);

  test('mean the same to classwire and to class-transformer', () => {
    const plain = { code: '', age: '3', hash: 'h' };
    const { transformerPackage, createTransformerPackage } = ours;
    const packages = [{ plainToInstance }, transformerPackage, createTransformerPackage({ mismatches: 'keep' })];
    for (const patch of [
      c.fromPlain(Patch, plain),
      ...packages.map((one) => (one as typeof transformerPackage).plainToInstance(Patch, plain)),
    ])
      expect(patch).toEqual({ code: 'abc', age: 3 });
    expectTypeOf(new Patch().firstName).toEqualTypeOf<string | undefined>();
    expectTypeOf(new (ours.OmitType(Account, ['hash', 'age']))()).toEqualTypeOf<{ code: string }>();
  });

  test('are validated as their sources are', () => {
    expect(faults(new Patch())).toEqual([]);
    expect(faults(Object.assign(new Patch(), { code: null, firstName: 'A' }))).toEqual(['firstName']);
    const Strict = ours.PartialType(Account, { skipNullProperties: false });
    expect([faults(new Strict()), faults(Object.assign(new Strict(), { code: null }))]).toEqual([[], ['code']]);
    expect(faults(new (ours.OmitType(ours.IntersectionType(User, Login), ['password']))())).toEqual(['firstName']);
  });
});
