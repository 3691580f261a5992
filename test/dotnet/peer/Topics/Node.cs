namespace Peer.Topics;

/// <summary>A class that can take part in every kind of reference.</summary>
class Node
{
    public string Name { get; set; } = "";
    public Node? Next { get; set; }
    public List<Node?>? Children { get; set; }
    public Dictionary<int, Node?>? ById { get; set; }

    public static Node Named(string name) => new() { Name = name };

    public static Node Loop()
    {
        var node = Named("a");
        return node.Next = node;
    }

    /// <summary>A parent whose children point back at it, one of them through the parent's own list.</summary>
    public static Node Family()
    {
        var parent = Named("parent");
        parent.Children = [new() { Name = "a", Next = parent }, new() { Name = "b", ById = new() { [1] = parent } }];
        parent.Children[1]!.Children = parent.Children;
        return parent;
    }

    public static List<T> Twice<T>(T value) => [value, value];
}
