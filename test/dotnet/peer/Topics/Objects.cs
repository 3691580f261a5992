using Microsoft.AspNetCore.Mvc;

namespace Peer.Topics;

/// <summary>Places where .NET declares no type, and ASP.NET Core's errors.</summary>
class Objects : Topic
{
    class Item
    {
        public string Name { get; set; } = "";
    }

    class Picker
    {
        public List<Item> Items { get; set; } = [];
        public object? Selected { get; set; }
    }

    class Counts
    {
        public string Name { get; set; } = "";
        [JsonExtensionData] public Dictionary<string, JsonElement> Rest { get; set; } = [];
    }

    static JsonElement Element(string json) => JsonSerializer.Deserialize<JsonElement>(json);

    static Picker Picking(Func<List<Item>, object> select, params string[] names)
    {
        List<Item> items = [.. names.Select(name => new Item { Name = name })];
        return new() { Items = items, Selected = select(items) };
    }

    public Objects() : base("objects")
    {
        var wire = Wire.Preserve;
        Writes("a selected item", () => Picking(items => items[1], "a", "b"), wire);
        Writes("a selected item, after reversing", () => Picking(items => items[0], "b", "a"), wire);
        Writes("a selected list", () => Picking(items => items, "a"), wire);
        Writes("a list of its own", () => Picking(items => new List<object> { 1, items[0] }, "a"), wire,
            () => Picking(_ => Element("""{"$id":"4","$values":[1,{"$ref":"3"}]}"""), "a"));
        Writes("an object of its own", () => Picking(_ => new Item { Name = "z" }, "a"), wire,
            () => Picking(_ => Element("""{"$id":"4","name":"z"}"""), "a"));
        Writes("a dictionary of objects", () =>
        {
            var item = new Item { Name = "a" };
            return new Dictionary<string, object> { ["first"] = item, ["again"] = item };
        }, wire, () =>
        {
            return new() { ["first"] = Element("""{"$id":"2","name":"a"}"""), ["again"] = Element("""{"$id":"2","name":"a"}""") };
        });
        Writes("a JSON Schema in a JsonElement", () => Picking(_ => Element("""{"$id":"urn:a","not":{"$ref":"#"}}""")), wire);
        Writes("Json.NET: a selected item", () => Picking(items => items[1], "a", "b"), Wire.NewtonsoftObjects);
        Writes("Json.NET: a typed list", () => Picking(items => new List<Item>(items), "a"), Wire.Newtonsoft(s =>
            (s.TypeNameHandling, s.PreserveReferencesHandling) = (Newtonsoft.Json.TypeNameHandling.Auto, Newtonsoft.Json.PreserveReferencesHandling.All)));

        Writes("a decimal in a dictionary", () => new Dictionary<string, object> { ["a"] = 1234567890123456.78m, ["b"] = 19.90m },
            readsAs: () => new() { ["a"] = Element("1234567890123456.78"), ["b"] = Element("19.90") });
        Writes("a JsonElement", () => Element("""{"b":[1.0,1e400,-0],"2":null,"1":"a"}"""));
        Writes("typed extension data", () => new Counts { Name = "a", Rest = new() { ["big"] = Element("9007199254740993") } });

        Writes("ProblemDetails", () => new ProblemDetails
        {
            Type = "https://example.com/gone", Title = "Gone", Status = 410, Detail = "It was removed.", Instance = "/a/1",
            Extensions = { ["traceId"] = Element("\"00-1\""), ["balance"] = Element("30.50") },
        }, Wire.Web);
        Writes("ValidationProblemDetails", () => new ValidationProblemDetails(new Dictionary<string, string[]>
        {
            ["Name"] = ["Too short.", "Taken."], ["$.age"] = [],
        }) { Status = 400 }, Wire.Web);

        Writes("a Uri with no path", () => new Uri("https://example.com"));
        Writes("a Guid as 32 digits", () => Guid.Parse("0f8fad5b-d9cb-469f-a165-70867728950e").ToString("N"));
    }
}
