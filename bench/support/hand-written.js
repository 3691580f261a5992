// What a careful programmer writes for the order model with no library: every type is checked, and real instances made.
class Address {
  street;
  city;
  zip;
}

class Line {
  sku;
  qty;
  price;
}

class Order {
  id;
  customer;
  status;
  placedAt;
  express;
  total;
  address;
  lines;
}

function refuse(expected) {
  throw new TypeError(`expected ${expected}`);
}

const string = (value) => (typeof value === 'string' ? value : refuse('a string'));
const number = (value) => (typeof value === 'number' ? value : refuse('a number'));
const boolean = (value) => (typeof value === 'boolean' ? value : refuse('a boolean'));
const array = (value) => (Array.isArray(value) ? value : refuse('an array'));
const object = (value) => (typeof value === 'object' && value !== null ? value : refuse('an object'));

function date(value) {
  const parsed = new Date(string(value));
  return Number.isNaN(parsed.getTime()) ? refuse('a date') : parsed;
}

function readAddress(json) {
  const address = new Address();
  address.street = string(object(json).street);
  address.city = string(json.city);
  address.zip = string(json.zip);
  return address;
}

function readLine(json) {
  const line = new Line();
  line.sku = string(object(json).sku);
  line.qty = number(json.qty);
  line.price = number(json.price);
  return line;
}

function readOrder(json) {
  const order = new Order();
  order.id = number(object(json).id);
  order.customer = string(json.customer);
  order.status = string(json.status);
  order.placedAt = date(json.placedAt);
  order.express = boolean(json.express);
  order.total = number(json.total);
  order.address = readAddress(json.address);
  order.lines = array(json.lines).map(readLine);
  return order;
}

const plainOrder = ({ id, customer, status, placedAt, express, total, address, lines }) => ({
  id,
  customer,
  status,
  placedAt: placedAt.toISOString(),
  express,
  total,
  address: { street: address.street, city: address.city, zip: address.zip },
  lines: lines.map(({ sku, qty, price }) => ({ sku, qty, price })),
});

export function handWritten(isList) {
  const fromPlain = isList ? (plain) => array(plain).map(readOrder) : readOrder;
  return {
    fromPlain,
    read: (text) => fromPlain(JSON.parse(text)),
    write: (value) => JSON.stringify(isList ? value.map(plainOrder) : plainOrder(value)),
  };
}
