import { createApp } from './app.js';

const app = await createApp();
await app.listen(Number(process.env.PORT ?? 3000), '127.0.0.1');
console.log(`POST an order to ${await app.getUrl()}/orders`);
