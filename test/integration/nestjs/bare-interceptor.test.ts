// @isolated
import { ClassSerializerInterceptor, Controller, Get, SerializeOptions, UseInterceptors } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import { Exclude, Expose, Type, instanceToPlain } from 'class-transformer';
import { DateOnly, JsonElement, JsonIgnore, JsonNumber, JsonObject, JsonProperty } from 'classwire';
import { JsonSerializerInterceptor, transformerPackage } from 'classwire/nestjs';
import { describe, expect, test } from 'vitest';
import { serveController } from './serve.js';

class Person {
  @JsonProperty('first_name') firstName = 'A';
  @Exclude() token = 't';
}
class User extends Person {
  @JsonIgnore hash = 'h';
  @JsonProperty({ ignore: 'writing' }) password = 'p';
  @JsonProperty({ groups: ['admin'] }) notes = 'n';
}
@JsonObject({ members: 'decorated' })
class Card {
  @JsonProperty last = '42';
  number = '4242';
}
class Team {
  @Type(() => Person) lead = new User();
  @Type(() => User) raw = { firstName: 'B', hash: 'h' };
  @Expose() get cards() {
    return new Map([['a', new Card()]]);
  }
}
class View {}
class Diary {
  @JsonProperty('on', DateOnly) day = new DateOnly(2024, 3, 10);
}
class Price {
  @JsonProperty('unit_price', JsonElement) unitPrice: unknown = new JsonNumber('1.10');
}

@Controller()
class Routes {
  @Get('users') users() {
    return [new User()];
  }
  @Get('admin') @SerializeOptions({ groups: ['admin'] }) admin() {
    return new User();
  }
  @Get('team') team() {
    return { team: new Team() };
  }
  @Get('view') @SerializeOptions({ type: View }) view() {
    return new User();
  }
  @Get('diary') diary() {
    return new Diary();
  }
  @Get('prices') @UseInterceptors(new JsonSerializerInterceptor()) prices() {
    return [new Price()];
  }
  @Get('day') @UseInterceptors(new JsonSerializerInterceptor()) day() {
    return new DateOnly(2024, 3, 10);
  }
  @Get('typed') @SerializeOptions({ type: Price }) @UseInterceptors(new JsonSerializerInterceptor()) typed() {
    return { unitPrice: 2 };
  }
}

describe('a ClassSerializerInterceptor that nothing gave a package', () => {
  const call = serveController(Routes, (app) =>
    app.useGlobalInterceptors(new ClassSerializerInterceptor(app.get(Reflector))),
  );

  test.each([
    ['/users', [{ firstName: 'A' }]],
    ['/admin', { firstName: 'A', notes: 'n' }],
    ['/team', { team: { lead: { firstName: 'A' }, raw: { firstName: 'B' }, cards: { a: { last: '42' } } } }],
    ['/view', { firstName: 'A' }],
  ])('sends nothing that our rules hide in %s', async (path, expected) => {
    expect((await call(path)).json()).toEqual(expected);
  });

  test("keeps class-transformer's names and forms", async () => {
    expect((await call('/diary')).text).toBe(JSON.stringify(instanceToPlain(new Diary())));
  });

  test.each([
    ['/prices', '[{"unit_price":1.10}]'],
    ['/day', '"2024-03-10"'],
    ['/typed', '{"unit_price":2}'],
  ])('leaves alone what our interceptor has written for %s', async (path, expected) => {
    expect((await call(path)).text).toBe(expected);
  });
});

describe('one that is made before another with a package of ours', () => {
  const call = serveController(Routes, (app) => {
    app.useGlobalInterceptors(new ClassSerializerInterceptor(app.get(Reflector)));
    return new ClassSerializerInterceptor(app.get(Reflector), { transformerPackage });
  });

  test('gets that package from Nest', async () => {
    expect((await call('/users')).text).toBe('[{"first_name":"A"}]');
  });
});
