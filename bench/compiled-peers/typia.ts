import typia, { type tags } from 'typia';

interface Order<When = Date> {
  id: number;
  customer: string;
  status: string;
  placedAt: When;
  express: boolean;
  total: number;
  address: { street: string; city: string; zip: string };
  lines: { sku: string; qty: number; price: number }[];
}

// Its parser checks the text and gives plain objects, with the date still a string.
type Parsed = Order<string & tags.Format<'date-time'>>;

export const read = { one: typia.json.createAssertParse<Parsed>(), many: typia.json.createAssertParse<Parsed[]>() };
export const write = {
  one: typia.json.createAssertStringify<Order>(),
  many: typia.json.createAssertStringify<Order[]>(),
};
