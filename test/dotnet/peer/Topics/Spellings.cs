using System.Globalization;
using System.Xml;
using Newtonsoft.Json.Converters;

namespace Peer.Topics;

/// <summary>Scalars as servers spell them when they leave the defaults.</summary>
class Spellings : Topic
{
    enum Level { Low = 1, High = 2 }

    [Flags]
    enum Parts { None = 0, A = 1, B = 2, All = ~0 }

    [Flags]
    enum Tiny : byte { A = 1, Top = 128, All = 255 }

    [Flags]
    enum Signed : sbyte { A = 1, Top = -128 }

    [Flags]
    enum Unsigned : uint { A = 1, Top = 1u << 31 }

    [Flags]
    enum Long : long { A = 1, High = 1L << 62, Top = long.MinValue }

    [Flags]
    enum Widest : ulong { A = 1, Top = 1UL << 63 }

    [Flags]
    enum Named
    {
        [JsonStringEnumMemberName("can-read")] Read = 1,
        [JsonStringEnumMemberName("can-write")] Write = 2,
    }

    record Blank(DateTime? Due, int? Count, string Note);

    /// <summary>A value as text, as a converter of a server's own makes it.</summary>
    sealed class AsText<T>(Func<T, string> write, Func<string, T> read) : JsonConverter<T>
    {
        public override T Read(ref Utf8JsonReader reader, Type type, JsonSerializerOptions options) => read(reader.GetString()!);

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) => writer.WriteStringValue(write(value));
    }

    static Wire Text<T>(Func<T, string> write, Func<string, T> read) => Wire.Stj(o => o.Converters.Add(new AsText<T>(write, read)));

    static DateTime At(DateTimeKind kind) => new(2024, 3, 10, 8, 0, 5, kind);

    public Spellings() : base("spellings")
    {
        DateTime[] Kinds() => [At(DateTimeKind.Utc), At(DateTimeKind.Local), At(DateTimeKind.Unspecified), At(DateTimeKind.Utc).AddTicks(1234560)];
        Writes("DateTime of every kind", Kinds);
        Writes("Json.NET: DateTime of every kind", Kinds, Wire.Newtonsoft());
        Writes<DateTime[]>("DateTime limits", () => [DateTime.MinValue, DateTime.MaxValue, DateTime.SpecifyKind(DateTime.MinValue, DateTimeKind.Utc)]);
        Writes("DateTime as a key", () => new Dictionary<DateTime, int> { [At(DateTimeKind.Unspecified)] = 1 });

        foreach (var (name, wire) in new[] { ("numbers", Wire.Default), ("names", Enums.ByName()) })
        {
            Writes<Level[]>($"an unset enum, as {name}", () => [default, Level.High], wire);
            Writes<Parts[]>($"All without one flag, as {name}", () => [Parts.All & ~Parts.A, Parts.All, Parts.A | Parts.B], wire);
            Writes<Tiny[]>($"flags of a byte, as {name}", () => [Tiny.A | Tiny.Top, Tiny.All & ~Tiny.A], wire);
            Writes($"flags of an sbyte, as {name}", () => Signed.A | Signed.Top, wire);
            Writes($"flags of a uint, as {name}", () => Unsigned.A | Unsigned.Top, wire);
            Writes<Long[]>($"flags of a long, as {name}", () => [Long.A | Long.High, Long.A | Long.Top, 0], wire);
            Writes($"flags of a ulong, as {name}", () => Widest.A | Widest.Top, wire);
        }
        Writes("flags with names of their own", () => Named.Read | Named.Write, Enums.ByName());
        Writes("Json.NET: flags of a long", () => Long.A | Long.High, Wire.Newtonsoft(s => s.Converters.Add(new StringEnumConverter())));

        // OData spells both as XML Schema does.
        Writes<double[]>("INF", () => [double.PositiveInfinity, double.NegativeInfinity, double.NaN], Text<double>(XmlConvert.ToString, XmlConvert.ToDouble));
        Writes("an ISO duration", () => new TimeSpan(1, 2, 30, 0), Text<TimeSpan>(XmlConvert.ToString, XmlConvert.ToTimeSpan));
        Reads("empty strings", """{"due":"","count":"","note":""}""", () => new Blank(null, null, ""), Wire.Newtonsoft());

        var moment = new DateTime(2024, 4, 1, 15, 4, 5).AddTicks(1200000);
        foreach (var (pattern, value) in new[]
        {
            ("dd.MM.yyyy", moment.Date),
            ("M/d/yy h:mm:ss.fff tt", moment),
            ("yyyyMMddHHmmssfffffff", moment),
            ("yyyy-MM-dd HH:mm:ss.FFFFK", DateTime.SpecifyKind(moment, DateTimeKind.Utc)),
            ("yyyy-MM-dd'T'H:m:s.FFF", moment.AddTicks(-1200000)),
            ("dd/MM/yyyy \\a\\t hh:mm tt zzz", DateTime.SpecifyKind(moment.Date, DateTimeKind.Local)),
        })
        {
            var converter = new IsoDateTimeConverter { DateTimeFormat = pattern, Culture = CultureInfo.InvariantCulture };
            Writes($"the pattern {pattern}", () => value, Wire.Newtonsoft(s =>
                (s.DateParseHandling, s.Converters) = (Newtonsoft.Json.DateParseHandling.None, [converter])));
        }
        Writes("a DateOnly in a pattern", () => new DateOnly(2024, 4, 21), Text<DateOnly>(
            day => day.ToString("dd.MM.yyyy", CultureInfo.InvariantCulture), text => DateOnly.ParseExact(text, "dd.MM.yyyy", CultureInfo.InvariantCulture)));
    }
}
