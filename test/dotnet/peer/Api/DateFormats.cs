using System.Globalization;

namespace Peer.Api;

/// <summary>Shows a value, given in ISO 8601, in a format of the invariant culture.</summary>
static class DateFormats
{
    record Request(string Type, string Pattern, string[] Values);

    static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    static IFormattable Parse(string type, string iso) => type switch
    {
        "DateOnly" => DateOnly.Parse(iso, Invariant),
        "TimeOnly" => TimeOnly.Parse(iso, Invariant),
        "DateTimeOffset" => DateTimeOffset.Parse(iso, Invariant),
        _ => DateTime.Parse(iso, Invariant, DateTimeStyles.RoundtripKind),
    };

    public static void Map(WebApplication app) =>
        app.MapPost("/date-formats", (Request r) => r.Values.Select(iso => Parse(r.Type, iso).ToString(r.Pattern, Invariant)).ToArray());
}
