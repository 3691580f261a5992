// @alone
// test/nest runs the real @nestjs/swagger. Here a document is given as it would make one, to reach the rarer cases.
import { Body, Controller, Get, Module, Param, Post, Query, SerializeOptions } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { Transform } from 'class-transformer';
import { IsOptional, IsString } from 'class-validator';
import * as c from 'classwire';
import { DateOnly, Int32, JsonProperty, JsonRequired } from 'classwire';
import { JsonBodyPipe, JsonQueryPipe, PartialType, withWireSchemas } from 'classwire/nestjs';
import { afterAll, expect, test } from 'vitest';

const documented =
  (options: object): PropertyDecorator =>
  (target, key) => {
    const keys = Reflect.getMetadata('swagger/apiModelPropertiesArray', target) ?? [];
    Reflect.defineMetadata('swagger/apiModelPropertiesArray', [...keys, `:${String(key)}`], target);
    Reflect.defineMetadata('swagger/apiModelProperties', options, target, key);
    Reflect.defineMetadata('swagger/apiModelPropertyExplicitOptions', Object.keys(options), target, key);
  };
const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });
const content = (schema: object) => ({ content: { 'application/json': { schema } } });

@c.JsonPolymorphic({ discriminator: 'kind' })
@c.JsonDerivedType(() => Dog, 'dog')
abstract class Pet {}
class Dog extends Pet {}
class Tag {
  @JsonRequired label: string = '';
}
class Owner {
  @documented({ name: 'written', type: String }) @JsonProperty('wire') @IsString() name!: string;
  @documented({ type: () => [Tag] }) tags?: Tag[];
  @documented({ type: Object, required: ['a'] }) @Transform(({ value }) => value) @IsOptional() mood?: string;
  @JsonRequired @JsonProperty(Pet) pet!: Pet;
  @Reflect.metadata('swagger/apiModelPropertyHidden', true) secret?: string;
  @JsonProperty({ path: ['a', 'b'] }) deep?: string;
  @documented({ type: 'string', format: 'binary' }) @JsonProperty(File) photo?: File;
}
class Paging {
  @documented({ type: Number, description: 'Page', deprecated: true, maximum: 9 }) @JsonProperty('p') page: number = 1;
  @documented({ type: String, isArray: true, enum: ['a'] }) sort?: string[];
  @JsonProperty(c.nullable(Tag)) tag?: Tag | null;
  @JsonProperty(c.nullable(c.oneOf(Int32, c.enumOf({ All: 'all' })))) size?: number | 'all' | null;
  @c.JsonIgnore hidden?: string;
  declare note?: string;
  static _OPENAPI_METADATA_FACTORY = () => ({ note: { required: true, description: 'From a comment' } });
}
class Search extends PartialType(Paging) {}
class Key {
  @JsonProperty(Int32) id!: number;
  other = '';
}

@Controller('owners')
class Owners {
  @Post() create(@Body() owner: Owner): Owner {
    return owner;
  }
  @Post('days') days(
    @Body(new JsonBodyPipe([DateOnly])) days: DateOnly[],
    @Query('n', new JsonQueryPipe(Int32)) n: number,
  ) {
    return [days, n];
  }
  @Get(':id') @SerializeOptions({ groups: [] }) find(
    @Param() key: Key,
    @Query() search: Search,
    @Query() rest: object,
  ): Tag {
    return Object.assign(new Tag(), key, search, rest);
  }
}
@Module({ controllers: [Owners] })
class AppModule {}
const app = await NestFactory.create(AppModule, { logger: false });
afterAll(() => app.close());

