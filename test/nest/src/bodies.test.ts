// The manual's step 2, with bodies that are no JSON.
import assert from 'node:assert/strict';
import { after, before, test } from 'node:test';
import type { INestApplication } from '@nestjs/common';
import { Body, Controller, DefaultValuePipe, Module, Post, UseInterceptors, ValidationPipe } from '@nestjs/common';
import { type NestExpressApplication, NoFilesInterceptor } from '@nestjs/platform-express';
import { Type } from 'class-transformer';
import { IsInt, IsOptional, IsString, MinLength } from 'class-validator';
import { Int64, JsonProperty } from 'classwire';
import { JsonBodyPipe, JsonQueryPipe, JsonSerializerInterceptor, createTransformerPackage } from 'classwire/nestjs';
import { create } from './serve.js';

class Note {
  // It stands first, so that the keys have one order whether or not the build defines the other fields.
  role: string = 'user';
  @IsOptional() @MinLength(2) title?: string;
  @IsOptional() @IsString({ each: true }) tags?: string[];
  @IsOptional() @Type(() => Number) @IsInt() count?: number;
  @JsonProperty(Int64) id?: bigint;
}

const options = { whitelist: true };
const transformerPackage = createTransformerPackage({ mismatches: 'keep' });
const validating = () => new ValidationPipe({ expectedType: Note, transform: true });

@Controller()
class Notes {
  @Post('plain') plain(@Body() note: Note) {
    return note;
  }
  @Post('form') @UseInterceptors(NoFilesInterceptor()) form(
    @Body(new JsonQueryPipe(Note, options), validating()) note: Readonly<Note>,
  ) {
    return note;
  }
  @Post('maybe') maybe(
    @Body(new DefaultValuePipe({}), new JsonBodyPipe(Note, options), validating()) note: Readonly<Note>,
  ) {
    return note;
  }
}
@Module({ controllers: [Notes] })
class AppModule {}

let app: INestApplication;
before(async () => {
  app = await create(AppModule, 'express');
  (app as NestExpressApplication).useBodyParser('raw', { type: 'application/json' });
  app.useGlobalPipes(
    new JsonBodyPipe(options),
    new JsonQueryPipe(options),
    new ValidationPipe({ transformerPackage, transform: true }),
  );
  app.useGlobalInterceptors(new JsonSerializerInterceptor());
  await app.listen(0, '127.0.0.1');
});
after(() => app.close());

async function post(path: string, body?: RequestInit['body']) {
  const response = await fetch(`${await app.getUrl()}/${path}`, { method: 'POST', body });
  return response.ok ? response.text() : response.status;
}
const json = (text: string) => new Blob([text], { type: 'application/json' });

test("the raw parser keeps every digit, and leaves Nest's parser for forms in place", async () => {
  assert.equal(await post('plain', json('{"id":9007199254740993}')), '{"role":"user","id":9007199254740993}');
  assert.equal(JSON.parse(String(await post('plain', new URLSearchParams('title=ab')))).title, 'ab');
});

test('a form is read by its own pipes, multipart or not', async () => {
  const fields = new URLSearchParams('title=ab&tags=x&count=&role=admin');
  const multipart = new FormData();
  fields.forEach((value, name) => multipart.append(name, value));
  for (const body of [fields, multipart]) {
    const { count, ...note } = JSON.parse(String(await post('form', body)));
    assert.deepEqual([note, count ?? null], [{ title: 'ab', tags: ['x'], role: 'user' }, null]);
  }
  assert.equal(await post('form', new URLSearchParams('title=a')), 400);
});

test('a body may be left out', async () => {
  assert.equal(await post('maybe'), '{"role":"user"}');
  assert.equal(
    await post('maybe', json('{"id":9007199254740993,"role":"admin"}')),
    '{"role":"user","id":9007199254740993}',
  );
  assert.equal(await post('maybe', json('{"title":"a"}')), 400);
});
