using static Peer.Topics.Enums;

namespace Peer.Topics;

class Dictionaries : Topic
{
    /// <summary>The keys in order, with the values 1, 2, 3 and so on.</summary>
    static Func<Dictionary<K, int>> Keys<K>(params K[] keys) where K : notnull =>
        () => keys.Index().ToDictionary(key => key.Item, key => key.Index + 1);

    static Wire KeyPolicy(JsonNamingPolicy policy) => Wire.Stj(o => o.DictionaryKeyPolicy = policy);

    public Dictionaries() : base("dictionaries")
    {
        var upper = KeyPolicy(JsonNamingPolicy.SnakeCaseUpper);
        var words = Keys("FirstKey", "URLValue", "two words");
        Writes("the naming policy leaves keys alone", words);
        Writes("camelCase keys", words, KeyPolicy(JsonNamingPolicy.CamelCase), Keys("firstKey", "urlValue", "two words"));
        Writes("snake_case keys", words, KeyPolicy(JsonNamingPolicy.SnakeCaseLower), Keys("first_key", "url_value", "two_words"));
        Writes("SNAKE_CASE keys", words, upper, Keys("FIRST_KEY", "URL_VALUE", "TWO_WORDS"));
        Writes("kebab-case keys", words, KeyPolicy(JsonNamingPolicy.KebabCaseLower), Keys("first-key", "url-value", "two-words"));
        Writes("KEBAB-CASE keys", words, KeyPolicy(JsonNamingPolicy.KebabCaseUpper), Keys("FIRST-KEY", "URL-VALUE", "TWO-WORDS"));
        Writes("keys that collide under the policy", Keys("aB", "a_b"), upper, () => new() { ["A_B"] = 2 });
        Writes("keys that mean something to JavaScript", Keys("__proto__", "constructor", "toJSON", ""));
        Writes("keys that start with $", Keys("$schema", "$id", "$type"));
        Writes("a key named $ref", Keys("$ref"));

        Writes("integer keys out of order", Keys(10, -1, 2));
        Writes("long keys", Keys(long.MaxValue, long.MinValue));
        Writes("double keys", Keys(1.5, -0.25));
        Writes("boolean keys", Keys(true, false), upper);
        Writes("Guid keys", Keys(Guid.Parse("abcdef01-2345-6789-abcd-ef0123456789")), upper);
        Writes("DateOnly keys", Keys(new DateOnly(2024, 2, 29)), upper);
        Writes("DateTime keys", Keys(new DateTime(2024, 1, 2, 3, 4, 5, 678, DateTimeKind.Utc)), KeyPolicy(JsonNamingPolicy.SnakeCaseLower));
        Writes("TimeSpan keys", Keys(new TimeSpan(1, 2, 3, 4)));
        Writes("enum keys", Keys(Color.DarkRed, Color.Blue));
        Writes("enum keys with the string converter", Keys(Color.DarkRed, Color.Blue), ByName());
        Writes("flags keys", Keys(Access.Read | Access.Execute, Access.None));
        Writes("enum keys under camelCase", Keys(Color.DarkRed), KeyPolicy(JsonNamingPolicy.CamelCase));
        WritesOnly("enum keys under SNAKE_CASE", Keys(Color.DarkRed), upper);

        Reads("lower-case boolean keys", """{"true":1,"false":2}""", Keys(true, false));
        Reads("enum keys as numbers", """{"2":1}""", Keys(Color.Blue));
        Refuses<Dictionary<int, int>>("a word as an integer key", """{"one":1}""");
        Refuses<Dictionary<int, int>>("an empty integer key", """{"":1}""");
    }
}
