// src/app/orders.ts
import { HttpClient } from '@angular/common/http';
import { Injectable, inject } from '@angular/core';
import { deserialize } from 'classwire/core';
import { map } from 'rxjs';
import { Order } from './order';

@Injectable({ providedIn: 'root' })
export class Orders {
  private readonly http = inject(HttpClient);

  get(id: bigint) {
    return this.http.get(`/orders/${id}`, { responseType: 'text' }).pipe(map((text) => deserialize(Order, text)));
  }

  put(order: Order) {
    return this.http.put(`/orders/${order.id}`, order);
  }
}
