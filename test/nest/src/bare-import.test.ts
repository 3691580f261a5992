// Nothing here gives Nest a package, and only the pipe is imported, so a bundler keeps no more than it is told to.
import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { ClassSerializerInterceptor, Controller, Get } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import { OmitType } from '@nestjs/mapped-types';
import { Exclude } from 'class-transformer';
import { Int64, JsonContract, JsonIgnore, JsonProperty } from 'classwire';
import { JsonBodyPipe } from 'classwire/nestjs';
import { platforms, serve } from './serve.js';

class User {
  id = 1;
  name = 'A';
  @JsonIgnore hash: string = 'h';
  @Exclude() pin: string = 'p';
}
class Anonymous extends OmitType(User, ['id']) {}

@JsonContract()
class Order {
  @JsonProperty('order_id', Int64) id = 1n;
  margin = 0.2;
}

@Controller()
class Routes {
  @Get('user') user() {
    return new User();
  }
  @Get('anonymous') anonymous() {
    return new Anonymous();
  }
  @Get('order') order() {
    return new Order();
  }
  @Get('map') map() {
    return new Map([['a', new User()]]);
  }
  @Get('maps') maps() {
    return [new Map([['a', new Map([['b', 1]])]])];
  }
}

for (const platform of platforms) {
  describe(`a bare interceptor beside our pipe, on ${platform}`, () => {
    const call = serve({ controllers: [Routes] }, platform, (app) =>
      app.useGlobalPipes(new JsonBodyPipe()).useGlobalInterceptors(new ClassSerializerInterceptor(app.get(Reflector))),
    );
    for (const [path, text] of Object.entries({
      user: '{"id":1,"name":"A"}',
      anonymous: '{"name":"A"}',
      order: '{"order_id":1}',
      map: '{"a":{"id":1,"name":"A"}}',
      maps: '[{"a":{"b":1}}]',
    }))
      test(path, async () => assert.equal((await call(`GET /${path}`)).text, text));
  });
}
