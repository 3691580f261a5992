// Step 1: the application that you have, with one option added to its pipe and its interceptor.
import { ClassSerializerInterceptor, type INestApplication, Module, ValidationPipe } from '@nestjs/common';
import { NestFactory, Reflector } from '@nestjs/core';
import { createTransformerPackage } from 'classwire/nestjs';
import { CustomersController } from './customers.controller.js';

@Module({ controllers: [CustomersController] })
class AppModule {}

export async function createApp(): Promise<INestApplication> {
  const app = await NestFactory.create(AppModule, { logger: ['error'] });
  const transformerPackage = createTransformerPackage({ mismatches: 'keep' });
  app.useGlobalPipes(new ValidationPipe({ transformerPackage, transform: true, whitelist: true }));
  app.useGlobalInterceptors(new ClassSerializerInterceptor(app.get(Reflector), { transformerPackage }));
  return app;
}
