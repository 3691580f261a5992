import { deserialize, JsonDerivedType, JsonExtensionData, JsonProperty, serialize } from 'classwire';
import type { Options } from '../support/case.js';

// Of the random graphs' members, this model knows only Fork.items. References cross between it and the extension data.
@JsonDerivedType(() => Leaf, 'Peer.Topics.Leaf, Peer')
@JsonDerivedType(() => Fork, 'Peer.Topics.Fork, Peer')
@JsonDerivedType(() => Table, 'Peer.Topics.Table, Peer')
abstract class Vertex {
  @JsonExtensionData rest: Record<string, unknown> = {};
}

class Leaf extends Vertex {}

class Table extends Vertex {}

class Fork extends Vertex {
  @JsonProperty([Vertex]) items: Vertex[] = [];
}

export function throughPartialModel(json: string, options?: Options) {
  return serialize(deserialize([Vertex], json, options), { ...options, type: [Vertex] });
}
