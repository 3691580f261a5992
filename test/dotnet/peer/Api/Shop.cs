using System.Net;

namespace Peer.Api.Shop;

[JsonConverter(typeof(JsonStringEnumConverter<Stage>))]
enum Stage { Placed, Paid }

[JsonDerivedType(typeof(Card), "card")]
[JsonDerivedType(typeof(Transfer), "transfer")]
abstract record Payment(decimal Amount);
record Card(decimal Amount, string Last4) : Payment(Amount);
record Transfer(decimal Amount, DateOnly Due) : Payment(Amount);

[JsonPolymorphic(TypeDiscriminatorPropertyName = "kind")]
[JsonDerivedType(typeof(Pickup), 1)]
[JsonDerivedType(typeof(Courier), 2)]
abstract record Delivery;
record Pickup(TimeOnly At) : Delivery;
record Courier(TimeSpan Window) : Delivery;

record Order(long Id, Guid Customer, int Quantity, Stage Stage, DateTimeOffset PlacedAt, List<Payment> Payments, Delivery Delivery, Order? Replaces);

/// <summary>An API with the default settings, which describes itself at /openapi/v1.json.</summary>
static class ShopServer
{
    public static async Task RunUntilInputCloses()
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0));
        builder.Services.AddRouting().AddOpenApi();

        await using var app = builder.Build();
        app.MapOpenApi();
        app.MapPost("/orders/pay", (Order order) => order with
        {
            Id = order.Id + 2,
            Stage = Stage.Paid,
            PlacedAt = order.PlacedAt.AddTicks(1),
            Payments = [.. order.Payments, new Transfer(order.Payments.Sum(one => one.Amount) * 2, new(2024, 3, 31))],
            Delivery = order.Delivery is Pickup pickup ? new Courier(pickup.At.ToTimeSpan() * 3) : order.Delivery,
            Replaces = order,
        });

        await app.StartAsync();
        Console.WriteLine(app.Urls.Single());
        await Console.In.ReadToEndAsync();
        await app.StopAsync();
    }
}
