import { deserialize, JsonDerivedType, JsonExtensionData, JsonProperty, serialize } from 'classwire';
import { afterAll, expect, test } from 'vitest';
import { recording } from '../suite/dotnet/support/recording.js';
import { startPeer } from './start-peer.js';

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

const peer = await startPeer();
afterAll(peer.stop);

const topic = 'random-graphs';

test.each(Object.keys(recording[topic]))('%s comes back whole through a model that knows part of it', async (name) => {
  const references = name.includes('Objects') ? 'preserveObjects' : 'preserve';
  const graph = deserialize([Vertex], recording[topic][name].wrote!, { references });
  const { outcome, detail } = await peer.confirm(topic, name, serialize(graph, { type: [Vertex], references }));
  expect(outcome, detail).toBe('confirmed');
});
