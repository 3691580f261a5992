namespace Peer.Topics;

class Times : Topic
{
    public Times() : base("times")
    {
        Writes("TimeOnly", () => new TimeOnly(13, 5, 9));
        Writes("TimeOnly with a fraction", () => new TimeOnly(1, 2, 3, 500));
        Writes<TimeOnly[]>("TimeOnly limits", () => [TimeOnly.MinValue, TimeOnly.MaxValue]);
        Reads("TimeOnly without seconds", "\"13:05\"", () => new TimeOnly(13, 5));
        Reads("Json.NET TimeOnly", "\"01:02:03.5\"", () => new TimeOnly(1, 2, 3, 500), Wire.Newtonsoft());
        Refuses<TimeOnly>("TimeOnly at 24:00", "\"24:00:00\"");

        Writes("TimeSpan zero", () => TimeSpan.Zero);
        Writes("TimeSpan of ten minutes", () => TimeSpan.FromMinutes(10));
        Writes("TimeSpan with days", () => new TimeSpan(400, 2, 3, 4));
        Writes("TimeSpan with a fraction", () => TimeSpan.FromMilliseconds(500));
        Writes("negative TimeSpan", () => -new TimeSpan(1, 2, 3, 4, 5));
        Writes<TimeSpan[]>("TimeSpan of one tick", () => [new(1), new(-1)]);
        Writes<TimeSpan[]>("TimeSpan limits", () => [TimeSpan.MinValue, TimeSpan.MaxValue]);
        Writes("Json.NET TimeSpan", () => -new TimeSpan(1, 2, 3, 4, 5), Wire.Newtonsoft());
        Reads("TimeSpan without seconds", "\"01:02\"", () => new TimeSpan(1, 2, 0));
        Reads("TimeSpan with single digits", "\"1:2:3\"", () => new TimeSpan(1, 2, 3));
        Reads("TimeSpan as bare days", "\"5\"", () => TimeSpan.FromDays(5));
        Refuses<TimeSpan>("TimeSpan of 24 hours", "\"24:00:00\"");
        Refuses<TimeSpan>("TimeSpan overflow", "\"10675199.02:48:05.4775808\"");
        Refuses<TimeSpan>("TimeSpan as an ISO duration", "\"PT1H\"");
    }
}
