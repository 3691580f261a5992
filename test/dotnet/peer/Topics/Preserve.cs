using static Peer.Topics.Node;
using static Peer.Topics.Polymorphism;

namespace Peer.Topics;

class Preserve : Topic
{
    record Point(int X, int Y);

    record Owner(string Name, Node Node);

    record struct Size(int Width);

    class Parent
    {
        public Node? Inherited { get; set; }
    }

    class Child : Parent
    {
        public Node? Own { get; set; }
    }

    public Preserve() : base("preserve")
    {
        var wire = Wire.Preserve;
        Writes("a lone object", () => Named("a"), wire);
        Writes("a loop", Loop, wire);
        Writes("cycles through a list and a dictionary", Family, wire);
        Writes("a shared object", () => Twice(Named("a")), wire);
        Writes<List<Node>>("equal objects stay apart", () => [Named("a"), Named("a")], wire);
        Writes("a shared list", () => Twice(new List<int> { 1, 2 }), wire);
        Writes("an empty list", () => new List<int>(), wire);
        Writes("a shared set", () => Twice(new HashSet<string> { "a", "b" }), wire);
        Writes<Node[]>("an array is bare", () => [.. Twice(Named("a"))], wire);
        Writes("a shared array is written twice", () => Twice<int[]>([1]), wire, () => [[1], [1]]);
        Writes("shared bytes are written twice", () => Twice<byte[]>([1]), wire, () => [[1], [1]]);
        Writes<int[]>("an array taken for a list", () => [1], wire);
        Writes("a shared dictionary", () => Twice(new Dictionary<string, int> { ["a"] = 1 }), wire);
        Writes("$id comes before integer keys", () => new Dictionary<int, Node> { [1] = Named("a"), [2] = Loop() }, wire);
        Writes("$id comes before integer keys of a record", () => new Dictionary<string, int> { ["1"] = 1, ["a"] = 2 }, wire);
        WritesOnly("a key that starts with $", () => new Dictionary<string, int> { ["$x"] = 1 }, wire);
        WritesOnly("a key named $id", () => new Dictionary<string, string> { ["$id"] = "a" }, wire);
        WritesOnly("a key named $id, with duplicates refused", () => new Dictionary<string, string> { ["$id"] = "a" }, wire);
        WritesOnly("a key named $ref", () => new Dictionary<string, string> { ["$ref"] = "1" }, wire);
        Writes("a shared record", () => Twice(new Point(1, 2)), wire);
        WritesOnly("a record with an object argument", () => Twice(new Owner("a", Loop())), wire);
        Writes("a struct", () => new Size(1), wire);
        Writes<List<Animal>>("$id comes before $type", () => [.. Twice(new Dog("Rex", "collie")), new Cat("Tom", 7)], wire);
        Writes("ids follow member order", () => { var node = Named("a"); return new Child { Inherited = node, Own = node }; }, wire);
        Writes("extension data takes no ids", () => Members.Open.With("a", """{"deep":{"list":[1]}}"""), wire);

        Reads("no metadata at all", """[{"name":"a"}]""", () => new List<Node> { Named("a") }, wire);
        Reads("ids are any strings", """{"$id":"x","name":"a","next":{"$ref":"x"}}""", Loop, wire);
        Reads("escaped metadata names", """{"\u0024id":"1","name":"a","next":{"\u0024ref":"1"}}""", Loop, wire);
        Reads("$type before $id", """[{"$type":"cat","$id":"1","name":"Tom","lives":7},{"$ref":"1"}]""", () => Twice<Animal>(new Cat("Tom", 7)), wire);
        Refuses<Node>("a late $id", """{"name":"a","next":{"$ref":"1"},"$id":"1"}""", wire);
        Refuses<List<Node>>("a $ref before its $id", """[{"$ref":"1"},{"$id":"1","name":"a"}]""", wire);
        Refuses<Node>("an $id in an ignored part", """{"name":"a","other":{"$id":"1","name":"b"},"next":{"$ref":"1"}}""", wire);
        Refuses<int[]>("a wrapped array", """{"$id":"1","$values":[1]}""", wire);
        Refuses<Node>("a dangling $ref", """{"$id":"1","next":{"$ref":"2"}}""", wire);
        Refuses<Node>("a repeated $id", """{"$id":"1","next":{"$id":"1"}}""", wire);
        Refuses<Node>("a $ref with other properties", """{"$id":"1","next":{"$ref":"1","name":"a"}}""", wire);
        Refuses<Node>("a numeric $id", """{"$id":1}""", wire);
        Refuses<List<int>>("$values with other properties", """{"$id":"1","$values":[1],"x":1}""", wire);
    }
}
