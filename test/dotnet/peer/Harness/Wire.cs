using Newtonsoft.Json.Serialization;
using JsonNet = Newtonsoft.Json;

namespace Peer.Harness;

/// <summary>One library with one set of options.</summary>
record Wire(Func<object?, Type, string> Write, Func<string, Type, object?> Read)
{
    public static Wire Of(JsonSerializerOptions options) =>
        new(
            (value, type) => JsonSerializer.Serialize(value, type, options),
            (json, type) => JsonSerializer.Deserialize(json, type, options));

    /// <summary>System.Text.Json with camelCase names, so that each side's models keep their own convention.</summary>
    public static Wire Stj(Action<JsonSerializerOptions>? configure = null)
    {
        var options = new JsonSerializerOptions { PropertyNamingPolicy = JsonNamingPolicy.CamelCase };
        configure?.Invoke(options);
        return Of(options);
    }

    /// <summary>Json.NET with camelCase names.</summary>
    public static Wire Newtonsoft(Action<JsonNet.JsonSerializerSettings>? configure = null)
    {
        var settings = new JsonNet.JsonSerializerSettings
        {
            ContractResolver = new DefaultContractResolver { NamingStrategy = new CamelCaseNamingStrategy() },
        };
        configure?.Invoke(settings);
        return new(
            (value, type) => JsonNet.JsonConvert.SerializeObject(value, type, settings),
            (json, type) => JsonNet.JsonConvert.DeserializeObject(json, type, settings));
    }

    public static readonly Wire Default = Stj();
    public static readonly Wire Web = Of(new(JsonSerializerDefaults.Web));
    public static readonly Wire Preserve = Stj(o => o.ReferenceHandler = ReferenceHandler.Preserve);
    public static readonly Wire IgnoreCycles = Stj(o => o.ReferenceHandler = ReferenceHandler.IgnoreCycles);
    public static readonly Wire NewtonsoftObjects = NewtonsoftPreserving(JsonNet.PreserveReferencesHandling.Objects);
    public static readonly Wire NewtonsoftAll = NewtonsoftPreserving(JsonNet.PreserveReferencesHandling.All);

    static Wire NewtonsoftPreserving(JsonNet.PreserveReferencesHandling handling) =>
        Newtonsoft(s => s.PreserveReferencesHandling = handling);

    public static bool IsRefusal(Exception error) =>
        error is JsonException or JsonNet.JsonException or NotSupportedException or ArgumentException;
}
