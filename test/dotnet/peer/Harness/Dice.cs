namespace Peer.Harness;

/// <summary>The same sequence as support/dice.ts, so that each side builds the random values by itself.</summary>
sealed class Dice(uint seed)
{
    uint state = seed * 2654435761;

    public int Below(int limit)
    {
        state = state * 1664525 + 1013904223;
        return (int)(state >> 8) % limit;
    }

    public T Pick<T>(IReadOnlyList<T> items) => items[Below(items.Count)];

    public List<T> Times<T>(int count, Func<int, T> make) => [.. Enumerable.Range(0, count).Select(make)];
}
