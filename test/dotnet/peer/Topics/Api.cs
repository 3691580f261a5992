using Peer.Api;

namespace Peer.Topics;

class Api : Topic
{
    public Api() : base("api")
    {
        var options = new JsonSerializerOptions(JsonSerializerDefaults.Web);
        Board.Configure(options);
        Writes("the board as served", Board.Initial, Wire.Of(options));
        Writes("the board after triage", Board.Triaged, Wire.Of(options));
    }
}
