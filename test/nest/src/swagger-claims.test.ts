// What the user wrote in @ApiProperty stands, unless the wire differs.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import SwaggerParser from '@apidevtools/swagger-parser';
import { Body, Controller, Module, Post } from '@nestjs/common';
import { ApiCreatedResponse, ApiExtraModels, ApiHideProperty, ApiProperty, ApiPropertyOptional } from '@nestjs/swagger';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { Exclude, Expose, Type } from 'class-transformer';
import {
  Int64,
  JsonContract,
  JsonIgnore,
  JsonObject,
  JsonProperty,
  enumOf,
  nullable,
  oneOf,
  optional,
} from 'classwire';
import { withWireSchemas } from 'classwire/nestjs';
import { create } from './serve.js';

class Address {
  @ApiProperty() city!: string;
}
class Stated {
  @ApiProperty({ required: true, nullable: false }) name!: string;
  @ApiProperty() @Type(() => Address) address!: Address;
  @ApiPropertyOptional() nick?: string;
  @ApiProperty({ type: String, nullable: true }) bio!: string | null;
  @ApiProperty({ type: String }) @JsonProperty(nullable(String)) declared!: string | null;
  @ApiProperty() @Expose({ groups: ['admin'] }) email!: string;
  @ApiProperty() @Exclude() hash!: string;
  @ApiProperty() get unsent(): string {
    return '';
  }
}

@JsonObject({ naming: 'snake_case' })
class Built {
  @ApiProperty({ type: String }) firstName: string;
  @ApiProperty({ type: Address }) home?: Address;
  @ApiProperty() @JsonIgnore hash!: string;
  constructor(row: { name: string }) {
    this.firstName = row.name;
  }
}

class SelfWritten {
  @ApiProperty() amount!: string;
  toJSON() {
    return { amount: this.amount };
  }
}

@JsonContract()
class Contract {
  @ApiProperty({ type: String, nullable: true }) @JsonProperty(Int64) id!: bigint;
  @ApiProperty() @JsonProperty(optional(String)) note?: string;
  @ApiHideProperty() @JsonProperty(String) internal!: string;
  @ApiProperty() unsent!: string;
  // As Swagger's compiler plug-in leaves a class: it lists all but the hidden member.
  static _OPENAPI_METADATA_FACTORY = () => ({ id: { required: true }, note: { required: true } });
}

enum Color {
  Red = 'red',
  Green = 'green',
}
const color = { enum: Color, enumName: 'Color' };

class Narrow {
  @ApiProperty(color) color!: Color;
  @ApiProperty({ ...color, isArray: true }) @JsonProperty([String]) colors!: string[];
  @ApiProperty(color) @JsonProperty(enumOf(Color)) same!: Color;
  @ApiProperty(color) @JsonProperty(enumOf(Color, { as: 'name' })) named!: Color;
  @ApiProperty(color) @JsonProperty(nullable(String)) orNull!: string | null;
  @ApiProperty({ type: 'integer', minimum: 1 }) count!: number;
  @ApiProperty({ type: 'integer', isArray: true }) @JsonProperty([Number]) counts!: number[];
  @ApiProperty({ type: 'integer', minimum: 1 }) @Type(() => Number) page: number = 1;
  @ApiProperty({ type: 'integer', maximum: 9 }) @JsonProperty(oneOf(Number, Boolean)) size!: number | boolean;
  @ApiProperty({ oneOf: [{ type: 'string' }, { type: 'number' }] }) either: string | number = '';
  @ApiProperty({ type: 'object', additionalProperties: { type: 'number' } }) sums: Record<string, number> = {};
  @ApiProperty({ type: 'object', properties: { a: { type: 'string' } } }) shaped: { a?: string } = {};
}

@Controller()
@ApiExtraModels(Built, SelfWritten, Contract, Narrow)
class Routes {
  @Post() @ApiCreatedResponse({ type: Stated }) create(@Body() body: Stated) {
    return body;
  }
}
@Module({ controllers: [Routes] })
class AppModule {}

async function schemasIn(version: string) {
  const app = await create(AppModule, 'express');
  const written = SwaggerModule.createDocument(app, new DocumentBuilder().setOpenAPIVersion(version).build());
  const document: any = withWireSchemas(app, written);
  await app.close();
  await SwaggerParser.validate(structuredClone(document));
  return document.components.schemas;
}

const text = { type: 'string' };
const address = { $ref: '#/components/schemas/Address' };
const sorted = (schema: any) => ({ ...schema, required: schema.required.toSorted() });

for (const version of ['3.0.0', '3.1.0']) {
  const textOrNull = version === '3.0.0' ? { type: 'string', nullable: true } : { type: ['string', 'null'] };

  test(`required and nullable are as written, and a group's member is optional, in ${version}`, async () => {
    const { Stated, StatedOutput } = await schemasIn(version);
    const properties = { name: text, address, nick: text, declared: textOrNull };
    const required = ['address', 'bio', 'declared', 'name'];
    for (const [{ properties: found, ...rest }, others] of [
      [sorted(Stated), {}],
      [sorted(StatedOutput), { email: text }],
    ]) {
      const { bio, ...typed } = found;
      assert.deepEqual(
        [rest, typed],
        [
          { type: 'object', required },
          { ...properties, ...others },
        ],
      );
      assert.match(JSON.stringify(bio), /"nullable":true|"null"/);
    }
  });

  test(`what is written more narrowly than the wire stands, in ${version}`, async () => {
    const schemas = await schemasIn(version);
    const { color, colors, same, named, orNull, ...others } = schemas.Narrow.properties;
    const refersToColor = (schema: object) => JSON.stringify(schema).includes('"#/components/schemas/Color"');
    assert.deepEqual([color, colors.items, same, named].map(refersToColor), [true, true, true, false]);
    assert.deepEqual(
      [schemas.Color.enum, named.enum],
      [
        ['red', 'green'],
        ['Red', 'Green'],
      ],
    );
    assert.deepEqual(orNull, { ...textOrNull, enum: ['red', 'green', null] });
    assert.deepEqual(others, {
      count: { type: 'integer', minimum: 1 },
      counts: { type: 'array', items: { type: 'integer' } },
      page: { type: 'integer', minimum: 1 },
      size: { anyOf: [{ type: 'integer', maximum: 9 }, { type: 'boolean' }] },
      either: { oneOf: [text, { type: 'number' }] },
      sums: { type: 'object', additionalProperties: { type: 'number' } },
      shaped: { type: 'object', properties: { a: text } },
    });
  });

  test(`a class that no new instance shows keeps its properties, in ${version}`, async () => {
    const { Built, SelfWritten } = await schemasIn(version);
    assert.deepEqual(sorted(Built), {
      type: 'object',
      properties: { first_name: text, home: address },
      required: ['first_name', 'home'],
    });
    assert.deepEqual(SelfWritten, { type: 'object', properties: { amount: text }, required: ['amount'] });
  });

  test(`a contract has its own wire form, without what is hidden, in ${version}`, async () => {
    const { properties, required } = (await schemasIn(version)).Contract;
    assert.deepEqual([Object.keys(properties), required], [['id', 'note'], ['id']]);
    assert.deepEqual([properties.id.type, properties.id.nullable, properties.note], ['integer', undefined, text]);
  });
}
