import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import path from 'node:path';
import { test } from 'node:test';
import SwaggerParser from '@apidevtools/swagger-parser';
import { Body, Controller, Get, Module, Param, Patch, Post, Query } from '@nestjs/common';
import * as swagger from '@nestjs/swagger';
import { ApiProperty } from '@nestjs/swagger';
import { Ajv } from 'ajv';
import formats from 'ajv-formats';
import { IsString } from 'class-validator';
import { DateOnly, Int64, JsonIgnore, JsonProperty, JsonRequired } from 'classwire';
import { JsonBodyPipe, PartialType, PickType, withWireSchemas } from 'classwire/nestjs';
import { createApp } from './example/step-2.js';
import { describeApi } from './example/swagger.js';
import { create, listen, platforms } from './serve.js';

const check = (document: object) => SwaggerParser.validate(structuredClone(document) as never);
const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });
const json = (holder: any) => holder.content['application/json'].schema;

test("the example's requests and responses fit its document", async (t) => {
  const app = await createApp();
  t.after(() => app.close());
  const document: any = describeApi(app);
  await check(document);
  const ajv = new Ajv({ strict: false });
  (formats as unknown as (to: Ajv) => void)(ajv);
  const fits = (schema: object, text: string) =>
    ajv.validate({ ...schema, components: document.components }, JSON.parse(text));

  const call = await listen(app);
  const order = '{"id":9007199254740993,"lines":[{"sku":"tea","quantity":2}]}';
  const patched = `${order.slice(0, -1)},"deliver_on":"2024-03-10"}`;
  for (const [request, route, body, expected] of [
    ['POST /orders', '/orders', order, order],
    ['PATCH /orders/9007199254740993', '/orders/{id}', '{"deliver_on":"2024-03-10"}', patched],
    ['GET /orders?sku=tea&limit=1', '/orders', undefined, `{"items":[${patched}],"total":1}`],
    ['GET /orders?sku=coffee', '/orders', undefined, '{"items":[],"total":0}'],
  ] as const) {
    const operation = document.paths[route][request.split(' ')[0].toLowerCase()];
    const { status, text } = await call(request, body);
    assert.deepEqual(JSON.parse(text), JSON.parse(expected));
    assert.ok(fits(json(operation.responses[status]), text), ajv.errorsText());
    assert.ok(!body || fits(json(operation.requestBody), body), ajv.errorsText());
  }
  assert.ok(!fits(json(document.paths['/orders'].post.requestBody), '{"lines":[]}'));
  assert.ok(!fits(json(document.paths['/orders'].post.responses[201]), '{"id":1,"deliver_on":"soon"}'));
  assert.deepEqual(document.paths['/orders'].get.parameters.map(({ name }: any) => name).sort(), ['limit', 'sku']);
  assert.deepEqual(Object.keys(document.components.schemas.Customer.properties), ['email', 'password']);
  assert.equal((await call('GET /orders?limit=101')).status, 400);
});

test("the paths by which Swagger's compiler plug-in imports a value class can be resolved", () => {
  const { resolve } = createRequire(path.resolve('main.js'));
  const values = ['date-only', 'date-time', 'date-time-offset', 'json-number', 'time-only', 'time-span'];
  for (const name of [...values.map((value) => `values/${value}`), 'problem-details'])
    for (const file of [`cjs/${name}`, `esm/${name}`, `esm/${name}.js`])
      assert.ok(resolve(`classwire/dist/${file}`).endsWith(path.normalize(`${file.replace('.js', '')}.js`)));
  assert.throws(() => resolve('classwire/dist/cjs/values/calendar'), { code: 'ERR_PACKAGE_PATH_NOT_EXPORTED' });
});

