// The orders that the stream benchmarks read and write, of about 350 bytes each.
import { configure } from '../dist/esm/index.js';

class Address {
  street = '';
  city = '';
  zip = '';
}

class Line {
  sku = '';
  qty = 0;
  price = 0;
}

export class Order {
  id = 0;
  customer = '';
  status = '';
  placedAt = new Date(0);
  express = false;
  note = null;
  address = new Address();
  lines = [];
}
configure(Order, { properties: { note: { type: String }, lines: { type: [Line] } } });

/** The same orders on every call, without end. */
export function* orders() {
  let seed = 1;
  const below = (limit) => (seed = (seed * 48271) % 2147483647) % limit;
  const pick = (...choices) => choices[below(choices.length)];
  for (let id = 1; ; id++) {
    const order = new Order();
    order.id = id;
    order.customer = `${pick('Northwind', 'Contoso', 'Fabrikam')} ${pick('Traders', 'Ltd', 'Retail')} ${below(1000)}`;
    order.status = pick('open', 'paid', 'shipped');
    order.placedAt = new Date(Date.UTC(2024, 0, 1) + below(2e9) * 15);
    order.express = pick(true, false);
    order.note = pick(null, null, null, 'Ring at "B"');
    order.address.street = `${below(200)} Station Road`;
    order.address.city = pick('Leeds', 'Zürich', 'Lyon');
    order.address.zip = `${10000 + below(9e4)}`;
    for (let count = 0; count < 3; count++) {
      const line = new Line();
      line.sku = `SKU-${below(10000)}`;
      line.qty = 1 + below(9);
      line.price = below(20000) / 100;
      order.lines.push(line);
    }
    yield order;
  }
}

/** A number that depends on each level of an order, whether it is an instance or plain. */
export const checksum = (order) => order.id + order.address.city.length + order.lines[2].qty;
