using System.Net.ServerSentEvents;

namespace Peer.Api;

/// <summary>Server-Sent Events, written and parsed by ASP.NET Core's own code.</summary>
static class Events
{
    public record Tick(long Id, decimal Price, string Note);

    static List<Tick> Ticks() => [new(9007199254740993, 19.90m, "é€😀"), new(2, 0m, "two\r\nlines"), new(3, -1.5m, "data: ")];

    static readonly string[] Texts = ["hello", " led by a space", "\"quoted\"", "", "two\nlines\n", "[DONE]", "1"];

    static IAsyncEnumerable<SseItem<T>> Items<T>(Func<Tick, T> data) => Ticks()
        .Select((tick, i) => new SseItem<T>(data(tick), i == 1 ? null : "tick") { EventId = $"{i}", ReconnectionInterval = TimeSpan.FromSeconds(i) })
        .ToAsyncEnumerable();

    public static void Map(WebApplication app)
    {
        var indented = new JsonSerializerOptions(JsonSerializerDefaults.Web)
        {
            WriteIndented = true,
            Encoder = System.Text.Encodings.Web.JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        };
        app.MapGet("/events", () => TypedResults.ServerSentEvents(Items(tick => tick)));
        app.MapGet("/events/indented", () => TypedResults.ServerSentEvents(Items(tick => JsonSerializer.Serialize(tick, indented))));
        app.MapGet("/events/strings", () => TypedResults.ServerSentEvents(Texts.ToAsyncEnumerable()));
        app.MapGet("/events/nulls", () => TypedResults.ServerSentEvents(new int?[] { 1, null, 3 }.ToAsyncEnumerable(), "count"));
        app.MapGet("/events/mixed", () => TypedResults.ServerSentEvents(new SseItem<object>[]
        {
            new(Ticks()[0], "tick") { EventId = "a" },
            new(new { }, "ping"),
            new("plain text"),
            new(new { Detail = "No stock." }, "error"),
        }.ToAsyncEnumerable()));
        app.MapPost("/events", async (HttpRequest request) =>
        {
            var parser = SseParser.Create(request.Body, (_, data) => JsonSerializer.Deserialize<Tick>(data, indented)!);
            return Verdict.Compare(Ticks(), await parser.EnumerateAsync().Select(item => item.Data).ToListAsync());
        });
    }
}
