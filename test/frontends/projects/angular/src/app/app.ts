import { Component, inject, signal } from '@angular/core';
import { deserialize } from 'classwire/core';
import { Animal } from './animal';
import './dog';
import { Orders } from './orders';

@Component({ selector: 'app-root', template: '<h1>{{ label() }}</h1><p>{{ sound }}</p>' })
export class App {
  protected readonly label = signal('');
  protected readonly sound = deserialize(Animal, '{"$type":"dog","name":"Rex"}').speak();

  constructor() {
    const orders = inject(Orders);
    orders.get(9007199254740993n).subscribe((order) => orders.put(order).subscribe(() => this.label.set(order.label)));
  }
}
