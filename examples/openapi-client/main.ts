// api.ts is the output of: classwire generate openapi.yaml --out api.ts --core --side client
import { DateOnly, create, deserialize, serialize } from 'classwire/core';
import { Card, ListOrdersResponse, Order } from './api.js';

const response = '[{"order_id":9007199254740993,"total":19.90,"payment":{"method":"card","last4":"4242"}}]';
const [order] = deserialize(ListOrdersResponse, response);
if (order.payment instanceof Card) console.log(`Order ${order.orderId}: ${order.total} by card ${order.payment.last4}`);

order.deliverOn = new DateOnly(2024, 3, 10);
console.log(serialize(order));

const request = create(Order, { total: '5.00', payment: { method: 'transfer', iban: 'DE02120300000000202051' } });
console.log(serialize(request));
