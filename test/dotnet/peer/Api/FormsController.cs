using Microsoft.AspNetCore.Mvc;

namespace Peer.Api;

/// <summary>Answers with what MVC's model binding makes of a posted form.</summary>
public class FormsController : ControllerBase
{
    public enum Size { Small, Large }

    public class Line
    {
        public string? Sku { get; set; }
        public bool Gift { get; set; }
        public List<int> Codes { get; set; } = [];
    }

    public class Order
    {
        public bool Ok { get; set; }
        public int? Count { get; set; }
        public long Id { get; set; }
        public Size Size { get; set; }
        public DateTime? At { get; set; }
        public List<Line> Lines { get; set; } = [];
        public Dictionary<int, int> Map { get; set; } = [];
    }

    [HttpPost("/forms")]
    public IActionResult Bind([FromForm] Order order) => ModelState.IsValid
        ? Content(JsonSerializer.Serialize(order, JsonSerializerOptions.Web))
        : BadRequest(ModelState);
}
