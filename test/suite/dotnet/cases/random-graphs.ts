import { Int32, Int64, JsonDerivedType, JsonProperty, mapOf, TimeSpan } from 'classwire';
import { range, type Case, type Cases } from '../support/case.js';
import { Dice } from '../support/dice.js';

abstract class Vertex {
  @JsonProperty(Int64) id = 0n;
}

@JsonDerivedType('Peer.Topics.Leaf, Peer')
class Leaf extends Vertex {
  @JsonProperty(TimeSpan) age = new TimeSpan(0);
  @JsonProperty(Vertex) next: Vertex | null = null;
}

@JsonDerivedType('Peer.Topics.Fork, Peer')
class Fork extends Vertex {
  @JsonProperty([Vertex]) items: Vertex[] = [];
}

@JsonDerivedType('Peer.Topics.Table, Peer')
class Table extends Vertex {
  @JsonProperty(mapOf(Int32, Vertex)) rows = new Map<number, Vertex>();
}

function graph(seed: number, shareLists: boolean) {
  const dice = new Dice(seed);
  const vertices: Vertex[] = dice.times(3 + dice.below(8), () => new (dice.pick([Leaf, Fork, Table]))());
  const lists = [vertices];
  for (const vertex of vertices) {
    vertex.id = 2n ** 63n - 1n - BigInt(dice.below(1000));
    if (vertex instanceof Leaf) {
      vertex.age = new TimeSpan((dice.below(2000001) - 1000000) * 123456789);
      vertex.next = dice.below(4) === 0 ? null : dice.pick(vertices);
    } else if (vertex instanceof Fork) {
      const shared = shareLists && dice.below(3) === 0;
      vertex.items = shared ? dice.pick(lists) : dice.times(dice.below(4), () => dice.pick(vertices));
      lists.push(vertex.items);
    } else if (vertex instanceof Table) {
      for (let rows = dice.below(4); rows > 0; rows--) vertex.rows.set(dice.below(20) - 5, dice.pick(vertices));
    }
  }
  return vertices;
}

function randomCase(seed: number, references: 'preserve' | 'preserveObjects'): Case {
  const value = () => graph(seed, references === 'preserve');
  return { type: [Vertex], options: { references }, value };
}

export const randomGraphs: Cases = {};

for (const seed of range(20, 1)) {
  randomGraphs[`Preserve ${seed}`] = randomCase(seed, 'preserve');
  randomGraphs[`Json.NET All ${seed}`] = randomCase(100 + seed, 'preserve');
  randomGraphs[`Json.NET Objects ${seed}`] = randomCase(200 + seed, 'preserveObjects');
}
