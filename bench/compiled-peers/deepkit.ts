import { castFunction, serializeFunction } from '@deepkit/type';

class Address {
  street: string = '';
  city: string = '';
  zip: string = '';
}

class Line {
  sku: string = '';
  qty: number = 0;
  price: number = 0;
}

class Order {
  id: number = 0;
  customer: string = '';
  status: string = '';
  placedAt!: Date;
  express: boolean = false;
  total: number = 0;
  address!: Address;
  lines: Line[] = [];
}

export const fromPlain = { one: castFunction<Order>(), many: castFunction<Order[]>() };
export const toPlain = { one: serializeFunction<Order>(), many: serializeFunction<Order[]>() };
