import { type Class, DateOnly, JsonError, type JsonOptions } from 'classwire';
import { create, deserialize } from 'classwire/core';
import { Return } from './contract.js';
import type { library } from './library.js';
import { mode } from './mode.js';
import { Account, Animal, Author, Card, Cat, Dog, Money, Order, Status } from './models.js';

const ORDER =
  '{"id":9007199254740993,"status":"Shipped","placed":"2024-03-10T09:00:00+01:00",' +
  '"promised":"2024-06-01T08:00:00.1234567+02:00","payment":{"last4":"4242","method":"card"},' +
  '"prices":{"2":{"amount":"5","currency":"é"},"7":{"amount":19.90,"currency":"EUR"}},"signature":"AQID","note":[1.50]}';

const TEMPORAL = {
  PlainDate: '2024-02-29',
  PlainTime: '08:00:00.123456789',
  PlainDateTime: '2024-03-10T08:00:00',
  Instant: '2024-03-10T08:00:00Z',
  ZonedDateTime: '2024-03-10T08:00:00+01:00[Europe/Berlin]',
  Duration: 'P1DT2H',
};

/** Everything that the program observes. It must be the same for every build and runtime. */
export async function report(copy: typeof library, options: JsonOptions = {}) {
  const json = copy.createSerializer(options);
  const preserve = { references: 'preserve' } as const;

  const rex = Object.assign(new Dog(), { name: 'Rex', bornOn: DateOnly.parse('2020-02-29'), breed: 'collie' });
  const tom = Object.assign(new Cat(), { name: 'Tom', friends: [rex] });
  rex.cache.set('hidden', 1);
  const tree = json.serialize(tom, { naming: 'PascalCase' });

  const streamed: string[] = [];
  for await (const pet of json.deserializeStream(Animal, json.serializeStream([tom, rex]))) {
    streamed.push(`${pet.name} ${pet instanceof Dog}`);
  }

  rex.friends.push(tom);
  const graph = json.serialize([rex, tom], preserve);
  const [dog, cat] = json.deserialize([Animal], graph, preserve);

  const order = json.deserialize(Order, new TextEncoder().encode(ORDER));
  const account = json.deserialize(Account, '{"opened":"1970-01-01T00:00:01Z","nick":"a","balance":12}');
  const author = json.deserialize(Author, '{"name":"a","books":[{"title":"b","author":{"name":"c"}}]}');
  const refused = json.tryDeserialize(
    [Animal],
    '[{"$type":"fish"},\n{"$type":"cat","born_on":"soon","lives_left":"9"}]',
  );
  const broken = json.tryDeserialize(Order, '{"id":1,}');
  const lacking = json.tryDeserialize(Return, '{"note":null}');
  const errors = [refused, broken, lacking].flatMap((result) => (result.ok ? [] : [result.error]));

  const { Temporal } = globalThis as unknown as { Temporal?: Record<string, Class> };
  const temporal = Object.entries(TEMPORAL).map(([name, text]) => {
    const type = Temporal?.[name];
    const value = type && json.deserialize(type, `"${text}"`);
    return type ? value instanceof type && json.serialize(value) === `"${text}"` : 'absent';
  });

  return {
    mode,
    temporal: [...new Set(temporal)],
    contract: [
      JSON.stringify(create(Return, { id: 1n })),
      json.serialize(deserialize(Return, '{"ticket_no":2,"a":1.0}')),
    ],
    tree,
    streamed,
    graph,
    graphRead: [dog instanceof Dog, cat instanceof Cat, dog.friends[0] === cat, dog.bornOn instanceof DateOnly],
    order: json.serialize(order),
    orderRead: [
      `${order.id}`,
      Status[order.status],
      order.payment instanceof Card,
      order.prices.get(7) instanceof Money,
      order.count,
    ],
    account: [account.describe(), json.serialize(account)],
    author: [author.books[0].author instanceof Author, json.serialize(author)],
    issues: errors.flatMap(({ issues }) =>
      issues.map(({ code, path, line, column }) => `${code} ${path} ${line}:${column}`),
    ),
    errors: errors.map((error) => error instanceof JsonError && error instanceof copy.JsonError),
    schema: Object.keys(copy.toJsonSchema(Cat).properties!),
    document: `${copy.JsonDocument.parse(ORDER).get('$.id', BigInt)}`,
  };
}
