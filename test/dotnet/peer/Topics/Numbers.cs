namespace Peer.Topics;

class Numbers : Topic
{
    record Mixed(int Count, long Id, decimal Price, double Ratio, int[] Sizes);

    record PerMember(
        [property: JsonNumberHandling(JsonNumberHandling.WriteAsString | JsonNumberHandling.AllowReadingFromString)] long Id,
        int Count);

    static Wire Handling(JsonNumberHandling handling) => Wire.Stj(o => o.NumberHandling = handling);

    public Numbers() : base("numbers")
    {
        Writes<int[]>("int limits", () => [int.MinValue, 0, int.MaxValue]);
        Writes<long[]>("long limits", () => [long.MinValue, long.MaxValue]);
        Writes<long[]>("long around 2^53", () => [9007199254740991, 9007199254740992, 9007199254740993, -9007199254740993]);
        Writes<ulong[]>("ulong limits", () => [0, ulong.MaxValue]);
        Writes<Int128[]>("Int128 limits", () => [Int128.MinValue, Int128.MaxValue]);
        Writes<decimal[]>("decimal limits", () => [decimal.MinValue, decimal.MaxValue, 0.0000000000000000000000000001m]);
        Writes<decimal[]>("decimal keeps its scale", () => [19.90m, 0.00m, -1.000m, 100m, 7.9228162514264337593543950335m]);
        Writes<double[]>("double limits", () => [double.MinValue, double.MaxValue, double.Epsilon]);
        Writes<double[]>("double fractions", () => [0.1 + 0.2, 1.0 / 3, -1.5, 1e-5, 1e-7]);
        Writes<double[]>("large whole doubles", () => [1e15, 9007199254740994, 1.2345678901234568e20, 1e21]);
        Writes<float[]>("float", () => [0.1f, float.MaxValue]);
        Writes("the spelling of a double", () => 1e-7);
        Writes("negative zero", () => -0.0);
        Writes<int?[]>("nullable numbers", () => [1, null]);
        Writes<double[]>("Json.NET doubles", () => [1, 1e21, 0.5], Wire.Newtonsoft());

        double[] Named() => [double.NaN, double.PositiveInfinity, double.NegativeInfinity, 1.5];
        var named = Handling(JsonNumberHandling.AllowNamedFloatingPointLiterals);
        var fromStrings = Handling(JsonNumberHandling.AllowReadingFromString);
        var quoted = Handling(JsonNumberHandling.WriteAsString | JsonNumberHandling.AllowReadingFromString);
        Writes("named floats", Named, named);
        Writes("Json.NET named floats", Named, Wire.Newtonsoft());
        Writes("named floats among quoted numbers", Named, quoted);
        Writes("NaN where numbers are quoted", () => double.NaN, quoted);
        CannotWrite("NaN by default", () => double.NaN);
        CannotWrite("NaN when strings are only read", () => double.NaN, fromStrings);
        Reads("NaN where strings are read", "\"NaN\"", () => double.NaN, fromStrings);
        Refuses<double>("NaN unasked", "\"NaN\"");
        Refuses<double>("NaN in lower case", "\"nan\"", named);
        Refuses<double>("a quoted number under named floats", "\"1.5\"", named);

        Writes("quoted numbers", () => new Mixed(1, long.MaxValue, 19.90m, 0.5, [2, 3]), quoted);
        Writes("one quoted member", () => new PerMember(long.MaxValue, 1));
        WritesOnly("quoting does not imply reading quotes", () => 1, Handling(JsonNumberHandling.WriteAsString));
        Reads("a quoted exponent", "\"1e2\"", () => 100.0, fromStrings);
        Reads("a quoted number that is not JSON", "\"+01\"", () => 1, fromStrings);
        Refuses<double>("an empty string", "\"\"", fromStrings);
        Refuses<double>("a padded string", "\" 1\"", fromStrings);
        Refuses<long>("a quoted long unasked", "\"1\"");
        Refuses<decimal>("a quoted decimal unasked", "\"1.10\"");

        Refuses<int>("int overflow", "2147483648");
        Refuses<long>("long overflow", "9223372036854775808");
        Refuses<int>("a fraction as an int", "1.5");
        Refuses<int>("1.0 as an int", "1.0");
        Reads("double overflow", "1e400", () => double.PositiveInfinity);
        Reads("a long integer as a double", "9007199254740993", () => 9007199254740992.0);
        Reads("a long integer as a Number", "9007199254740993", () => 9007199254740992.0);
        Reads("more digits than a decimal holds", "0.12345678901234567890123456789012", () => 0.1234567890123456789012345679m);
    }
}
