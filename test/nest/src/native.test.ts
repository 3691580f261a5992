import assert from 'node:assert/strict';
import { Readable } from 'node:stream';
import { describe, test } from 'node:test';
import * as nest from '@nestjs/common';
import { Body, Controller, Get, Param, Post, Query, SerializeOptions, UseInterceptors } from '@nestjs/common';
import { APP_INTERCEPTOR, Reflector } from '@nestjs/core';
import * as mapped from '@nestjs/mapped-types';
import * as swagger from '@nestjs/swagger';
import { Exclude, Expose, Transform, plainToInstance } from 'class-transformer';
import { IsString, MinLength, validateSync } from 'class-validator';
import { DateOnly, Int64, JsonIgnore, JsonObject, JsonProperty, JsonRequired, deserialize, serialize } from 'classwire';
import { adoptClassTransformer } from 'classwire/class-transformer';
import * as ours from 'classwire/nestjs';
import { map } from 'rxjs';
import { platforms, serve } from './serve.js';

class User {
  @JsonRequired @JsonProperty('first_name') @IsString() firstName!: string;
  @JsonIgnore isAdmin?: boolean;
  @JsonIgnore hash?: string = 'h';
  @JsonProperty(DateOnly) born?: DateOnly;
}
class Update extends mapped.PartialType(User) {}

class Login {
  @JsonProperty('user_name') name!: string;
  @IsString() password!: string;
  @swagger.ApiProperty() device!: string;
}
class OurUpdate extends ours.PartialType(Login) {}

class Search {
  @JsonProperty('page_size') size: number = 10;
  @JsonProperty([Int64]) ids?: bigint[];
  @JsonProperty(() => Range) range?: object;
}
class Range {
  @JsonProperty(DateOnly) from?: DateOnly;
}
class Key {
  @JsonProperty(Int64) id!: bigint;
}

class View {
  @Exclude() password!: string;
  @Expose({ groups: ['admin'] }) email!: string;
}
class NativeView {
  @JsonProperty('first_name') firstName!: string;
}
const user = () => Object.assign(new User(), { firstName: 'A' });
const row = { firstName: 'A', password: 'p', email: 'e' };

@Controller()
class Users {
  @Post('update') update(@Body() update: Update) {
    return { update, isAdmin: update.isAdmin ?? false, name: update.firstName };
  }
  @Post('login') login(@Body() login: Login) {
    return login;
  }
  @Post('ours') ours(@Body() update: OurUpdate) {
    return update;
  }
  @Post('many') many(@Body(new nest.ParseArrayPipe({ items: User })) users: User[]) {
    return users.map(({ firstName, isAdmin }) => ({ firstName, isAdmin }));
  }
  @Get('search/:id') search(@Query() search: Search, @Param() key: Key) {
    return [search, key];
  }
  @Get('user') user() {
    return user();
  }
  @Get('bare') @UseInterceptors(nest.ClassSerializerInterceptor) bare() {
    return user();
  }
  @Get('view') @SerializeOptions({ type: View }) view() {
    return row;
  }
  @Get('native-view') @SerializeOptions({ type: NativeView }) nativeView() {
    return [row];
  }
  @Get('day') day() {
    return DateOnly.parse('2024-03-10');
  }
  @Get('strings') strings() {
    return Readable.from(['a', '', 'b']);
  }
  @Get('lines') async *lines() {
    yield user();
  }
}

const envelope: nest.NestInterceptor = { intercept: (_, next) => next.handle().pipe(map((data) => ({ data }))) };

for (const platform of platforms) {
  function application(providers: nest.Provider[], setUp: (app: nest.INestApplication) => void) {
    const call = serve({ controllers: [Users], providers }, platform, setUp);
    return (request: string, body: unknown, status: number, text: string) =>
      test(`${request} ${JSON.stringify(body) ?? ''}`, async () => {
        const response = await call(request, body);
        assert.deepEqual([response.status, response.text], [status, text]);
      });
  }

  describe(`our pipes and interceptor on ${platform}`, () => {
    const exceptionFactory = (issues: readonly { path: string }[]) =>
      new nest.HttpException({ at: issues[0].path }, 422);
    const answers = application([], (app) => {
      const validation = new nest.ValidationPipe({ transformerPackage: ours.transformerPackage, transform: true });
      app.useGlobalPipes(
        new ours.JsonBodyPipe({ exceptionFactory }),
        new ours.JsonQueryPipe({ exceptionFactory }),
        validation,
      );
      app.useGlobalInterceptors(new ours.JsonSerializerInterceptor());
    });
    answers(
      'POST /update',
      { first_name: 'A', isAdmin: true },
      201,
      '{"update":{"first_name":"A"},"isAdmin":false,"name":"A"}',
    );
    answers('POST /update', { born: 'x' }, 422, '{"at":"$.born"}');
    const login = { user_name: 'a', password: 'p', device: 'd' };
    answers('POST /login', login, 201, JSON.stringify(login));
    answers('POST /ours', { password: 'p', device: 'd' }, 201, '{"password":"p","device":"d"}');
    answers('POST /ours', { device: 1 }, 422, '{"at":"$.device"}');
    answers(
      'GET /search/9007199254740993?ids=1&page_size=&range[from]=2024-03-10',
      undefined,
      200,
      '[{"page_size":10,"ids":[1],"range":{"from":"2024-03-10"}},{"id":9007199254740993}]',
    );
    answers('GET /search/1?page_size=x', undefined, 422, '{"at":"$.page_size"}');
    answers('GET /bare', undefined, 200, '{"first_name":"A"}');
    answers('GET /view', undefined, 200, '{"firstName":"A"}');
    answers('GET /native-view', undefined, 200, '[{"first_name":"A"}]');
    answers('GET /day', undefined, 200, '"2024-03-10"');
    answers('GET /strings', undefined, 200, 'ab');
    answers('GET /lines', undefined, 200, '{"first_name":"A"}\n');
  });

  describe(`an envelope around our interceptor on ${platform}`, () => {
    const answers = application([{ provide: APP_INTERCEPTOR, useValue: envelope }], (app) => {
      app.useGlobalPipes(new ours.JsonQueryPipe()).useGlobalInterceptors(new ours.JsonSerializerInterceptor());
    });
    answers('GET /search/9007199254740993', undefined, 200, '{"data":[{"page_size":10},{"id":9007199254740993}]}');
    answers('GET /day', undefined, 200, '{"data":"2024-03-10"}');
  });

  for (const mismatches of ['refuse', 'keep'] as const) {
    describe(`a package that Nest is asked to forget, with '${mismatches}' on ${platform}`, () => {
      const transformerPackage = ours.createTransformerPackage({ mismatches });
      const answers = application([], (app) => {
        app.useGlobalPipes(new nest.ValidationPipe({ transformerPackage, transform: true }));
        app.useGlobalInterceptors(new nest.ClassSerializerInterceptor(app.get(Reflector), { transformerPackage }));
        // As a module that is loaded later would.
        new nest.ParseArrayPipe();
        new nest.ClassSerializerInterceptor(app.get(Reflector));
      });
      answers('GET /user', undefined, 200, '{"first_name":"A"}');
      answers('GET /bare', undefined, 200, '{"first_name":"A"}');
      answers('POST /many', [{ first_name: 'A', isAdmin: true }], 201, '[{"firstName":"A"}]');
      answers(
        'POST /update',
        { first_name: 'A', isAdmin: true },
        201,
        '{"update":{"first_name":"A"},"isAdmin":false,"name":"A"}',
      );
    });
  }
}

