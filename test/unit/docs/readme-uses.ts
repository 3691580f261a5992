import type { Snippet } from './snippet.js';

const fetching = `import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { changeCustomer } from './orders.js';

const server = createServer(async (request, response) => {
  if (request.method === 'PUT') console.log(request.headers['content-type'], await text(request));
  response.statusCode = request.url === '/orders/1' ? 200 : 404;
  response.end('{"id":9007199254740993,"customer":"Ada","total":19.90}');
});
await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
const origin = \`http://127.0.0.1:\${(server.address() as { port: number }).port}\`;
await changeCustomer(\`\${origin}/orders/1\`, 'Grace');
await changeCustomer(\`\${origin}/orders/2\`, 'Grace').catch((error) => console.log(error.message));
server.close();
server.closeAllConnections();
`;

const nest = `import { Body, Controller, Module, Post } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { Exclude } from 'class-transformer';
import { IsString } from 'class-validator';
import { JsonIgnore } from 'classwire';
import { setUp } from './set-up.js';

class User {
  @IsString() name!: string;
  @IsString() @Exclude({ toPlainOnly: true }) password!: string;
}
class Reply {
  @JsonIgnore token = 'secret';
  constructor(readonly user: User) {}
}

@Controller()
class Users {
  @Post() create(@Body() user: User) {
    return new Reply(user);
  }
}

@Module({ controllers: [Users] })
class AppModule {}

const app = await NestFactory.create(AppModule, { logger: false });
setUp(app);
await app.listen(0, '127.0.0.1');
for (const body of ['{"name":"Ada","password":"x","isAdmin":true}', '{"name":5,"password":"x"}']) {
  const response = await fetch(await app.getUrl(), { method: 'POST', headers: { 'content-type': 'application/json' }, body });
  console.log(response.status, await response.text());
}
await app.close();
`;

/** Two of the README's examples only export a function. These programs stand beside them, and call it on a real server. */
export const readmeUses: Snippet[] = [
  {
    place: 'changeCustomer',
    file: 'standard/README-md/use-orders.ts',
    mode: 'standard',
    code: fetching,
    output: 'application/json {"id":9007199254740993,"customer":"Grace","total":19.90}\nHTTP 404\n',
  },
  {
    place: 'setUp',
    file: 'legacy/README-md/use-set-up.ts',
    mode: 'legacy',
    code: nest,
    output:
      '201 {"user":{"name":"Ada"}}\n400 {"message":["name must be a string"],"error":"Bad Request","statusCode":400}\n',
  },
];
