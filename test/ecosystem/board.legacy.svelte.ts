import { JsonContract, JsonProperty, optional } from 'classwire';
import { Todo } from './recipes/todo.svelte.js';

@JsonContract()
export class Board {
  @JsonProperty('board_name', String) name = $state('');
  @JsonProperty([Todo]) todos: Todo[] = $state([]);
  @JsonProperty(optional(Date)) due?: Date = $state();
  draft = $state('secret');
  size = $derived(this.todos.reduce((sum, todo) => sum + todo.length, 0));
}
