namespace Peer.Topics;

class Members : Topic
{
    record Blanks(string? Text, string Empty, int Count, long Id, bool On, int[] Items);

    record Zeros(int? Maybe);

    record ZeroValues(TimeSpan Span);

    record Conditions
    {
        [JsonIgnore] public int Always { get; set; }
        [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] public string? IfNull { get; set; }
        [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)] public int IfDefault { get; set; }
        [JsonIgnore(Condition = JsonIgnoreCondition.WhenWriting)] public int NotWritten { get; set; }
        [JsonIgnore(Condition = JsonIgnoreCondition.WhenReading)] public int NotRead { get; set; }
        [JsonIgnore(Condition = JsonIgnoreCondition.Never)] public int Never { get; set; }
    }

    record Required
    {
        public required string? Name { get; set; }
        [JsonRequired] public int Age { get; set; }
    }

    record Ordered([property: JsonPropertyOrder(1)] int Last, int Middle, [property: JsonPropertyOrder(-1)] int First);

    record Initialised
    {
        public int Retries { get; set; } = 3;
        public string Name { get; set; } = "unnamed";
    }

    record Rectangle(int Width, int Height)
    {
        public int Area => Width * Height;
    }

    public record Open
    {
        public string? FullName { get; set; }
        [JsonExtensionData] public Dictionary<string, JsonElement> Rest { get; set; } = [];

        public static Open With(string? name, string rest) =>
            new() { FullName = name, Rest = JsonSerializer.Deserialize<Dictionary<string, JsonElement>>(rest)! };
    }

    public Members() : base("members")
    {
        var omitNull = Wire.Stj(o => o.DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull);
        var omitDefault = Wire.Stj(o => o.DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingDefault);
        Blanks Blank() => new(null, "", 0, 0, false, []);
        Writes("nothing omitted", Blank);
        Writes("nulls omitted", Blank, omitNull);
        Writes("defaults omitted", Blank, omitDefault);
        Writes("null entries are not omitted", () => new Dictionary<string, string?> { ["a"] = null }, omitNull);
        Writes("a nullable zero", () => new Zeros(0), omitDefault);
        Writes("a zero struct", () => new ZeroValues(TimeSpan.Zero), omitDefault);

        Writes("conditions with blank values", () => new Conditions());
        Writes("conditions with defaults omitted", () => new Conditions(), omitDefault);
        Writes(
            "conditions with values",
            () => new Conditions { Always = 1, IfNull = "a", IfDefault = 2, NotWritten = 3, NotRead = 4, Never = 5 },
            readsAs: () => new Conditions { IfNull = "a", IfDefault = 2, Never = 5 });
        Reads("conditions on reading", """{"always":1,"notWritten":3,"notRead":4}""", () => new Conditions { NotWritten = 3 });

        Writes("required members", () => new Required { Name = "a", Age = 1 });
        Writes("a required null", () => new Required { Name = null, Age = 1 });
        WritesOnly("a required null with nulls omitted", () => new Required { Name = null, Age = 1 }, omitNull);
        Refuses<Required>("a missing required member", """{"name":"a"}""");

        Writes("explicit order", () => new Ordered(1, 2, 3));
        Writes("a computed property", () => new Rectangle(2, 3));
        Reads("absent members keep their initial values", "{}", () => new Initialised());
        Reads("unknown properties are skipped", """{"other":{"a":[1]},"retries":1}""", () => new Initialised { Retries = 1 });
        Reads("the last duplicate wins", """{"retries":1,"retries":2}""", () => new Initialised { Retries = 2 });
        Reads("a name in another case", """{"RETRIES":1}""", () => new Initialised());
        Reads("null for a string that is not nullable", """{"name":null}""", () => new Initialised { Name = null! });
        Reads<Initialised?>("null at the root", "null", () => null);
        Refuses<Initialised>("null for an int", """{"retries":null}""");

        Writes("extension data", () => Open.With("a", """{"n":1,"list":[true,null],"deep":{"x":"y"}}"""));
        Writes("extension data keeps its digits", () => Open.With("a", """{"id":9007199254740993,"price":1.10,"huge":1e400}"""));
        Writes("extension data escapes policies", () => Open.With(null, """{"KeptName":null}"""), Wire.Stj(o =>
        {
            o.PropertyNamingPolicy = o.DictionaryKeyPolicy = JsonNamingPolicy.SnakeCaseLower;
            o.DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull;
        }));
        Writes("extension data that repeats a member", () => Open.With("a", """{"fullName":"b"}"""), readsAs: () => Open.With("b", "{}"));
    }
}
