using Newtonsoft.Json;

namespace Peer.Topics;

class Dates : Topic
{
    static DateTime At(DateTimeKind kind, int millisecond = 678) => new(2024, 1, 2, 3, 4, 5, millisecond, kind);

    static DateTime Utc(int millisecond = 678) => At(DateTimeKind.Utc, millisecond);

    static DateTimeOffset Offset(int minutes) => new(2024, 6, 1, 8, 0, 0, TimeSpan.FromMinutes(minutes));

    public Dates() : base("dates")
    {
        Writes("UTC DateTime", () => Utc());
        Writes<DateTime[]>("UTC DateTime with trailing zeros", () => [Utc(0), Utc(500)]);
        Writes("UTC DateTime with ticks", () => Utc().AddTicks(9999));
        Writes("local DateTime", () => At(DateTimeKind.Local));
        Writes("local DateTime as DateTimeOffset", () => At(DateTimeKind.Local));
        Writes("unspecified DateTime", () => At(DateTimeKind.Unspecified));
        Writes("unspecified DateTime as PlainDateTime", () => At(DateTimeKind.Unspecified).AddTicks(9999));
        Writes("UTC DateTime as Instant", () => Utc().AddTicks(9999));
        Writes("DateTime in the year 1", () => new DateTime(1, 1, 1, 0, 0, 0, 1, DateTimeKind.Utc));
        Writes("DateTime in the year 9999", () => new DateTime(9999, 12, 31, 23, 59, 59, 999, DateTimeKind.Utc));
        Reads("DateTime without seconds", "\"2024-01-02T03:04Z\"", () => Utc(0).AddSeconds(-5));
        Reads("DateTime as a bare day", "\"2024-01-02\"", () => new DateTime(2024, 1, 2));
        Reads("DateTime.MaxValue", "\"9999-12-31T23:59:59.9999999\"", () => DateTime.MaxValue);
        Refuses<DateTime>("30 February", "\"2024-02-30T00:00:00Z\"");
        Refuses<DateTime>("a leap second", "\"2016-12-31T23:59:60Z\"");
        Refuses<DateTime>("a regional date", "\"01/02/2024\"");
        Refuses<DateTime>("a space for the T", "\"2024-01-02 03:04:05.678Z\"");
        Refuses<DateTime>("an offset without a colon", "\"2024-01-02T04:04:05.678+0100\"");

        Writes<DateTimeOffset[]>("DateTimeOffset offsets", () => [Offset(0), Offset(345), Offset(-30), Offset(840), Offset(-840)]);
        Writes<DateTimeOffset[]>("DateTimeOffset fractions", () => [Offset(120).AddTicks(1234567), Offset(120).AddTicks(5000000), Offset(120).AddTicks(1)]);
        Writes<DateTimeOffset[]>("DateTimeOffset limits", () => [DateTimeOffset.MinValue, DateTimeOffset.MaxValue]);
        Writes("Json.NET DateTimeOffset", () => Offset(120).AddTicks(1234500), Wire.Newtonsoft());
        Reads("DateTimeOffset with Z", "\"2024-06-01T08:00:00Z\"", () => Offset(0));
        Reads("an offset in whole hours", "\"2024-06-01T08:00:00+02\"", () => Offset(120));
        Reads("digits past a tick", "\"2024-06-01T08:00:00.99999999Z\"", () => Offset(0).AddTicks(9999999));
        Reads("DateTimeOffset without an offset", "\"2024-06-01T08:00:00\"", () => Offset(330));
        Refuses<DateTimeOffset>("an offset past 14 hours", "\"2024-06-01T08:00:00+14:01\"");

        Writes<DateOnly[]>("DateOnly", () => [new(2024, 2, 29), DateOnly.MinValue, DateOnly.MaxValue]);
        Writes("DateOnly as Date", () => new DateOnly(2024, 3, 10));
        Writes("DateOnly as PlainDate", () => new DateOnly(2024, 3, 10));
        Refuses<DateOnly>("29 February of a common year", "\"2023-02-29\"");
        Refuses<DateOnly>("DateOnly at midnight", "\"2024-03-10T00:00:00\"");

        var microsoft = Wire.Newtonsoft(s => s.DateFormatHandling = DateFormatHandling.MicrosoftDateFormat);
        Writes("Microsoft date", () => Utc(), microsoft);
        Writes("Microsoft date before 1970", () => Utc().AddYears(-64), microsoft);
        Writes("Microsoft date with an offset", () => Offset(-330), microsoft);
        Reads("Microsoft local date", "\"\\/Date(1704144845678+0530)\\/\"", () => At(DateTimeKind.Local), microsoft);
    }
}
