using static Peer.Topics.Node;

namespace Peer.Topics;

class Cycles : Topic
{
    public Cycles() : base("cycles")
    {
        Node CutFamily() => new() { Name = "parent", Children = [Named("a"), new() { Name = "b", ById = new() { [1] = null } }] };
        Node OwnChild()
        {
            var node = Named("a");
            node.Children = [node];
            return node;
        }

        CannotWrite("a cycle by default", Loop);
        Writes("a shared object by default", () => Twice(Named("a")), readsAs: () => [Named("a"), Named("a")]);
        Reads("a $ref by default", """{"$id":"1","name":"a","next":{"$ref":"1"}}""", () => new Node { Name = "a", Next = new() });
        Refuses<List<int>>("$values by default", """{"$id":"1","$values":[1]}""");

        Writes("ignored: a loop", Loop, Wire.IgnoreCycles, () => Named("a"));
        Writes("ignored: in a list", OwnChild, Wire.IgnoreCycles, () => new() { Name = "a", Children = [null] });
        Writes("ignored: back to a list and from a dictionary", Family, Wire.IgnoreCycles, CutFamily);
        Writes("ignored: sharing is no cycle", () => Twice(Named("a")), Wire.IgnoreCycles, () => [Named("a"), Named("a")]);
        foreach (var (name, condition) in new[] { ("nulls", JsonIgnoreCondition.WhenWritingNull), ("defaults", JsonIgnoreCondition.WhenWritingDefault) })
        {
            var wire = Wire.Stj(o => (o.ReferenceHandler, o.DefaultIgnoreCondition) = (ReferenceHandler.IgnoreCycles, condition));
            Writes($"ignored: with {name} omitted", Family, wire, CutFamily);
        }
    }
}
