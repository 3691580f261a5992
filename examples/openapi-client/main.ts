// api.ts is the output of: classwire generate openapi.yaml --out api.ts --side client
import { DateOnly, deserialize, serialize } from 'classwire';
import { Card, ListOrdersResponse } from './api.js';

const response = '[{"order_id":9007199254740993,"total":19.90,"payment":{"method":"card","last4":"4242"}}]';
const [order] = deserialize(ListOrdersResponse, response);
if (order.payment instanceof Card) console.log(`Order ${order.orderId}: ${order.total} by card ${order.payment.last4}`);

order.deliverOn = new DateOnly(2024, 3, 10);
console.log(serialize(order));
