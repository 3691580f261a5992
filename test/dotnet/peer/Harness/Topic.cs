namespace Peer.Harness;

/// <summary>
/// A group of cases, recorded as one file. Each case states what .NET does, and recording fails if it does otherwise.
/// </summary>
abstract class Topic(string topicName)
{
    record Case(Func<Recording> Record, Func<string, Verdict>? Confirm = null);

    readonly string topicName = topicName;
    readonly OrderedDictionary<string, Case> cases = [];

    static readonly Dictionary<string, Topic> All = typeof(Topic).Assembly.GetTypes()
        .Where(type => type.IsSubclassOf(typeof(Topic)))
        .Select(type => (Topic)Activator.CreateInstance(type)!)
        .ToDictionary(topic => topic.topicName);

    public static Dictionary<string, Dictionary<string, Recording>> RecordAll() =>
        All.ToDictionary(t => t.Key, t => t.Value.cases.ToDictionary(c => c.Key, c => c.Value.Record()));

    public static Verdict? Confirm(string topic, string name, string json) =>
        All.GetValueOrDefault(topic)?.cases.GetValueOrDefault(name)?.Confirm?.Invoke(json);

    /// <summary>.NET writes the value, and reads that text back as the same value or as <paramref name="readsAs"/>.</summary>
    protected void Writes<T>(string name, Func<T> value, Wire? wire = null, Func<T>? readsAs = null)
    {
        Verdict Confirm(string json) => Read(json, readsAs ?? value, wire);
        cases.Add(name, new(() =>
        {
            var json = Write(value(), wire);
            RequireConfirmed(name, Confirm(json));
            return new(Wrote: json);
        }, Confirm));
    }

    /// <summary>.NET writes the value, but refuses to read its own text.</summary>
    protected void WritesOnly<T>(string name, Func<T> value, Wire? wire = null)
    {
        Verdict Confirm(string json) => Read(json, value, wire);
        cases.Add(name, new(() =>
        {
            var json = Write(value(), wire);
            RequireRefused(name, Confirm(json));
            return new(Wrote: json, Refused: true);
        }, Confirm));
    }

    protected void CannotWrite<T>(string name, Func<T> value, Wire? wire = null) =>
        cases.Add(name, new(() =>
        {
            try
            {
                throw new InvalidOperationException($"{topicName}, {name}: wrote {Write(value(), wire)}");
            }
            catch (Exception error) when (Wire.IsRefusal(error))
            {
                return new(Unwritable: true);
            }
        }));

    protected void Reads<T>(string name, string json, Func<T> value, Wire? wire = null) =>
        cases.Add(name, new(() =>
        {
            RequireConfirmed(name, Read(json, value, wire));
            return new(Given: json);
        }));

    protected void Refuses<T>(string name, string json, Wire? wire = null) =>
        cases.Add(name, new(() =>
        {
            RequireRefused(name, Read(json, () => default(T), wire));
            return new(Given: json, Refused: true);
        }));

    static string Write<T>(T value, Wire? wire) => (wire ?? Wire.Default).Write(value, typeof(T));

    static Verdict Read<T>(string json, Func<T> expected, Wire? wire)
    {
        object? actual;
        try
        {
            actual = (wire ?? Wire.Default).Read(json, typeof(T));
        }
        catch (Exception error) when (Wire.IsRefusal(error))
        {
            return Verdict.Refused(error);
        }
        return Verdict.Compare(expected(), actual);
    }

    void RequireConfirmed(string name, Verdict verdict)
    {
        if (verdict != Verdict.Confirmed) throw new InvalidOperationException($"{topicName}, {name}: {verdict}");
    }

    void RequireRefused(string name, Verdict verdict)
    {
        if (!verdict.IsRefusal()) throw new InvalidOperationException($"{topicName}, {name}: was not refused");
    }
}
