import { Body, Controller, Get, NotFoundException, Param, Patch, Post, Query } from '@nestjs/common';
import { Int64, create } from 'classwire';
import { JsonQueryPipe } from 'classwire/nestjs';
import { Order, OrderPage, OrderPatch, OrderQuery } from './order.js';

const Id = () => Param('id', new JsonQueryPipe(Int64));

@Controller('orders')
export class OrdersController {
  readonly #orders = new Map<bigint, Order>();

  @Post()
  create(@Body() order: Order): Order {
    this.#orders.set(order.id, order);
    return order;
  }

  @Get()
  list(@Query() { skus, limit }: OrderQuery): OrderPage {
    const found = [...this.#orders.values()].filter(
      ({ lines }) => !skus || lines.some(({ sku }) => skus.includes(sku)),
    );
    return create(OrderPage, { items: found.slice(0, limit), total: found.length });
  }

  @Patch(':id')
  update(@Id() id: bigint, @Body() patch: OrderPatch): Order {
    return Object.assign(this.find(id), patch);
  }

  @Get(':id')
  find(@Id() id: bigint): Order {
    const order = this.#orders.get(id);
    if (!order) throw new NotFoundException();
    return order;
  }
}
