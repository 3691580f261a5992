import { getOrder, putOrder } from './api';

const order = await getOrder(9007199254740993n);
await putOrder(order);
document.body.textContent = order.label;
