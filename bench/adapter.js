// class-transformer against the adapter, on the same classes. Run `npm run build` first.
import 'reflect-metadata';
import { deepStrictEqual } from 'node:assert';
import * as theirs from 'class-transformer';
import { do_not_optimize, measure } from 'mitata';
import { deserialize, serialize } from '../dist/esm/index.js';
import * as ours from '../dist/esm/integrations/class-transformer/index.js';
import { createTransformerPackage } from '../dist/esm/integrations/nestjs/index.js';

const dropIn = await createTransformerPackage({ mismatches: 'keep' });
const { Exclude, Expose, Transform, Type } = theirs;

/** Does what tsc does with legacy decorators and emitted metadata. Each member is `[emitted type, ...decorators]`. */
function decorate(type, members) {
  for (const [key, [emitted, ...decorators]] of Object.entries(members)) {
    if (decorators.length > 0) Reflect.defineMetadata('design:type', emitted, type.prototype, key);
    for (const decorator of decorators.toReversed()) decorator(type.prototype, key);
  }
}

/** With `isExposed`, every member has `@Expose` and one has `@Transform`. Without, there is only what must be said. */
function defineOrder(isExposed) {
  class Address {
    street;
    city;
    zip;
  }
  class Line {
    sku;
    quantity;
    price;
  }
  class Order {
    id;
    customer;
    email;
    paid;
    total;
    placed;
    address;
    lines;
  }
  const exposed = isExposed ? [Expose()] : [];
  const lowerCase = isExposed ? [Transform(({ value }) => value.toLowerCase(), { toClassOnly: true })] : [];
  decorate(Address, { street: [String, ...exposed], city: [String, ...exposed], zip: [String, ...exposed] });
  decorate(Line, { sku: [String, ...exposed], quantity: [Number, ...exposed], price: [Number, ...exposed] });
  decorate(Order, {
    id: [Number, ...exposed],
    customer: [String, ...exposed],
    email: [String, ...exposed, ...lowerCase],
    paid: [Boolean, ...exposed],
    total: [Number, ...exposed],
    placed: [Date, ...exposed, Type(() => Date)],
    address: [Address, ...exposed, Type(() => Address)],
    lines: [Array, ...exposed, Type(() => Line)],
  });
  if (isExposed) [Address, Line, Order].forEach((type) => Exclude()(type));
  return Order;
}

const order = (id) => ({
  id,
  customer: `Customer ${id}`,
  email: `Customer${id}@example.com`,
  paid: id % 2 === 0,
  total: id + 0.75,
  placed: new Date(1.7e12 + id * 6e7).toISOString(),
  address: { street: `${id} High Street`, city: 'Leeds', zip: `LS${id % 30}` },
  lines: [1, 2, 3].map((line) => ({ sku: `SKU-${id}-${line}`, quantity: line, price: line * 9.5 })),
});

/** The work of each column: class-transformer's way, then ours. */
function columns(Order, text) {
  const plain = JSON.parse(text);
  const instances = theirs.plainToInstance(Order, plain);
  const type = Array.isArray(plain) ? [Order] : Order;
  const both = (run) => [() => run(theirs), () => run(ours)];
  return {
    plainToInstance: both((library) => library.plainToInstance(Order, plain)),
    instanceToPlain: both((library) => library.instanceToPlain(instances)),
    instanceToInstance: both((library) => library.instanceToInstance(instances)),
    'Nest drop-in, reading': [
      () => theirs.plainToInstance(Order, plain),
      () => dropIn.plainToInstance(Order, plain, {}),
    ],
    'Nest drop-in, writing': [
      () => theirs.classToPlain(instances, {}),
      () => dropIn.classToPlain(instances, { transformerPackage: dropIn }),
    ],
    'from text': [() => theirs.plainToInstance(Order, JSON.parse(text)), () => deserialize(type, text)],
    'to text': [() => JSON.stringify(theirs.instanceToPlain(instances)), () => serialize(instances)],
  };
}

const ROUNDS = 3;
const BUDGET = { min_cpu_time: 4e7, min_samples: 4, warmup_samples: 0, batch_samples: 128 };

async function timeOf(run) {
  const { p50 } = await measure(() => {
    const result = run();
    // A string may be a rope until it is read.
    do_not_optimize(typeof result === 'string' ? result.charCodeAt(result.length >> 1) : result);
  }, BUDGET);
  return p50;
}

/** The two run in turns, so a busy moment does not fall on one alone. The first round warms up. */
async function speedUp([before, after]) {
  const ratios = [];
  for (let round = 0; round <= ROUNDS; round++) ratios.push((await timeOf(before)) / (await timeOf(after)));
  return ratios.slice(1).sort((a, b) => a - b)[ROUNDS >> 1];
}

ours.adoptClassTransformer();
const models = { '`@Type` only': defineOrder(false), '`@Expose` throughout': defineOrder(true) };
const inputs = { '200 orders': Array.from({ length: 200 }, (_, id) => order(id)), '1 order': order(1) };
const rows = Object.entries(models).flatMap(([model, Order]) =>
  Object.entries(inputs).map(([size, data]) => [`${model}, ${size}`, columns(Order, JSON.stringify(data))]),
);
for (const [, row] of rows) for (const [before, after] of Object.values(row)) deepStrictEqual(after(), before());

const names = Object.keys(rows[0][1]);
console.log(`| Times class-transformer's speed | ${names.join(' | ')} |\n|---|${'--:|'.repeat(names.length)}`);
for (const [name, row] of rows) {
  const ratios = [];
  for (const pair of Object.values(row)) ratios.push(await speedUp(pair));
  console.log(`| ${name} | ${ratios.map((ratio) => ratio.toFixed(1)).join(' | ')} |`);
}
