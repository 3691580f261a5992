// src/main.ts
import { deserialize } from 'classwire/core';
import { Order } from './order';

document.body.textContent = deserialize(Order, '{"id":9007199254740993,"total":19.90}').label;
