import { DateOnly, create } from 'classwire/core';
import { save } from './client';
import { Order } from './order';

const saved = await save(create(Order, { id: 9007199254740993n, total: '19.90', dueOn: new DateOnly(2024, 3, 10) }));
document.body.textContent = `${saved.label}, due on day ${saved.dueOn?.day}`;
