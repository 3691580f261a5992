using Newtonsoft.Json;
using static Peer.Topics.Node;

namespace Peer.Topics;

abstract class Product
{
    public string Name { get; set; } = "";
}

class Tool : Product
{
    public int Weight { get; set; }
}

class Kit : Product
{
    public List<Product> Parts { get; set; } = [];
}

class JsonNet : Topic
{
    static Wire TypeNames(TypeNameHandling names, PreserveReferencesHandling references = PreserveReferencesHandling.None) =>
        Wire.Newtonsoft(s => (s.TypeNameHandling, s.PreserveReferencesHandling) = (names, references));

    public JsonNet() : base("json-net")
    {
        foreach (var (mode, wire) in new[] { ("Objects", Wire.NewtonsoftObjects), ("All", Wire.NewtonsoftAll) })
        {
            Writes($"{mode}: a loop", Loop, wire);
            Writes($"{mode}: a shared object", () => Twice(Named("a")), wire);
            Writes($"{mode}: a shared dictionary", () => Twice(new Dictionary<int, int> { [1] = 2, [3] = 4 }), wire);
        }
        Writes("Objects: a shared list is written twice", () => Twice(new List<int> { 1 }), Wire.NewtonsoftObjects, () => [[1], [1]]);
        Writes("All: a shared list", () => Twice(new List<int> { 1 }), Wire.NewtonsoftAll);
        Writes("All: cycles through a list and a dictionary", Family, Wire.NewtonsoftAll);
        WritesOnly<int[]>("All: an array", () => [1], Wire.NewtonsoftAll);

        Product Saw() => new Tool { Name = "saw", Weight = 2 };
        Product Box()
        {
            var kit = new Kit { Name = "box", Parts = Twice(Saw()) };
            kit.Parts.Add(kit);
            return kit;
        }
        Writes("$type: Auto", Saw, TypeNames(TypeNameHandling.Auto));
        Writes<Product>("$type: Objects", () => new Kit { Name = "box", Parts = [Saw()] }, TypeNames(TypeNameHandling.Objects));
        Writes("$type with references to objects", Box, TypeNames(TypeNameHandling.Auto, PreserveReferencesHandling.Objects));
        Writes("$type with all references", Box, TypeNames(TypeNameHandling.Auto, PreserveReferencesHandling.All));
        Refuses<Product>("$type of an unknown class", """{"$type":"Peer.Topics.Toy, Peer"}""", TypeNames(TypeNameHandling.Auto));
    }
}
