namespace Peer.Harness;

/// <summary>What came of reading a text and comparing the result with a value built here.</summary>
record Verdict(string Outcome, string? Detail = null)
{
    public static readonly Verdict Confirmed = new("confirmed");

    public bool IsRefusal() => Outcome == "refused";

    public static Verdict Refused(Exception cause) => new("refused", cause.Message);

    public static Verdict Compare(object? expected, object? actual) =>
        GraphComparer.FirstDifference(expected, actual) is { } difference ? new("different", difference) : Confirmed;
}
