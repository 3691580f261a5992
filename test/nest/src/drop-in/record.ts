// Prints every response of the application. Each library gets a process of its own, so that neither can help the other.
import { listen, platforms } from '../serve.js';
import { createApp, setUps } from './app.js';

const ada = { name: ' Ada ', email: 'ada@example.com', password: 'secret' };
const payer = '65f1c2a4b7e8d9f0a1b2c3d4';
const wrong = [5, '5', '', true, null, [], ['x'], {}, [{ title: 5 }]];
const queries =
  'page=2&limit=5 page=.5 page=x limit=x limit=99 active=false after=2024-03-10 after=soon ids=1 ids=1&ids=x where[minAge]=3 where[minAge]=x where=x filter={"name":"A"} filter={ other=1';

const requests: [string, unknown?][] = [
  ['POST /users', { ...ada, bornOn: '1990-01-02', notes: [{ title: 'One' }, { title: 'Two' }] }],
  ['POST /users', { password: 'secret', email: ada.email, name: 'Bo', isAdmin: true }],
  ['POST /users', { ...ada, other: 1 }],
  ['POST /users', { ...ada, notes: [{ title: 'Much too long' }, null, 'x'] }],
  ['POST /users', {}],
  ['POST /users', []],
  ['POST /users'],
  ...['name', 'email', 'bornOn', 'age', 'notes', 'password'].flatMap((key) =>
    wrong.map((value): [string, unknown] => ['PATCH /users', { [key]: value }]),
  ),
  ['PATCH /users', { team: payer, isAdmin: true }],
  ['PATCH /users', { team: 'none' }],
  ['POST /login', { password: 'secret', email: ada.email }],
  ['POST /login', { password: 1 }],
  ['POST /notes', [{ title: 'One' }]],
  ['POST /notes', [{ title: 1 }]],
  ['POST /pay', { payer, by: { kind: 'card', number: '4111111111111111' } }],
  ['POST /pay', { payer, by: { kind: 'transfer', iban: 1 } }],
  ['POST /pay', { payer, by: { kind: 'cash' } }],
  ['POST /pay', { payer: 'none', by: 'cash' }],
  ...queries.split(' ').map((query): [string] => [`GET /users?${query}`]),
  ...['users', 'users/1', 'users/x', 'admin', 'view', 'row', 'map', 'bare', 'team', 'lean', 'odd'].map(
    (path): [string] => [`GET /${path}`],
  ),
];

async function record(library: string) {
  const ours = library === 'classwire' && (await import('classwire/nestjs'));
  const packages = ours ? { transformerPackage: ours.createTransformerPackage({ mismatches: 'keep' }) } : {};
  const responses: Record<string, unknown> = {};
  for (const platform of platforms) {
    for (const [name, options] of Object.entries(setUps)) {
      const app = await createApp(platform, options, packages);
      const call = await listen(app);
      for (const [request, body] of requests)
        responses[`${platform}, ${name}: ${request} ${JSON.stringify(body) ?? ''}`] = await call(request, body);
      await app.close();
    }
  }
  console.log(JSON.stringify(responses));
}

void record(process.argv[2]);
