import { dice, listOf, orderData } from './data.js';
import { publicWorkloads } from './public-data.js';

const Address = { name: 'Address', fields: { street: String, city: String, zip: String } };
const Line = { name: 'Line', fields: { sku: String, qty: Number, price: Number } };

export const Order = {
  name: 'Order',
  fields: {
    id: Number,
    customer: String,
    status: String,
    placedAt: Date,
    express: Boolean,
    total: Number,
    address: Address,
    lines: [Line],
  },
};

function orders(count) {
  const random = dice();
  const data = listOf(count, () => orderData(random));
  return count === 1 ? { type: Order, data: data[0], isOrders: true } : { type: [Order], data, isOrders: true };
}

function events() {
  const { below, pick } = dice();
  const event = (name, fields) => ({ name, isCase: true, fields: { kind: String, at: Date, user: String, ...fields } });
  const cases = {
    click: event('Click', { x: Number, y: Number }),
    view: event('View', { page: String, seconds: Number }),
    buy: event('Buy', { line: Line, gift: Boolean }),
  };
  const details = {
    click: () => ({ x: below(1920), y: below(1080) }),
    view: () => ({ page: `/products/${below(5000)}`, seconds: below(6000) / 10 }),
    buy: () => ({
      line: { sku: `SKU-${below(10000)}`, qty: 1 + below(9), price: below(20000) / 100 },
      gift: pick(true, false),
    }),
  };
  const list = listOf(600, () => {
    const kind = pick('click', 'view', 'buy');
    return { kind, at: new Date(17e11 + below(2e9)).toISOString(), user: `u${below(1e5)}`, ...details[kind]() };
  });
  return { type: { name: 'Feed', fields: { events: [{ name: 'Event', cases }] } }, data: { events: list } };
}

/** 200 orders that share 20 addresses. The peers have no references, so they read and write each address in full. */
function graph() {
  const { type, data } = orders(200);
  const share = (list) => list.forEach((order, index) => (order.address = list[index % 20].address));
  share(data);
  return { type, data, share, options: { references: 'preserve' } };
}

/** classwire reads bare 64-bit numbers. The peers cannot, so they get them quoted. */
function longIds() {
  const { below } = dice();
  const id = () => String(2n ** 62n + BigInt(below(2e9)) * 1000003n);
  const type = { name: 'Post', fields: { id: BigInt, author: BigInt, text: String, likes: Number } };
  const data = listOf(600, () => ({ id: id(), author: id(), text: `Post number ${below(1e6)}`, likes: below(500) }));
  return { type: [type], data, hasLongIds: true };
}

function nonAscii() {
  const { type, data } = orders(200);
  const { pick } = dice();
  for (const order of data) {
    order.customer = pick('株式会社 山田商事', 'Müller & Söhne KG', 'ООО «Ромашка»', 'Καφές ☕ 🚚');
    order.address.street = pick('千代田区丸の内一丁目', 'Große Straße 12', 'улица Ленина, 5');
    order.address.city = pick('東京', 'Zürich', 'Москва');
  }
  return { type, data };
}

function sparse() {
  const { below } = dice();
  const fields = Object.fromEntries(listOf(30, (index) => [`field${index}`, index % 2 ? Number : String]));
  const data = listOf(1000, () => {
    const present = listOf(3, () => below(30)).sort((a, b) => a - b);
    return Object.fromEntries(
      present.map((index) => [`field${index}`, index % 2 ? below(1e4) : `value ${below(1e4)}`]),
    );
  });
  return { type: [{ name: 'Profile', fields, optional: true }], data };
}

/** 50 classes with members of their own, 4 instances of each, in one document. */
function manyClasses() {
  const { below, pick } = dice();
  const values = new Map([
    [String, () => `text ${below(1e6)}`],
    [Number, () => below(1e5) / pick(1, 100)],
    [Boolean, () => pick(true, false)],
    [Date, () => new Date(17e11 + below(2e9)).toISOString()],
  ]);
  const types = listOf(50, (index) => ({
    name: `Entity${index}`,
    fields: Object.fromEntries(
      listOf(8, (at) => [`e${index}m${at}`, pick(String, String, String, Number, Number, Boolean, Date)]),
    ),
  }));
  const make = ({ fields }) =>
    Object.fromEntries(Object.entries(fields).map(([key, type]) => [key, values.get(type)()]));
  return {
    type: { name: 'App', fields: Object.fromEntries(types.map((type, index) => [`list${index}`, [type]])) },
    data: Object.fromEntries(types.map((type, index) => [`list${index}`, listOf(4, () => make(type))])),
  };
}

/** 200 orders as other programs send them. */
function otherOrders(change) {
  const { type, data } = orders(200);
  return { type, data, ...change(data) };
}

/** Each object has its keys in an order of its own. */
function shuffled(value, random) {
  if (typeof value !== 'object') return value;
  if (Array.isArray(value)) return value.map((item) => shuffled(item, random));
  const ranked = Object.entries(value).map(([key, item]) => [key, shuffled(item, random), random.below(1e6)]);
  return Object.fromEntries(ranked.sort((a, b) => a[2] - b[2]));
}

/** Posts with 0.3 to 1.6 KB of text, which has line breaks and quotes. */
function posts() {
  const { below, pick } = dice();
  const word = () => pick('the', 'of', 'release', 'compiler', 'and', 'a', 'measured', 'is', 'network', 'with', 'queue');
  const sentence = () => `${listOf(10, word).join(' ')}${pick('. ', '. ', ', "quoted". ', '.\n\n')}`;
  const fields = { id: Number, title: String, author: String, postedAt: Date, body: String, tags: [String] };
  const data = listOf(100, (id) => ({
    id,
    title: listOf(6, word).join(' '),
    author: `user${below(1e4)}`,
    postedAt: new Date(17e11 + below(2e9)).toISOString(),
    body: listOf(5 + below(24), sentence).join(''),
    tags: listOf(below(4), word),
  }));
  return { type: [{ name: 'Post', fields }], data };
}

/** The orders, in classes that take their members through the constructor. */
function constructed() {
  const taking = (type, fields) => ({ ...type, takesArguments: true, fields: { ...type.fields, ...fields } });
  return { type: [taking(Order, { address: taking(Address), lines: [taking(Line)] })], data: orders(200).data };
}

export const workloads = {
  '1 order': () => orders(1),
  '200 orders': () => orders(200),
  '15,000 orders': () => orders(15000),
  'polymorphic events': events,
  'shared objects': graph,
  '64-bit ids': longIds,
  'non-ASCII text': nonAscii,
  'mostly absent': sparse,
  '50 classes': manyClasses,
  constructors: constructed,
  bytes: () => otherOrders(() => ({ isBytes: true })),
  'pretty-printed': () => otherOrders(() => ({ indent: 2 })),
  'shuffled keys': () => otherOrders((data) => ({ data: shuffled(data, dice()) })),
  'long text': posts,
  ...publicWorkloads,
};
