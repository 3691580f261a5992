// main.ts
import { Int64, configure, deserialize } from 'classwire/core';

class Order {
  id!: bigint;
  margin = 0.2;
}
configure(Order, { contract: true, properties: { id: { type: Int64 } } });

console.log(JSON.stringify(deserialize(Order, '{"id":9007199254740993}')));
