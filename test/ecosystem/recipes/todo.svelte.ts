import { configure } from 'classwire';

export class Todo {
  text = $state('');
  length = $derived(this.text.length);
}
configure(Todo, { contract: true, properties: { text: { type: String } } });
