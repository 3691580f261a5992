import { sValidator } from '@hono/standard-validator';
import { Int32, JsonModelError, JsonProperty, JsonRequired, type TypeRef, presets, serialize } from 'classwire';
import { toJsonSchema, toStandardSchema } from 'classwire/schema';
import { Hono } from 'hono';
import { describe, expect, test } from 'vitest';

class Line {
  @JsonProperty('unit price', Int32) price = 0;
}

class Order {
  @JsonRequired placedAt = new Date(0);
  @JsonProperty([Line]) lines: Line[] = [];
  total() {
    return this.lines.reduce((sum, line) => sum + line.price, 0);
  }
}

describe('a Hono route', () => {
  class Paging {
    @JsonProperty(Int32) page = 1;
  }
  const app = new Hono()
    .post('/orders', sValidator('json', toStandardSchema(Order, { naming: 'snake_case' })), (context) => {
      const order = context.req.valid('json');
      return context.json({ total: order.total(), year: order.placedAt.getUTCFullYear() });
    })
    .get('/orders', sValidator('query', toStandardSchema(Paging, presets.web)), (context) =>
      context.text(serialize(context.req.valid('query'))),
    );
  const post = (body: object) =>
    app.request('/orders', {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify(body),
    });

  test('gets real instances', async () => {
    const response = await post({ placed_at: '2024-03-10', lines: [{ 'unit price': 2 }, { 'unit price': 3 }] });
    expect(await response.json()).toEqual({ total: 5, year: 2024 });
  });

  test('answers bad data with every issue and its path', async () => {
    const response = await post({ lines: [{}, { 'unit price': true }] });
    expect(response.status).toBe(400);
    expect((await response.json()).error).toEqual([
      { code: 'required', path: ['placed_at'], message: 'required property is missing.' },
      { code: 'type', path: ['lines', 1, 'unit price'], message: expect.stringContaining('expected a whole number') },
    ]);
  });

  test('reads a query', async () => {
    expect(await (await app.request('/orders?page=3')).text()).toBe('{"page":3}');
    expect((await app.request('/orders?page=last')).status).toBe(400);
  });
});

describe('Standard JSON Schema', () => {
  const options = { naming: 'snake_case' } as const;
  const { jsonSchema } = toStandardSchema(Order, options)['~standard'];

  test.each(['draft-2020-12', 'draft-07'] as const)('gives both directions in %s', (target) => {
    expect(jsonSchema.input({ target })).toEqual(toJsonSchema(Order, { ...options, target }));
    expect(jsonSchema.output({ target })).toEqual(toJsonSchema(Order, { ...options, target, direction: 'output' }));
  });

  test('takes more options', () => {
    const schema = jsonSchema.input({ target: 'draft-2020-12', libraryOptions: { definitions: 'components' } });
    expect(schema.components?.schemas.Order.required).toEqual(['placed_at']);
  });

  test('refuses another target', () => {
    expect(() => jsonSchema.input({ target: 'draft-04' })).toThrow(
      "target must be 'draft-2020-12', 'draft-07' or 'openapi-3.0'",
    );
  });

  test('gives OpenAPI 3.0', () => {
    expect(jsonSchema.input({ target: 'openapi-3.0' }).required).toEqual(['placed_at']);
  });
});

test('a mistake in the call shows at once, and a type may be defined later', () => {
  expect(() => toStandardSchema(undefined as unknown as TypeRef)).toThrow(JsonModelError);
  expect(() => toStandardSchema(Order, { strict: true } as object)).toThrow('toStandardSchema: unknown option');
  const schema = toStandardSchema(() => Later);
  class Later {
    id = 0;
  }
  expect(schema['~standard'].validate({ id: 1 })).toStrictEqual({ value: Object.assign(new Later(), { id: 1 }) });
});
