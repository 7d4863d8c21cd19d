using System.Text.Json.Nodes;

namespace GraphMining.Tests.Fixtures;

/// <summary>
/// Damages a stored file but keeps it valid JSON. Changing its bytes would nearly always break the syntax, and so never
/// reach the checks of its content.
/// </summary>
internal static class JsonEdits
{
    private const int BytesPerEdit = 5;

    private static readonly string[] Extremes =
    [
        "-1", "2147483647", "2147483648", "9007199254740991", "9223372036854775807", "1.5", "null", "true", "false",
        "[]", "{}", "\"\"", "\"/\"", "\"*\"", "\"[]\"", "\"$\"", "\"\\u0000\"", "\"NaN\"",
    ];

    /// <summary>Five bytes are one edit: two choose a value, one says what to do, and two give an operand.</summary>
    public static string Apply(string json, ReadOnlySpan<byte> edits)
    {
        JsonNode root = JsonNode.Parse(json)!;
        for (; edits.Length >= BytesPerEdit; edits = edits[BytesPerEdit..])
        {
            if (Below(root).ToList() is { Count: > 0 and < 5000 } nodes)
            {
                int operand = BitConverter.ToUInt16(edits[3..]);
                JsonNode chosen = nodes[BitConverter.ToUInt16(edits) % nodes.Count];
                Edit(chosen, edits[2], operand, nodes[operand % nodes.Count]);
            }
        }

        return root.ToJsonString();
    }

    private static void Edit(JsonNode node, int action, int operand, JsonNode other)
    {
        switch (action % 8, node.Parent)
        {
            case (0, JsonArray items):
                items.Remove(node);
                break;
            case (0, JsonObject members):
                members.Remove(node.GetPropertyName());
                break;
            case (1, JsonArray items):
                items.Insert(operand % items.Count, node.DeepClone());
                break;
            case (1 or 2, JsonObject members) when other.Parent is JsonObject:
                members[other.GetPropertyName()] = other.DeepClone();
                break;
            case (3, _):
                node.ReplaceWith(JsonNode.Parse(Extremes[operand % Extremes.Length]));
                break;
            case ( > 4, _) when node is JsonValue value && value.TryGetValue(out long number):
                node.ReplaceWith(action % 2 == 0 ? number + 1 : operand % 8);
                break;
            case ( > 4, _) when node is JsonValue value && value.TryGetValue(out string? text):
                int cut = operand % (text.Length + 1);
                node.ReplaceWith(action % 2 == 0 ? text[..cut] : text.Insert(cut, $"{(char)(operand >> 9)}"));
                break;
            default:
                node.ReplaceWith(other.DeepClone());
                break;
        }
    }

    private static IEnumerable<JsonNode> Below(JsonNode node)
    {
        IEnumerable<JsonNode?> children = node as JsonArray ?? (node as JsonObject)?.Select(pair => pair.Value) ?? [];
        return children.OfType<JsonNode>().SelectMany(child => Below(child).Prepend(child));
    }
}
