import { Int32, JsonProperty, mapOf, nullable } from 'classwire';
import { make } from '../support/case.js';

/** A class that can take part in every kind of reference. */
export class Node {
  name = '';
  @JsonProperty(() => Node) next: Node | null = null;
  @JsonProperty(() => [nullable(Node)]) children: (Node | null)[] | null = null;
  @JsonProperty(() => mapOf(Int32, nullable(Node))) byId: Map<number, Node | null> | null = null;
}

export function named(name: string, members?: Partial<Node>) {
  return make(Node, { name, ...members });
}

export function loop() {
  const node = named('a');
  return (node.next = node);
}

/** A parent whose children point back at it, one of them through the parent's own list. */
export function family() {
  const parent = named('parent');
  parent.children = [named('a', { next: parent }), named('b', { byId: new Map([[1, parent]]) })];
  parent.children[1]!.children = parent.children;
  return parent;
}
