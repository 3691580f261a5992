// @alone
import { Body, Controller, ForbiddenException, Post, Query, RawBody } from '@nestjs/common';
import { Transform } from 'class-transformer';
import { DecimalString, Int64, JsonProperty, presets } from 'classwire';
import { JsonBodyPipe, JsonSerializerInterceptor } from 'classwire/nestjs';
import { describe, expect, test } from 'vitest';
import { serveController } from './serve.js';

class Item {
  @JsonProperty(Int64) id = 0n;
  @JsonProperty(DecimalString) price?: string;
  @Transform(
    ({ value }) => {
      throw value === 'root' ? new ForbiddenException() : Object.assign(new Error('taken'), { secret: 's3' });
    },
    { toClassOnly: true },
  )
  owner?: string;
}
class Broken {
  @JsonProperty('same') a = 1;
  @JsonProperty('same') b = 1;
}

@Controller()
class Items {
  @Post('one') one(@Body() item: Item, @Query('q') q: string) {
    return { item, q, isItem: item instanceof Item };
  }
  @Post('many') many(@Body(new JsonBodyPipe([Item], presets.strict)) items: Item[]) {
    return items;
  }
  @Post('any') any(@Body() body: object) {
    return body;
  }
  @Post('part') part(@Body('item') item: Item, @Body('note') note: string) {
    return { item, note };
  }
  @Post('bytes') bytes(@Body() bytes: Buffer) {
    return { length: bytes.length };
  }
  @Post('raw') raw(@RawBody(new JsonBodyPipe(Item)) item: Item) {
    return item;
  }
  @Post('injected') injected(@Body(JsonBodyPipe) item: Item) {
    return item;
  }
  @Post('broken') broken(@Body() body: Broken) {
    return body;
  }
  @Post('broken-part') brokenPart(@Body('part') body: Broken) {
    return body;
  }
}

const paths = (response: { json(): any }) => response.json().issues.map((issue: any) => `${issue.code} ${issue.path}`);
const BIG = '{"id":9007199254740993,"price":19.90}';

describe("with Nest's own JSON parser", () => {
  const call = serveController(
    Items,
    (app) => app.useGlobalPipes(new JsonBodyPipe()).useGlobalInterceptors(new JsonSerializerInterceptor()),
    { rawBody: true },
  );

  test('a body becomes an instance, and other parameters pass through', async () => {
    expect((await call('/one?q=x', '{"id":1,"admin":true}')).text).toBe('{"item":{"id":1},"q":"x","isItem":true}');
    expect((await call('/any', '{"a":{"b":1}}')).text).toBe('{"a":{"b":1}}');
    expect((await call('/injected', '{"id":1}')).text).toBe('{"id":1}');
  });

  test('an id that the parser has rounded is refused, and @RawBody() keeps it', async () => {
    expect(paths(await call('/one', BIG))).toEqual(['range $.id']);
    expect((await call('/raw', BIG)).text).toBe(BIG);
  });

  test('a part of the body is read by itself, with paths from the root', async () => {
    expect((await call('/part', '{"note":"[1]"}')).text).toBe('{"note":"[1]"}');
    expect(paths(await call('/part', '{"item":{"id":true}}'))).toEqual(['type $.item.id']);
  });

  test("an HttpException from the class's code keeps its status, and other causes stay out of the response", async () => {
    expect((await call('/one', '{"owner":"root"}')).status).toBe(403);
    const response = await call('/one', '{"owner":"ada"}');
    expect([response.status, response.text.includes('s3')]).toEqual([400, false]);
  });

  test("a mistake in the model is the server's fault", async () => {
    expect((await call('/broken', '{}')).status).toBe(500);
    expect((await call('/broken-part', '{"part":{}}')).status).toBe(500);
  });
});

describe.each(['raw', 'text'] as const)('with the %s parser', (parser) => {
  const call = serveController(
    Items,
    (app) =>
      app
        .useBodyParser(parser, { type: 'application/json' })
        .useGlobalPipes(new JsonBodyPipe())
        .useGlobalInterceptors(new JsonSerializerInterceptor()),
    { bodyParser: false },
  );

  test("a parameter's own pipe starts from the body, after the global one", async () => {
    expect((await call('/many', `[${BIG}]`)).text).toBe(`[${BIG}]`);
    expect(paths(await call('/many', '[{"id":1,"id":2}]'))).toEqual(['duplicate-property $[0].id']);
  });

  test('a body with no class is plain JSON, and one declared as bytes is left alone', async () => {
    const response = await call('/any', '{"id": 9007199254740993}');
    expect(response.text).toBe('{"id":9007199254740993}');
    expect((await call('/bytes', '{ }')).text).toBe('{"length":3}');
  });

  test('a long key is cut in the response', async () => {
    const response = await call('/many', `[{"${'k'.repeat(50_000)}":1}]`);
    expect([response.status, response.text.length < 2000]).toEqual([400, true]);
  });
});

test('a wrong option is an error at start-up', () => {
  expect(() => new JsonBodyPipe({ nameing: 'x' } as never)).toThrow('JsonBodyPipe: unknown option "nameing"');
});
