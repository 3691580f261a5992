using Microsoft.AspNetCore.Mvc;

namespace Peer.Api;

/// <summary>ASP.NET Core's own error bodies.</summary>
static class Problems
{
    static Dictionary<string, string[]> Errors() => new() { ["Name"] = ["Too short."] };

    public static void Map(WebApplication app)
    {
        var preserve = new JsonSerializerOptions(JsonSerializerDefaults.Web) { ReferenceHandler = ReferenceHandler.Preserve };
        app.MapGet("/problem", () => TypedResults.ValidationProblem(Errors(), extensions: new Dictionary<string, object?> { ["traceId"] = "00-1" }));
        app.MapGet("/problem/preserved", () => JsonSerializer.Serialize(new ValidationProblemDetails(Errors()) { Status = 400 }, preserve));
        app.MapGet("/problem/json-net", () => Newtonsoft.Json.JsonConvert.SerializeObject(
            new { status = 400, errors = Errors() },
            new Newtonsoft.Json.JsonSerializerSettings { PreserveReferencesHandling = Newtonsoft.Json.PreserveReferencesHandling.All }));
        app.MapGet("/problem/extensions", () => TypedResults.Problem(
            statusCode: 409,
            extensions: new Dictionary<string, object?> { ["Status"] = "Shipped", ["Type"] = "Order", ["Detail"] = 7, ["Errors"] = 2 }));
    }
}
