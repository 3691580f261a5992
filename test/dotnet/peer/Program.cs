using Peer.Api;

// A local DateTime is written with the process's offset, so the recording is the same only in one agreed zone.
if (TimeZoneInfo.Local.BaseUtcOffset != new TimeSpan(5, 30, 0))
{
    Console.Error.WriteLine("The peer must run with TZ=Asia/Kolkata, which needs the system's time zone data (tzdata).");
    return 1;
}

switch (args)
{
    case ["record"]:
        Console.WriteLine(JsonSerializer.Serialize(Topic.RecordAll(), Recording.Format));
        return 0;
    case ["serve"]:
        await Server.RunUntilInputCloses();
        return 0;
    case ["shop"]:
        await Peer.Api.Shop.ShopServer.RunUntilInputCloses();
        return 0;
    default:
        Console.Error.WriteLine("Usage: Peer record | serve | shop");
        return 2;
}
