import { Module, type NestApplicationOptions, type Type } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import type { NestExpressApplication } from '@nestjs/platform-express';
import { afterAll, beforeAll } from 'vitest';

/** Runs an application on 127.0.0.1 for the enclosing tests. The function returned posts a body, or gets without one. */
export function serve(create: () => Promise<NestExpressApplication>) {
  let app: NestExpressApplication;
  beforeAll(async () => {
    app = await create();
    await app.listen(0, '127.0.0.1');
  });
  afterAll(() => app.close());
  return async (path: string, body?: string) => {
    const response = await fetch(`${await app.getUrl()}${path}`, {
      redirect: 'manual',
      ...(body !== undefined && { method: 'POST', body, headers: { 'content-type': 'application/json' } }),
    });
    const text = await response.text();
    return { status: response.status, headers: response.headers, text, json: () => JSON.parse(text) };
  };
}

export function serveController(
  controller: Type,
  setUp: (app: NestExpressApplication) => unknown,
  options: NestApplicationOptions = {},
) {
  @Module({ controllers: [controller] })
  class AppModule {}
  return serve(async () => {
    const app = await NestFactory.create<NestExpressApplication>(AppModule, {
      logger: false,
      abortOnError: false,
      ...options,
    });
    setUp(app);
    return app;
  });
}
