// Starts step 2, or with STEP=1, step 1.
import { SwaggerModule } from '@nestjs/swagger';
import { describeApi } from './swagger.js';

const { createApp } = await (process.env.STEP === '1' ? import('./step-1.js') : import('./step-2.js'));
const app = await createApp();
SwaggerModule.setup('docs', app, describeApi(app));
await app.listen(Number(process.env.PORT ?? 3000), '127.0.0.1');
console.log(`Open ${await app.getUrl()}/docs`);
