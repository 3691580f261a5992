import { after, before } from 'node:test';
import { type INestApplication, Module, type ModuleMetadata, type Type } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { ExpressAdapter } from '@nestjs/platform-express';
import { FastifyAdapter } from '@nestjs/platform-fastify';

export const platforms = ['express', 'fastify'] as const;
export type Platform = (typeof platforms)[number];

export function create(module: Type, platform: Platform): Promise<INestApplication> {
  const adapter = platform === 'express' ? new ExpressAdapter() : new FastifyAdapter();
  return NestFactory.create(module, adapter as ExpressAdapter, { logger: false, abortOnError: false });
}

/** Starts an application on 127.0.0.1. The function returned takes a request such as `GET /users`. */
export async function listen(app: INestApplication) {
  await app.listen(0, '127.0.0.1');
  const url = await app.getUrl();
  return async (request: string, json?: unknown) => {
    const [method, path] = request.split(' ');
    const body = json === undefined || typeof json === 'string' ? json : JSON.stringify(json);
    const response = await fetch(url + path, {
      method,
      body,
      headers: body ? { 'content-type': 'application/json' } : {},
    });
    return { status: response.status, type: response.headers.get('content-type'), text: await response.text() };
  };
}
export type Call = Awaited<ReturnType<typeof listen>>;

/** Runs an application for the enclosing tests. The function returned calls it. */
export function serve(metadata: ModuleMetadata, platform: Platform, setUp: (app: INestApplication) => unknown): Call {
  @Module(metadata)
  class AppModule {}
  let app: INestApplication;
  let call: Call;
  before(async () => {
    setUp((app = await create(AppModule, platform)));
    call = await listen(app);
  });
  after(() => app.close());
  return (request, json) => call(request, json);
}
