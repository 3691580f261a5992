using System.Collections;
using System.Reflection;

namespace Peer.Harness;

/// <summary>Compares two graphs by runtime type, by value, and by which of their objects are one and the same.</summary>
sealed class GraphComparer
{
    readonly Dictionary<object, object> partners = new(ReferenceEqualityComparer.Instance);
    readonly HashSet<object> taken = new(ReferenceEqualityComparer.Instance);

    public static string? FirstDifference(object? expected, object? actual) =>
        new GraphComparer().Compare(expected, actual, "$");

    string? Compare(object? expected, object? actual, string path)
    {
        if (expected?.GetType() != actual?.GetType())
            return $"{path}: expected {expected?.GetType().Name ?? "null"}, found {actual?.GetType().Name ?? "null"}";
        if (expected is null || actual is null) return null;
        if (SameScalar(expected, actual) is { } same) return same ? null : $"{path}: expected {expected}, found {actual}";

        // The runtime shares empty arrays.
        if (expected is not (ValueType or Array { Length: 0 }))
        {
            if (partners.TryGetValue(expected, out var partner))
                return ReferenceEquals(partner, actual) ? null : $"{path}: expected a shared object, found another";
            if (!taken.Add(actual)) return $"{path}: expected an object of its own, found a shared one";
            partners.Add(expected, actual);
        }

        var (expectedParts, actualParts) = (Parts(expected), Parts(actual));
        if (expectedParts.Count != actualParts.Count)
            return $"{path}: expected {expectedParts.Count} items, found {actualParts.Count}";
        return expectedParts.Zip(actualParts)
            .Select(pair => Compare(pair.First.Value, pair.Second.Value, path + pair.First.Step))
            .FirstOrDefault(difference => difference is not null);
    }

    /// <summary>Stricter than Equals, which overlooks a zero's sign, a decimal's scale, a kind and an offset.</summary>
    static bool? SameScalar(object expected, object actual) => (expected, actual) switch
    {
        (double a, double b) => a.Equals(b) && (a != 0 || double.IsNegative(a) == double.IsNegative(b)),
        (decimal a, decimal b) => a == b && a.Scale == b.Scale,
        (DateTime a, DateTime b) => a == b && a.Kind == b.Kind,
        (DateTimeOffset a, DateTimeOffset b) => a.EqualsExact(b),
        (JsonElement a, JsonElement b) => JsonElement.DeepEquals(a, b),
        (Uri a, Uri b) => a.OriginalString == b.OriginalString,
        (IConvertible or Guid or DateOnly or TimeOnly or TimeSpan or Int128, _) => expected.Equals(actual),
        _ => null,
    };

    static List<(string Step, object? Value)> Parts(object value)
    {
        // A dictionary promises no order.
        if (value is IDictionary entries)
            return [.. entries.Keys.Cast<object>().Order().SelectMany(key => new (string, object?)[] { (".Keys", key), ($"[{key}]", entries[key]) })];
        if (value is IEnumerable items) return [.. items.Cast<object?>().Select((item, i) => ($"[{i}]", item))];
        var properties = value.GetType().GetProperties(BindingFlags.Public | BindingFlags.Instance);
        if (properties.Length == 0) throw new InvalidOperationException($"Nothing to compare in {value.GetType()}.");
        return [.. properties.Select(property => ($".{property.Name}", property.GetValue(value)))];
    }
}
