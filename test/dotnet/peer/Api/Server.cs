using System.Net;

namespace Peer.Api;

static class Server
{
    record Submission(string Topic, string Name, string Json);

    /// <summary>Prints its address, then serves. Ending with its input means it cannot outlive whoever started it.</summary>
    public static async Task RunUntilInputCloses()
    {
        // The empty builder reads no settings from the environment, so nothing can add a second address.
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0));
        builder.Services.AddRouting();
        builder.Services.AddControllers().AddApplicationPart(typeof(FormsController).Assembly);
        builder.Services.ConfigureHttpJsonOptions(json => Board.Configure(json.SerializerOptions));

        await using var app = builder.Build();
        app.MapGet("/board", Board.Initial);
        app.MapPost("/board", (Board board) =>
        {
            var verdict = Verdict.Compare(Board.Triaged(), board);
            return verdict == Verdict.Confirmed ? Results.Ok(verdict) : Results.UnprocessableEntity(verdict);
        });
        app.MapGet("/bare-floats", () => Newtonsoft.Json.JsonConvert.SerializeObject(
            new[] { double.NaN, double.PositiveInfinity, double.NegativeInfinity },
            new Newtonsoft.Json.JsonSerializerSettings { FloatFormatHandling = Newtonsoft.Json.FloatFormatHandling.Symbol }));
        Events.Map(app);
        DateFormats.Map(app);
        Problems.Map(app);
        app.MapControllers();
        app.MapPost("/confirm", (Submission s) =>
            Topic.Confirm(s.Topic, s.Name, s.Json) is { } verdict ? Results.Ok(verdict) : Results.NotFound());

        await app.StartAsync();
        Console.WriteLine(app.Urls.Single());
        await Console.In.ReadToEndAsync();
        await app.StopAsync();
    }
}