const ok = { 200: { description: '' } };
const written = (openapi: string) => ({
  openapi,
  paths: {
    '/v1/owners': {
      summary: 'Owners',
      post: {
        operationId: 'Owners_create_v1',
        requestBody: content(ref('Owner')),
        responses: { 201: { description: '' } },
      },
    },
    '/v1/owners/days': {
      post: {
        parameters: [
          { name: 'n', in: 'query', schema: {} },
          { name: 'n', in: 'header' },
        ],
        responses: ok,
      },
    },
    '/v1/owners/{id}': {
      get: {
        parameters: [
          { name: 'id', in: 'path' },
          { name: 'hidden', in: 'query' },
          { name: 'own', in: 'query' },
        ],
        responses: ok,
      },
    },
    '/elsewhere': {
      get: { responses: { default: content(ref('Page')), 404: { $ref: '#/components/responses/Gone' } } },
    },
  },
  webhooks: { made: { post: { requestBody: content(ref('DateOnly')) } } },
  components: {
    responses: { Gone: content(ref('Missing')) },
    schemas: {
      Owner: {
        properties: {
          written: { type: 'string', example: { $ref: '#/components/schemas/Tag' } },
          tags: { type: 'array', items: ref('Tag') },
          mood: { type: 'string', enum: ['glad', null], nullable: true },
          pet: { description: 'A pet' },
        },
      },
      Tag: {},
      DateOnly: {},
      Page: { type: 'array', items: ref('Owner') },
      PetDog: { description: 'Another thing of that name' },
    },
  },
});
const wired = (openapi: string): any => withWireSchemas(app, written(openapi), { extraModels: [DateOnly] });

test('schemas have the wire form in each direction, with what was written', () => {
  const { components, paths, webhooks } = wired('3.0.0');
  const { Owner, OwnerOutput, Page, Pet, ...others } = components.schemas;
  expect(Owner).toMatchObject({ required: ['pet', 'wire', 'photo'] });
  expect(Owner.properties).toEqual({
    wire: { type: 'string', example: ref('Tag') },
    tags: { type: 'array', items: ref('Tag') },
    mood: { type: 'string', nullable: true, enum: ['glad', null] },
    pet: { description: 'A pet', allOf: [ref('Pet')] },
    photo: { type: 'string', format: 'binary' },
    a: expect.objectContaining({ type: 'object' }),
  });
  expect(OwnerOutput.required).toEqual(['pet', 'photo']);
  expect([Page.items, paths['/v1/owners'].post.responses[201]]).toEqual([
    ref('OwnerOutput'),
    { description: '', ...content(ref('OwnerOutput')) },
  ]);
  expect(Pet.discriminator.mapping).toEqual({ dog: ref('PetDog2').$ref });
  expect(
    Object.keys(others)
      .filter((name) => /^(PetDog|Tag|Date)/.test(name))
      .sort(),
  ).toEqual(['PetDog', 'PetDog2', 'Tag']);
  expect(webhooks.made.post.requestBody).toEqual(content({ type: 'string', format: 'date' }));
  expect(components.responses).toEqual(written('').components.responses);
  expect(wired('3.1.0').components.schemas.Owner.properties.a.properties.b.type).toEqual(['string', 'null']);
});

test.each(['3.0.0', '3.1.0'])('parameters are those that are read, in %s', (openapi) => {
  const { paths } = wired(openapi);
  const int32 = expect.objectContaining({ type: 'integer', format: 'int32' });
  const days = paths['/v1/owners/days'].post;
  expect(days.requestBody).toEqual({
    required: true,
    ...content({ type: 'array', items: { type: 'string', format: 'date' } }),
  });
  expect(days.parameters).toEqual([
    { name: 'n', in: 'query', schema: int32 },
    { name: 'n', in: 'header' },
  ]);
  const { parameters, responses } = paths['/v1/owners/{id}'].get;
  const optional = { in: 'query', required: false };
  expect(Object.fromEntries(parameters.map(({ name, ...rest }: any) => [name, rest]))).toEqual({
    id: { in: 'path', required: true, schema: int32 },
    own: { in: 'query' },
    p: { ...optional, description: 'Page', deprecated: true, schema: { type: 'number', maximum: 9 } },
    sort: { ...optional, schema: { type: 'array', items: { type: 'string', enum: ['a'] } } },
    tag: { ...optional, style: 'deepObject', explode: true, schema: ref('Tag') },
    size: { ...optional, schema: { anyOf: [int32, expect.objectContaining({ type: 'string' })] } },
    note: { ...optional, description: 'From a comment', schema: expect.anything() },
  });
  expect(responses).toEqual(ok);
});

test('a wrong call is explained', () => {
  const document = { openapi: '3.0.0', paths: {} };
  expect(withWireSchemas(app, document)).toEqual({ ...document, components: { schemas: {} } });
  expect(() => withWireSchemas(document as never, app as never)).toThrow('expected a Nest application first');
  expect(() => withWireSchemas(app, {} as never)).toThrow('expected the result of SwaggerModule.createDocument');
  expect(() => withWireSchemas(app, document, { nameing: 1 } as never)).toThrow('unknown option "nameing"');
});
