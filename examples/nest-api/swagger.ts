import type { INestApplication } from '@nestjs/common';
import { DocumentBuilder, type OpenAPIObject, SwaggerModule } from '@nestjs/swagger';
import { withWireSchemas } from 'classwire/nestjs';

export function describeApi(app: INestApplication): OpenAPIObject {
  const config = new DocumentBuilder().setTitle('Orders').setVersion('1').build();
  return withWireSchemas(app, SwaggerModule.createDocument(app, config));
}
