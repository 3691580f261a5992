import { Body, Controller, Get, NotFoundException, Param, Post } from '@nestjs/common';
import { Order } from './order.js';

@Controller('orders')
export class OrdersController {
  readonly #orders = new Map<string, Order>();

  @Post()
  create(@Body() order: Order): Order {
    this.#orders.set(String(order.id), order);
    return order;
  }

  @Get(':id')
  find(@Param('id') id: string): Order {
    const order = this.#orders.get(id);
    if (!order) throw new NotFoundException();
    return order;
  }
}