for (const [name, helpers] of Object.entries({ mapped, swagger })) {
  const { PartialType, PickType, OmitType, IntersectionType } = helpers as typeof mapped;

  test(`the mapped types of ${name} carry our rules, to any depth`, () => {
    @JsonObject({ naming: 'snake_case' })
    class Paging {
      pageSize: number = 10;
    }
    class Picked extends PickType(User, ['firstName', 'isAdmin']) {}
    class Omitted extends OmitType(User, ['firstName']) {}
    class Both extends PartialType(IntersectionType(Picked, Paging)) {}
    const text = '{"first_name":"A","isAdmin":true,"born":"2024-03-10","page_size":5}';
    const read = [Picked, Omitted, Both].map((type) => deserialize(type, text) as Partial<User>);
    assert.equal(serialize(read), '[{"first_name":"A"},{"born":"2024-03-10"},{"page_size":5,"first_name":"A"}]');
    assert.ok(read.every(({ isAdmin }) => isAdmin === undefined));
    assert.equal(serialize(deserialize(Both, '{}')), '{"page_size":10}');
    assert.throws(() => deserialize(Picked, '{}'), /first_name.*required/);
  });

  test(`a mapped type of ${name} whose source cannot be found is refused`, () => {
    class Fussy {
      @JsonIgnore hash: string;
      constructor(given: { hash: string }) {
        this.hash = given.hash;
      }
    }
    class Patch extends PartialType(Fussy) {}
    assert.throws(() => serialize(new Patch()), /Import PartialType.* from classwire\/nestjs/);
    for (const mismatches of ['keep', 'refuse'] as const) {
      const { plainToInstance } = ours.createTransformerPackage({ mismatches });
      assert.throws(() => plainToInstance(Patch, { hash: 'h' }), /Import PartialType.* from classwire\/nestjs/);
    }
  });
}

class Account {
  @MinLength(2) @Transform(({ value }) => value.trim()) name: string = 'none';
  @Exclude() hash?: string;
}
// In a bundle, the entry finds class-transformer only once all modules have loaded.
if (process.env.BUNDLED) adoptClassTransformer();
const early = plainToInstance(class extends ours.PartialType(Account) {}, { name: ' A ', hash: 'h' });

test('class-transformer and class-validator obey one of our mapped types from the moment it is defined', () => {
  assert.deepEqual({ ...early }, { name: 'A' });
  assert.deepEqual(validateSync(early)[0].constraints, {
    minLength: 'name must be longer than or equal to 2 characters',
  });
});

test("our PartialType treats a member that has only @ApiProperty as Swagger's does", async () => {
  class Profile {
    @swagger.ApiProperty() bio!: string;
    undocumented?: string;
  }
  const pipe = new nest.ValidationPipe({ whitelist: true, transform: true, forbidUnknownValues: true });
  for (const body of [{ bio: 'b', undocumented: 'u' }, {}]) {
    const outcome = (metatype: nest.Type) =>
      pipe.transform(body, { type: 'body', metatype }).then(JSON.stringify, (error) => error.getStatus());
    assert.equal(
      await outcome(class extends ours.PartialType(Profile) {}),
      await outcome(class extends swagger.PartialType(Profile) {}),
    );
  }
});

test("a class that only looks like one of Nest's mapped types is left alone", () => {
  const defaults = { size: 10 };
  const mix = (target: any, from: any) => Object.getOwnPropertyNames(from).forEach((key) => (target[key] = from[key]));
  // As a minifier would leave it, in each build.
  const Paging = new Function('f', 'd', 'return class{constructor(){f(this,d)}}')(mix, defaults);
  assert.equal(serialize(new Paging()), '{"size":10}');
  assert.deepEqual(
    Reflect.ownKeys(defaults).map((key) => [key, Reflect.get(defaults, key)]),
    [['size', 10]],
  );
});
