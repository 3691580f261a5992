namespace Peer.Harness;

/// <summary>What .NET did in one case: the text it wrote or was given, and whether it refused to read or write.</summary>
record Recording(string? Wrote = null, string? Given = null, bool Refused = false, bool Unwritable = false)
{
    public static readonly JsonSerializerOptions Format = new(JsonSerializerDefaults.Web)
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingDefault,
    };
}
