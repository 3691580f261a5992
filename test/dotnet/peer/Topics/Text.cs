using System.Text.Encodings.Web;

namespace Peer.Topics;

class Text : Topic
{
    record Nested(int[] Items, int[] None, Dictionary<string, int> Empty);

    static string Range(int first, int count) => string.Concat(Enumerable.Range(first, count).Select(code => (char)code));

    public Text() : base("text")
    {
        Writes("html: control characters", () => Range(0, 32));
        Writes("html: printable ASCII", () => Range(32, 96));
        Writes("html: Latin-1", () => Range(128, 128));
        Writes("html: a script tag", () => "</script><!-- a & 'b' + \"c\" \\\"");
        Writes("html: beyond Latin-1", () => "名前 😀 \u2028\u2029\ufeff");
        Writes("html: keys", () => new Dictionary<string, int> { ["<é>"] = 1 });
        Writes("html: a plus in base64", () => new byte[] { 0xfb, 0xff });
        Writes("minimal escaping", () => "<é> & 'b' \"c\"\n", Wire.Stj(o => o.Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping));
        Writes("escaping by default", () => "<é>");
        Writes("a lone surrogate", () => "a\ud800", readsAs: () => "a\ufffd");
        Writes("indentation", () => new Nested([1, 2], [], []), Wire.Stj(o => (o.WriteIndented, o.NewLine) = (true, "\n")));

        var guid = Guid.Parse("abcdef01-2345-6789-abcd-ef0123456789");
        Writes<Guid[]>("Guid", () => [guid, Guid.Empty, Guid.AllBitsSet]);
        Reads("Guid in upper case", "\"ABCDEF01-2345-6789-ABCD-EF0123456789\"", () => guid);
        Refuses<Guid>("Guid without hyphens", "\"abcdef0123456789abcdef0123456789\"");
        Refuses<Guid>("Guid in braces", "\"{abcdef01-2345-6789-abcd-ef0123456789}\"");
        Writes("Uri", () => new Uri("https://example.com/a%20b?x=1&y=2#top"));
        Writes("relative Uri", () => new Uri("a/b", UriKind.Relative));

        Writes<byte[][]>("bytes of each padding", () => [[], [1], [1, 2], [1, 2, 3]]);
        Writes<byte[]>("every byte", () => [.. Enumerable.Range(0, 256).Select(value => (byte)value)]);
        Refuses<byte[]>("bytes that are not base64", "\"a*b=\"");
        Refuses<byte[]>("base64 without padding", "\"AQ\"");
        Refuses<byte[]>("base64url", "\"-_8=\"");
    }
}
