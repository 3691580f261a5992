namespace Peer.Topics;

class Presets : Topic
{
    record Account
    {
        public string UserName { get; set; } = "";
        public string? Note { get; set; }
        public int OrderID { get; set; }
        public Dictionary<string, int> Scores { get; set; } = [];
    }

    record Pair(int Left, int Right);

    public Presets() : base("presets")
    {
        Account Filled() => new() { UserName = "a", OrderID = 7, Scores = { ["TopScore"] = 1 } };
        Writes("web: writing", Filled, Wire.Web);
        Reads("web: any case", """{"USERNAME":"a","orderid":7,"Scores":{"TopScore":1}}""", Filled, Wire.Web);
        Reads("web: quoted numbers", """{"userName":"a","orderID":"7","scores":{"TopScore":"1"}}""", Filled, Wire.Web);
        Reads("web: one name in two cases", """{"orderID":1,"ORDERID":2}""", () => new Account { OrderID = 2 }, Wire.Web);
        Refuses<Account>("web: a number for a string", """{"userName":1}""", Wire.Web);
        Refuses<Account>("web: a comment", "{/* note */}", Wire.Web);
        Refuses<Account>("web: a trailing comma", """{"orderID":1,}""", Wire.Web);

        var strict = Wire.Of(JsonSerializerOptions.Strict);
        Writes("strict: writing", Filled, strict);
        Reads("strict: absent members", "{}", () => new Account(), strict);
        Reads("strict: extension data", """{"other":1}""", () => Members.Open.With(null, """{"other":1}"""), strict);
        Refuses<Account>("strict: an unknown property", """{"Other":1}""", strict);
        Refuses<Account>("strict: another case", """{"userName":"a"}""", strict);
        Refuses<Account>("strict: a duplicate property", """{"OrderID":1,"OrderID":2}""", strict);
        Refuses<Account>("strict: a duplicate key", """{"Scores":{"a":1,"a":2}}""", strict);
        Refuses<Account>("strict: reading null", """{"UserName":null}""", strict);
        Refuses<Account>("strict: a quoted number", """{"OrderID":"1"}""", strict);
        Refuses<Pair>("strict: a missing constructor argument", """{"Left":1}""", strict);
        CannotWrite("strict: writing null", () => new Account { UserName = null! }, strict);

        Refuses<Account>("duplicates in two cases", """{"orderID":1,"ORDERID":2}""", Wire.Stj(o =>
            (o.PropertyNameCaseInsensitive, o.AllowDuplicateProperties) = (true, false)));
        Reads("lenient", "{/* a */\"orderID\":\"7\", // b\n}", () => new Account { OrderID = 7 }, Wire.Stj(o =>
        {
            o.ReadCommentHandling = JsonCommentHandling.Skip;
            o.AllowTrailingCommas = true;
            o.NumberHandling = JsonNumberHandling.AllowReadingFromString;
        }));
        Refuses<JsonElement>("65 levels", new string('[', 65) + new string(']', 65));
    }
}
