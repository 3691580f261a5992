using System.Collections;
using System.Collections.Immutable;
using Newtonsoft.Json;

namespace Peer.Topics;

class Scores : Dictionary<string, int>;

/// <summary>Json.NET's TypeNameHandling on every sort of value that is not a class of a hierarchy.</summary>
class TypeNames : Topic
{
    record Point(int X, int Y);

    public TypeNames() : base("type-names")
    {
        var all = Wire.Newtonsoft(s => s.TypeNameHandling = TypeNameHandling.All);
        var preserved = Wire.Newtonsoft(s => (s.TypeNameHandling, s.PreserveReferencesHandling) = (TypeNameHandling.All, PreserveReferencesHandling.All));
        var auto = Wire.Newtonsoft(s => s.TypeNameHandling = TypeNameHandling.Auto);

        Writes("a dictionary", () => new Dictionary<string, string> { ["a"] = "x" }, all);
        Writes("a dictionary by number", () => new SortedDictionary<int, string> { [1] = "x" }, all);
        Writes("a dictionary of objects", () => new Dictionary<string, object> { ["a"] = "x" }, all);
        Writes("a Hashtable", () => new Hashtable { ["a"] = "x" }, all);
        Writes("a subclass of a dictionary", () => new Scores { ["a"] = 1 }, all);
        Writes("an entry named $type", () => new Dictionary<string, string> { ["a"] = "x", ["$type"] = "Shop.Tool, Shop" }, Wire.Newtonsoft());
        Writes("a set", () => new HashSet<int> { 1 }, all);
        Writes("a list of lists", () => new List<List<int>> { new() { 1 }, new() }, all);
        Writes<int[]>("an array", () => [1, 2], all);
        Writes("an array of two dimensions", () => new[,] { { 1, 2 }, { 3, 4 } }, all);
        Writes("an immutable list", () => ImmutableList.Create(1), all);
        Writes<byte[]>("bytes", () => [1, 2], all);
        Writes("a class with no hierarchy", () => new Point(1, 2), all);
        Writes("a shared list", () => Node.Twice(new List<int> { 1 }), preserved);
        Writes("a shared dictionary", () => Node.Twice(new Dictionary<string, string> { ["a"] = "x" }), preserved);
        Writes<IEnumerable<int>>("a set behind an interface", () => new HashSet<int> { 1 }, auto);
        Writes<object>("a list behind object", () => new List<int> { 1 }, auto);
    }
}
