using Newtonsoft.Json;

namespace Peer.Topics;

[JsonDerivedType(typeof(Leaf), "Peer.Topics.Leaf, Peer")]
[JsonDerivedType(typeof(Fork), "Peer.Topics.Fork, Peer")]
[JsonDerivedType(typeof(Table), "Peer.Topics.Table, Peer")]
abstract class Vertex
{
    public long Id { get; set; }
}

class Leaf : Vertex
{
    public TimeSpan Age { get; set; }
    public Vertex? Next { get; set; }
}

class Fork : Vertex
{
    public List<Vertex> Items { get; set; } = [];
}

class Table : Vertex
{
    public Dictionary<int, Vertex> Rows { get; set; } = [];
}

class RandomGraphs : Topic
{
    public RandomGraphs() : base("random-graphs")
    {
        Wire Typed(PreserveReferencesHandling references) => Wire.Newtonsoft(s =>
            (s.PreserveReferencesHandling, s.TypeNameHandling) = (references, TypeNameHandling.Auto));

        var all = Typed(PreserveReferencesHandling.All);
        var objects = Typed(PreserveReferencesHandling.Objects);
        foreach (var seed in Enumerable.Range(1, 20))
        {
            Writes($"Preserve {seed}", () => Graph(seed, shareLists: true), Wire.Preserve);
            Writes($"Json.NET All {seed}", () => Graph(100 + seed, shareLists: true), all);
            Writes($"Json.NET Objects {seed}", () => Graph(200 + seed, shareLists: false), objects);
        }
    }

    static List<Vertex> Graph(int seed, bool shareLists)
    {
        var dice = new Dice((uint)seed);
        var vertices = dice.Times<Vertex>(3 + dice.Below(8), _ => dice.Below(3) switch { 0 => new Leaf(), 1 => new Fork(), _ => new Table() });
        List<List<Vertex>> lists = [vertices];
        foreach (var vertex in vertices)
        {
            vertex.Id = long.MaxValue - dice.Below(1000);
            switch (vertex)
            {
                case Leaf leaf:
                    leaf.Age = new((dice.Below(2000001) - 1000000) * 123456789L);
                    leaf.Next = dice.Below(4) == 0 ? null : dice.Pick(vertices);
                    break;
                case Fork fork:
                    fork.Items = shareLists && dice.Below(3) == 0 ? dice.Pick(lists) : dice.Times(dice.Below(4), _ => dice.Pick(vertices));
                    lists.Add(fork.Items);
                    break;
                case Table table:
                    for (var rows = dice.Below(4); rows > 0; rows--) table.Rows[dice.Below(20) - 5] = dice.Pick(vertices);
                    break;
            }
        }
        return vertices;
    }
}