class Tag {
  @ApiProperty({ description: 'Shown as it is' }) tagName: string = '';
}
@swagger.ApiSchema({ name: 'Person', description: 'Someone' })
class User {
  @ApiProperty({ description: 'Given name', example: 'Ada', minLength: 1 }) @JsonRequired firstName!: string;
  @ApiProperty({ description: 'Birthday' }) @JsonProperty(DateOnly) bornOn!: DateOnly;
  @ApiProperty() @IsString() @JsonProperty({ ignore: 'writing' }) password!: string;
  @ApiProperty() @JsonIgnore hash!: string;
  @ApiProperty({ enum: ['a', 'b'] }) role: string = 'a';
  @ApiProperty({ type: () => [Tag] }) tags: Tag[] = [];
  @swagger.ApiHideProperty() @JsonProperty(Int64) internal = 0n;
}
class UserPatch extends PartialType(PickType(User, ['firstName', 'role'])) {}
class Search {
  @ApiProperty({ description: 'How many', maximum: 50 }) pageSize: number = 10;
  @JsonRequired @JsonProperty(DateOnly) bornAfter!: DateOnly;
}

@Controller('users')
class Users {
  @Post() @swagger.ApiCreatedResponse({ type: User, description: 'Made' }) async create(@Body() user: User) {
    return user;
  }
  @Post('many') many(@Body(new JsonBodyPipe([Tag])) tags: Tag[]) {
    return tags.length;
  }
  @Patch(':id') update(@Param('id') id: string, @Body() patch: UserPatch) {
    return [id, patch];
  }
  @Get() @swagger.ApiOkResponse({ type: [User] }) list(@Query() search: Search) {
    return [search];
  }
}
@Module({ controllers: [Users] })
class AppModule {}

for (const platform of platforms) {
  test(`a document has the wire form and the user's words, on ${platform}`, async (t) => {
    const app = (await create(AppModule, platform)).setGlobalPrefix('api');
    t.after(() => app.close());
    const documentIn = (version: string) => {
      const config = new swagger.DocumentBuilder().setOpenAPIVersion(version).build();
      const written = swagger.SwaggerModule.createDocument(app, config, { operationIdFactory: (_, method) => method });
      const before = structuredClone(written);
      const document = withWireSchemas(app, written, { naming: 'snake_case' });
      assert.deepEqual(structuredClone(written), before);
      return document as any;
    };
    const [document, modern] = [documentIn('3.0.0'), documentIn('3.1.0')];
    await Promise.all([check(document), check(modern)]);

    const { schemas } = document.components;
    assert.deepEqual(Object.keys(schemas).sort(), ['Person', 'PersonOutput', 'Tag', 'UserPatch']);
    // In Swagger 11 the decorator leaves no trace, and is only for the compiler plug-in.
    const isHidden = Reflect.getMetadataKeys(User.prototype, 'internal').some((key) => key.startsWith('swagger/'));
    for (const { properties } of [schemas.Person, schemas.PersonOutput]) {
      assert.equal('internal' in properties, !isHidden);
      delete properties.internal;
    }
    const firstName = { type: 'string', description: 'Given name', example: 'Ada', minLength: 1 };
    const shown = {
      first_name: firstName,
      born_on: { type: 'string', format: 'date', description: 'Birthday' },
      role: { type: 'string', enum: ['a', 'b'] },
      tags: { type: 'array', items: ref('Tag') },
    };
    assert.deepEqual(schemas.Person, {
      type: 'object',
      description: 'Someone',
      properties: { ...shown, password: { type: 'string' } },
      required: ['first_name', 'born_on', 'password', 'role', 'tags'],
    });
    assert.deepEqual(Object.keys(schemas.PersonOutput.properties).sort(), Object.keys(shown).sort());
    assert.deepEqual(schemas.UserPatch, { type: 'object', properties: { first_name: firstName, role: shown.role } });
    assert.deepEqual(modern.components.schemas.Person.properties.born_on.type, 'string');

    const { post, get } = document.paths['/api/users'];
    assert.deepEqual([json(post.requestBody), json(post.responses[201])], [ref('Person'), ref('PersonOutput')]);
    assert.deepEqual(json(get.responses[200]), { type: 'array', items: ref('PersonOutput') });
    assert.deepEqual(json(document.paths['/api/users/many'].post.requestBody), { type: 'array', items: ref('Tag') });
    assert.deepEqual(
      get.parameters.toSorted((a: any, b: any) => a.name.localeCompare(b.name)),
      [
        { name: 'born_after', in: 'query', required: true, schema: { type: 'string', format: 'date' } },
        {
          name: 'page_size',
          in: 'query',
          required: true,
          description: 'How many',
          schema: { type: 'number', maximum: 50 },
        },
      ],
    );
  });
}
