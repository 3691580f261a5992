import { SwaggerModule } from '@nestjs/swagger';
import { createApp } from './app.js';
import { describeApi } from './swagger.js';

const app = await createApp();
SwaggerModule.setup('docs', app, describeApi(app));
await app.listen(Number(process.env.PORT ?? 3000), '127.0.0.1');
console.log(`POST an order to ${await app.getUrl()}/orders, or open /docs`);
