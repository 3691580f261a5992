using Unions;

namespace Peer.Topics;

class Unions : Topic
{
    static Wire FSharp(JsonFSharpOptions options) => Wire.Stj(options.WithAllowNullFields().AddToJsonSerializerOptions);

    public Unions() : base("unions")
    {
        Figure Nested() => Figure.NewGroup("outer", [Figure.NewCircle(1.5), Figure.NewGroup("inner", [Figure.Point])]);

        var jsonNet = Wire.Newtonsoft(s => s.ContractResolver = null);
        var fsharp = FSharp(JsonFSharpOptions.Default());
        foreach (var (library, wire) in new[] { ("Json.NET", jsonNet), ("FSharp.SystemTextJson", fsharp) })
        {
            Writes($"{library}: no fields", () => Figure.Point, wire);
            Writes($"{library}: one field", () => Figure.NewCircle(1.5), wire);
            Writes($"{library}: two fields", () => Figure.NewRect(2, 3), wire);
            Writes($"{library}: a null field", () => Figure.NewLabel(null), wire);
            Writes($"{library}: nested", Nested, wire);
            Reads($"{library}: Fields before Case", """{"Fields":[2,3],"Case":"Rect"}""", () => Figure.NewRect(2, 3), wire);
            Refuses<Figure>($"{library}: an unknown case", """{"Case":"Star"}""", wire);
            Refuses<Figure>($"{library}: too few fields", """{"Case":"Rect","Fields":[2]}""", wire);
            Refuses<Figure>($"{library}: too many fields", """{"Case":"Circle","Fields":[2,3]}""", wire);
        }
        Reads("Json.NET: empty Fields", """{"Case":"Point","Fields":[]}""", () => Figure.Point, jsonNet);
        Writes("Json.NET: camelCase", () => Figure.NewRect(2, 3), Wire.Newtonsoft());
        Writes("Json.NET: a null field with nulls omitted", () => Figure.NewLabel(null), Wire.Newtonsoft(s =>
            (s.ContractResolver, s.NullValueHandling) = (null, Newtonsoft.Json.NullValueHandling.Ignore)));

        var named = JsonFSharpOptions.Default().WithUnionNamedFields();
        Writes("external tag", Nested, FSharp(named.WithUnionExternalTag()));
        Writes("internal tag", Nested, FSharp(named.WithUnionInternalTag()));
        Writes("adjacent tag", () => Figure.NewRect(2, 3), FSharp(named));
        Writes("adjacent tag with no fields", () => Figure.Point, FSharp(named));
    }
}
