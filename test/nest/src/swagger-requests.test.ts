// The document of an application whose pipes have `whitelist`.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import SwaggerParser from '@apidevtools/swagger-parser';
import { Body, Controller, Get, Module, Post, Query } from '@nestjs/common';
import { ApiProperty, ApiPropertyOptional, ApiQuery, DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { Type } from 'class-transformer';
import { IsDateString, IsNumberString, IsObject, IsOptional, IsString } from 'class-validator';
import { JsonBodyPipe, JsonQueryPipe, withWireSchemas } from 'classwire/nestjs';
import { create } from './serve.js';

const text = { type: 'string' } as const;
const file = { type: 'string', format: 'binary' } as const;
const logins = [
  { ...text, format: 'email' },
  { ...text, format: 'uuid' },
];

class Cat {
  @ApiProperty() @IsString() name!: string;
}
class Upload {
  @ApiProperty(file) file: any;
  @ApiProperty({ type: 'array', items: file }) files!: any[];
  @ApiProperty({ readOnly: true }) id!: string;
  @ApiProperty() unread!: string;
  @ApiProperty({ type: String, format: 'date' }) @IsDateString() day!: Date;
  @ApiProperty() @IsDateString() at!: Date;
  @ApiProperty({ type: String }) @IsNumberString() amount!: number;
  @ApiProperty({ oneOf: logins }) @IsString() login!: string;
  @ApiProperty({ type: Cat }) @IsObject() pet: object = {};
}
class Filter {
  @IsOptional() @IsString() need?: string;
  @ApiPropertyOptional({ type: String, format: 'date' }) @IsOptional() @Type(() => Date) from?: Date;
}
/** As Swagger's compiler plug-in leaves a class: it lists all but the hidden member. */
class Paging {
  @IsOptional() @Type(() => Number) page?: number;
  @IsOptional() secret?: string;
  static _OPENAPI_METADATA_FACTORY = () => ({ page: { required: false, type: () => Number } });
}

@Controller()
class Routes {
  @Post() upload(@Body() body: Upload) {
    return body;
  }
  @Get('filter') @ApiQuery({ name: 'need', required: true, type: String }) filter(@Query() query: Filter) {
    return query;
  }
  @Get('paging') paging(@Query() query: Paging) {
    return query;
  }
}
@Module({ controllers: [Routes] })
class AppModule {}

async function documentIn(version: string) {
  const app = await create(AppModule, 'express');
  app.useGlobalPipes(new JsonBodyPipe({ whitelist: true }), new JsonQueryPipe({ whitelist: true }));
  const written = SwaggerModule.createDocument(app, new DocumentBuilder().setOpenAPIVersion(version).build());
  const document = JSON.parse(JSON.stringify(withWireSchemas(app, written)));
  await app.close();
  await SwaggerParser.validate(structuredClone(document));
  return document;
}

for (const version of ['3.0.0', '3.1.0']) {
  test(`a body has its files and the text that its validators need, in ${version}`, async () => {
    const { pet, ...properties } = (await documentIn(version)).components.schemas.Upload.properties;
    assert.deepEqual(properties, {
      file,
      files: { type: 'array', items: file },
      id: { ...text, readOnly: true },
      day: { ...text, format: 'date' },
      at: { ...text, format: 'date-time' },
      amount: text,
      login: { oneOf: logins },
    });
    assert.match(JSON.stringify(pet), /"#\/components\/schemas\/Cat"/);
  });

  test(`a query's parameters are as they were written, in ${version}`, async () => {
    const { paths } = await documentIn(version);
    const listed = (path: string) =>
      Object.fromEntries(
        paths[path].get.parameters.map(({ name, required, schema }: any) => [name, [required, schema]]),
      );
    assert.deepEqual(listed('/filter'), { need: [true, text], from: [false, { ...text, format: 'date' }] });
    assert.deepEqual(listed('/paging'), { page: [false, { type: 'number' }] });
  });
}
