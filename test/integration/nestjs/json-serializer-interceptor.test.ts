// @alone
import { Readable } from 'node:stream';
import { Controller, Get, Header, Redirect, Res, Sse, StreamableFile, UseInterceptors } from '@nestjs/common';
import { ExecutionContextHost } from '@nestjs/core/helpers/execution-context-host.js';
import { Exclude, Expose } from 'class-transformer';
import { JsonSerializerInterceptor } from 'classwire/nestjs';
import { firstValueFrom, of } from 'rxjs';
import { expect, test } from 'vitest';
import { mapStream } from '../../../src/integrations/nestjs/reply.js';
import { serveController } from './serve.js';

class User {
  userId = 7n;
  @Exclude() hash = 'h';
  @Expose({ groups: ['admin'] }) email = 'e';
}

@Controller()
class Users {
  @Get('page') page() {
    return { items: [new User()] };
  }
  @Get('admin') @UseInterceptors(new JsonSerializerInterceptor({ groups: ['admin'] })) admin() {
    return new User();
  }
  @Get('typed') @Header('content-type', 'application/hal+json') typed() {
    return new User();
  }
  @Get('bigint') bigint() {
    return 9007199254740993n;
  }
  @Get('text') text() {
    return 'hello';
  }
  @Get('nothing') nothing() {
    return null;
  }
  @Get('file') file() {
    return new StreamableFile(Buffer.from('bytes'));
  }
  @Get('bytes') bytes() {
    return Readable.from([Buffer.from('bytes')], { objectMode: false });
  }
  @Get('own') own(@Res() response: any) {
    return response.send('own');
  }
  @Get('moved') @Redirect('/text') moved() {
    return { url: '/page' };
  }
  @Sse('events') events() {
    return of({ data: new User() }, { data: 'plain' });
  }
  @Get('lines') async *lines() {
    yield new User();
    yield 'end';
  }
  @Get('web-lines') webLines() {
    return Readable.toWeb(Readable.from([new User()]));
  }
  @Get('bad') bad() {
    return { pattern: /a/ };
  }
}

const call = serveController(Users, (app) =>
  app.useGlobalInterceptors(new JsonSerializerInterceptor({ naming: 'snake_case' })),
);

test.each([
  ['/page', '{"items":[{"user_id":7}]}', 'application/json'],
  ['/admin', '{"userId":7,"email":"e"}', 'application/json'],
  ['/typed', '{"user_id":7}', 'application/hal+json'],
  ['/bigint', '9007199254740993', 'application/json'],
  ['/text', 'hello', 'text/html'],
  ['/nothing', '', undefined],
  ['/file', 'bytes', 'application/octet-stream'],
  ['/bytes', 'bytes', 'application/octet-stream'],
  ['/own', 'own', 'text/html'],
  ['/lines', '{"user_id":7}\nend', 'application/x-ndjson'],
  ['/web-lines', '{"user_id":7}\n', 'application/x-ndjson'],
])('%s', async (path, text, type) => {
  const response = await call(path);
  expect([response.status, response.text, response.headers.get('content-type')?.split(';')[0]]).toEqual([
    200,
    text,
    type,
  ]);
});

test('a redirect and server-sent events keep their meaning', async () => {
  expect((await call('/moved')).headers.get('location')).toBe('/page');
  expect((await call('/events')).text.match(/^data: .*/gm)).toEqual(['data: {"user_id":7}', 'data: plain']);
});

test('a value that cannot be written is a 500 that shows nothing of it', async () => {
  expect((await call('/bad')).json()).toEqual({ statusCode: 500, message: 'Internal server error' });
});

test('other transports get plain data, and GraphQL the instance', async () => {
  const user = new User();
  const through = async (transport: string) => {
    const context = new ExecutionContextHost([]);
    context.setType(transport);
    return firstValueFrom(await new JsonSerializerInterceptor().intercept(context, { handle: () => of(user) }));
  };
  expect(await through('rpc')).toStrictEqual({ userId: 7 });
  expect(await through('graphql')).toBe(user);
});

test('a stream is stopped when an item cannot be written, or while a read waits', async () => {
  const readable = Readable.from([1, 2]);
  const failing = mapStream(readable, () => BigInt('x'))[Symbol.asyncIterator]();
  await expect(failing.next()).rejects.toThrow(SyntaxError);
  expect(readable.destroyed).toBe(true);

  const waiting = mapStream(new ReadableStream(), String)[Symbol.asyncIterator]();
  const next = waiting.next();
  await waiting.return!();
  expect((await next).done).toBe(true);
});
