import { Module, ValidationPipe } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import type { NestExpressApplication } from '@nestjs/platform-express';
import { JsonBodyPipe, JsonQueryPipe, JsonSerializerInterceptor, transformerPackage } from 'classwire/nestjs';
import { OrdersController } from './orders.controller.js';

@Module({ controllers: [OrdersController] })
class AppModule {}

export async function createApp(): Promise<NestExpressApplication> {
  const app = await NestFactory.create<NestExpressApplication>(AppModule, { bodyParser: false, logger: ['error'] });
  // Nest's JSON parser would round a 64-bit id, so the pipe gets the bytes.
  app.useBodyParser('raw', { type: 'application/json' });
  app.useGlobalPipes(
    new JsonBodyPipe(),
    new JsonQueryPipe(),
    new ValidationPipe({ transformerPackage, transform: true }),
  );
  app.useGlobalInterceptors(new JsonSerializerInterceptor());
  return app;
}
