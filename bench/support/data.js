/** Seeded random data, the same on every run. */
export function dice(seed = 1) {
  const below = (limit) => (seed = (seed * 48271) % 2147483647) % limit;
  return { below, pick: (...choices) => choices[below(choices.length)] };
}

export const listOf = (length, make) => Array.from({ length }, (_, index) => make(index));

/** Through bytes, so that the text is one flat string, as input is. */
export const flat = (text) => Buffer.from(text).toString();

/** About 350 bytes of JSON: 8 members, with a date, an address and 3 lines. */
export function orderData({ below, pick }) {
  return {
    id: 100000 + below(900000),
    customer: `${pick('Northwind', 'Contoso', 'Fabrikam')} ${pick('Traders', 'Ltd', 'Retail')} ${below(1000)}`,
    status: pick('open', 'paid', 'shipped'),
    placedAt: new Date(Date.UTC(2024, 0, 1) + below(2e9) * 15).toISOString(),
    express: pick(true, false),
    total: below(500000) / 100,
    address: {
      street: `${below(200)} Station Road`,
      city: pick('Leeds', 'Bristol', 'Lyon'),
      zip: `${10000 + below(9e4)}`,
    },
    lines: listOf(3, () => ({ sku: `SKU-${below(10000)}`, qty: 1 + below(9), price: below(20000) / 100 })),
  };
}
