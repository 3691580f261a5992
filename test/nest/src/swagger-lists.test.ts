import assert from 'node:assert/strict';
import { test } from 'node:test';
import SwaggerParser from '@apidevtools/swagger-parser';
import { Body, Controller, Module, Post } from '@nestjs/common';
import { ApiProperty, DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { Type } from 'class-transformer';
import { IsArray } from 'class-validator';
import { adoptClassTransformer } from 'classwire/class-transformer';
import { withWireSchemas } from 'classwire/nestjs';
import { create, platforms } from './serve.js';

class Line {
  @ApiProperty() qty: number = 1;
}
class Order {
  @ApiProperty({ type: [Line], minItems: 1 }) @IsArray() @Type(() => Line) lines!: Line[];
  @ApiProperty({ type: 'array', items: { type: 'array', items: { type: 'object' } } })
  @Type(() => Line)
  grid: Line[][] = [];
  @Type(() => Date) days?: Date[];
  @ApiProperty({ type: Line, nullable: true }) @Type(() => Line) first: Line | null = null;
}

@Controller()
class Orders {
  @Post() create(@Body() order: Order) {
    return order.lines.length;
  }
}
@Module({ controllers: [Orders] })
class AppModule {}

for (const version of ['3.0.0', '3.1.0']) {
  test(`a list under @Type is as deep as it was documented, in OpenAPI ${version}`, async (t) => {
    adoptClassTransformer();
    const app = await create(AppModule, platforms[0]);
    t.after(() => app.close());
    const written = SwaggerModule.createDocument(app, new DocumentBuilder().setOpenAPIVersion(version).build());
    const document: any = withWireSchemas(app, written);
    await SwaggerParser.validate(structuredClone(document));

    assert.deepEqual(Object.keys(document.components.schemas).sort(), ['Line', 'Order']);
    const { lines, grid, days, first } = document.components.schemas.Order.properties;
    const line = { $ref: '#/components/schemas/Line' };
    const nullableArray = version === '3.0.0' ? { type: 'array', nullable: true } : { type: ['array', 'null'] };
    assert.deepEqual(lines, { type: 'array', items: line, minItems: 1 });
    assert.deepEqual(grid, { type: 'array', items: { type: 'array', items: line } });
    assert.deepEqual(days, { ...nullableArray, items: { type: 'string', format: 'date-time' } });
    assert.deepEqual([first.anyOf.length, first.anyOf[0]], [2, line]);
  });
}
