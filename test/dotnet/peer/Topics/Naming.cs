using System.Text.Json.Serialization.Metadata;

namespace Peer.Topics;

class Naming : Topic
{
    static readonly (string Name, JsonNamingPolicy Policy)[] Policies =
    [
        ("camelCase", JsonNamingPolicy.CamelCase),
        ("snake_case", JsonNamingPolicy.SnakeCaseLower),
        ("SNAKE_CASE", JsonNamingPolicy.SnakeCaseUpper),
        ("kebab-case", JsonNamingPolicy.KebabCaseLower),
        ("KEBAB-CASE", JsonNamingPolicy.KebabCaseUpper),
    ];

    record Acronyms(int OrderID, int URLValue, int IO, int XMLHttpRequest, int IsAString, int X);

    record Digits(int Sha256Hash, int A1B, int ABC1def, int Utf8, int Point3D, int HTTP2Push);

    record Underscores(int _Lead, int Trail_, int Two__Bars, int A_B, int MAX_SIZE);

    record NonAscii(int ÉcoleÉté, int StraßeName, int ΟΔΟΣ, int 名前Value, int İlKodu, int ǅaB, int ılıkSu, int ᾳX);

    record Renamed([property: JsonPropertyName("Kept_AsIs")] int FirstName, int LastName);

    record Person(int FirstName, int OrderID);

    class Bag
    {
        public SortedDictionary<int, int> Values { get; } = [];
    }

    public Naming() : base("naming")
    {
        foreach (var (index, (name, policy)) in Policies.Index())
        {
            var wire = Wire.Stj(o => o.PropertyNamingPolicy = policy);
            Writes($"{name}: acronyms", () => new Acronyms(1, 2, 3, 4, 5, 6), wire);
            Writes($"{name}: digits", () => new Digits(1, 2, 3, 4, 5, 6), wire);
            Writes($"{name}: underscores", () => new Underscores(1, 2, 3, 4, 5), wire);
            Writes($"{name}: non-ASCII", () => new NonAscii(1, 2, 3, 4, 5, 6, 7, 8), wire);
            Writes($"{name}: an explicit name wins", () => new Renamed(1, 2), wire);

            var identifiers = RandomIdentifiers(new Dice((uint)index + 1));
            Writes($"{name}: random identifiers", () => Numbered(identifiers.Count), BagWire(identifiers, policy));
        }
        Writes("PascalCase meets .NET's default", () => new Person(1, 2), Wire.Of(JsonSerializerOptions.Default));
    }

    static List<string> RandomIdentifiers(Dice dice)
    {
        var alphabet = "aabcxyzAABCXYZ019__ éÉßσΣжЖ名ǅ٣".ToCharArray();
        return [.. dice.Times(300, _ => string.Concat(dice.Times(2 + dice.Below(9), _ => dice.Pick(alphabet))))
            .Where(name => name.Any(char.IsAsciiLetter))
            .DistinctBy(name => name.Replace("_", "").Replace(" ", "").ToUpperInvariant())];
    }

    static Bag Numbered(int count)
    {
        var bag = new Bag();
        for (var i = 0; i < count; i++) bag.Values[i] = i + 1;
        return bag;
    }

    /// <summary>Gives a bag one property for each identifier, as if a class had declared them.</summary>
    static Wire BagWire(List<string> identifiers, JsonNamingPolicy policy) =>
        Wire.Stj(o => o.TypeInfoResolver = new DefaultJsonTypeInfoResolver().WithAddedModifier(type =>
        {
            if (type.Type != typeof(Bag)) return;
            type.Properties.Clear();
            foreach (var (i, identifier) in identifiers.Index())
            {
                var property = type.CreateJsonPropertyInfo(typeof(int), policy.ConvertName(identifier));
                property.Get = bag => ((Bag)bag).Values[i];
                property.Set = (bag, value) => ((Bag)bag).Values[i] = (int)value!;
                type.Properties.Add(property);
            }
        }));
}
