namespace Peer.Api;

enum Status { Open, InProgress, Done }

[JsonDerivedType(typeof(Bug), "bug")]
[JsonDerivedType(typeof(Feature), "feature")]
abstract class Ticket
{
    public long Id { get; set; }
    public required string Title { get; set; }
    public Status Status { get; set; }
    public Team? Team { get; set; }
    public List<Ticket> BlockedBy { get; set; } = [];
}

class Bug : Ticket
{
    public DateTimeOffset SeenAt { get; set; }
}

class Feature : Ticket
{
    public decimal Budget { get; set; }
    public TimeSpan Estimate { get; set; }
}

class Team
{
    public required string Name { get; set; }
    public List<Ticket> Tickets { get; set; } = [];
}

class Board
{
    public List<Team> Teams { get; set; } = [];
    public List<Ticket> Tickets { get; set; } = [];

    public static void Configure(JsonSerializerOptions options)
    {
        options.ReferenceHandler = ReferenceHandler.Preserve;
        options.Converters.Add(new JsonStringEnumConverter());
    }

    public static Board Initial()
    {
        var bug = new Bug
        {
            Id = 9007199254740993,
            Title = "Totals are a cent off",
            SeenAt = new DateTimeOffset(2024, 6, 1, 8, 0, 0, TimeSpan.FromHours(2)).AddTicks(1234567),
        };
        var billing = new Team { Name = "Billing" };
        var feature = new Feature
        {
            Id = 9007199254740995,
            Title = "Export invoices",
            Budget = 1250.50m,
            Estimate = new(2, 4, 30, 0),
            Team = billing,
            BlockedBy = [bug],
        };
        billing.Tickets.Add(feature);
        return new() { Teams = [billing], Tickets = [bug, feature] };
    }

    /// <summary>What examples/dotnet-client must post back: the blocking bug is taken up by the blocked team.</summary>
    public static Board Triaged()
    {
        var board = Initial();
        var (billing, bug) = (board.Teams[0], board.Tickets[0]);
        bug.Team = billing;
        bug.Status = Status.InProgress;
        billing.Tickets.Add(bug);
        return board;
    }
}
