// Step 2: classwire's pipes and interceptor. Order is a contract by now, and Customer is as it was in step 1.
import { Module, ValidationPipe } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import type { NestExpressApplication } from '@nestjs/platform-express';
import { JsonBodyPipe, JsonQueryPipe, JsonSerializerInterceptor, createTransformerPackage } from 'classwire/nestjs';
import { CustomersController } from './customers.controller.js';
import { OrdersController } from './orders.controller.js';

@Module({ controllers: [CustomersController, OrdersController] })
class AppModule {}

export async function createApp(): Promise<NestExpressApplication> {
  const app = await NestFactory.create<NestExpressApplication>(AppModule, { logger: ['error'] });
  // Nest's JSON parser would round a 64-bit id, so the pipe gets the bytes.
  app.useBodyParser('raw', { type: 'application/json' });
  const transformerPackage = createTransformerPackage({ mismatches: 'keep' });
  app.useGlobalPipes(
    // `whitelist` has moved here, since ValidationPipe's would strip a contract's members that have no validator.
    new JsonBodyPipe({ whitelist: true }),
    new JsonQueryPipe({ whitelist: true }),
    new ValidationPipe({ transformerPackage, transform: true }),
  );
  app.useGlobalInterceptors(new JsonSerializerInterceptor());
  return app;
}
