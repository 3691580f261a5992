namespace Peer.Topics;

class Enums : Topic
{
    public enum Color { DarkRed = 1, Blue = 2, Azure = 2, RGBMix = 4 }

    [Flags]
    public enum Access { None = 0, Read = 1, Write = 2, ReadWrite = 3, Execute = 4, FullAdmin = 8 }

    [Flags]
    enum Overlap { C = 4, A = 1, B = 2, CD = 12, BC = 6, D = 8, E = 16, ADE = 25 }

    [Flags]
    enum Wide { Low = 1, Sign = int.MinValue }

    enum Stage
    {
        [JsonStringEnumMemberName("in-review")] InReview,
        [JsonStringEnumMemberName("done")] Done,
    }

    public static Wire ByName(JsonNamingPolicy? policy = null) =>
        Wire.Stj(o => o.Converters.Add(new JsonStringEnumConverter(policy)));

    public Enums() : base("enums")
    {
        Color[] Colors() => [Color.DarkRed, Color.Blue, Color.RGBMix];
        Access[] EveryAccess() => [.. Enumerable.Range(0, 16).Select(bits => (Access)bits)];

        Writes("numbers", Colors);
        Writes("names", Colors, ByName());
        Writes("camelCase names", Colors, ByName(JsonNamingPolicy.CamelCase));
        Writes("KEBAB-CASE names", Colors, ByName(JsonNamingPolicy.KebabCaseUpper));
        Writes("an alias takes the first name", () => Color.Azure, ByName());
        Writes<Stage[]>("custom names", () => [Stage.InReview, Stage.Done], ByName());
        Writes("a number is not quoted by WriteAsString", () => Color.Blue, Wire.Stj(o => o.NumberHandling = JsonNumberHandling.WriteAsString));
        Writes("a value that is no member", () => (Color)9);

        Writes("flags as numbers", EveryAccess);
        Writes("flags as names", EveryAccess, ByName());
        Writes("flags as snake_case names", EveryAccess, ByName(JsonNamingPolicy.SnakeCaseLower));
        Writes<Overlap[]>("flags that overlap", () => [.. Enumerable.Range(1, 31).Select(bits => (Overlap)bits)], ByName());
        Writes("no flags, and no name for that", () => (Overlap)0, ByName());
        Writes("a flag in the sign bit", () => Wide.Low | Wide.Sign, ByName());
        Writes("a bit that is no flag", () => (Access)17, ByName());

        Reads("a name in another case", "\"darkRED\"", () => Color.DarkRed, ByName());
        Reads("the declared name under a policy", "\"DarkRed\"", () => Color.DarkRed, ByName(JsonNamingPolicy.SnakeCaseLower));
        Reads("a number where names are written", "2", () => Color.Blue, ByName());
        Reads("a quoted number where names are written", "\"2\"", () => Color.Blue, ByName());
        Reads("flags in any order and spacing", "\" execute ,Read\"", () => Access.Read | Access.Execute, ByName());
        Refuses<Color>("an unknown name", "\"Green\"", ByName());
        Refuses<Color>("a name where numbers are written", "\"Blue\"");
        Refuses<Access>("an empty list of flags", "\"\"", ByName());
        Refuses<Access>("an unknown flag", "\"Read, Delete\"", ByName());
    }
}
