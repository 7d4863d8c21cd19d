using GraphMining.Graphs;

namespace GraphMining.Formats;

/// <summary>
/// A <c>key</c> element, which declares an attribute. The yEd editor stores a drawing in such an attribute, and the
/// first text in the drawing is the label.
/// </summary>
internal sealed record GraphMLKey(string Id, string Domain, string? Name, string Type, bool IsDrawing)
{
    public string? Default { get; set; }
}

/// <summary>
/// Chooses the attribute that serves as the label of nodes or edges, since GraphML has no standard one.
/// </summary>
internal sealed class GraphMLKeys(TextInput input)
{
    // Most tools call the attribute "label". TinkerPop uses "labelV" and "labelE", and Neo4j uses "labels".
    private static readonly string[] LabelNames = ["label", "labelV", "labelE", "labels"];
    private static readonly string[] LikelyNames = ["type", "kind", "name"];

    private readonly Dictionary<string, GraphMLKey?> _labelKeys = [];

    public List<GraphMLKey> All { get; } = [];

    /// <summary>
    /// Returns the key that holds the label of a <c>node</c> or an <c>edge</c>, or null if there is none.
    /// </summary>
    public GraphMLKey? LabelOf(string domain)
    {
        if (!_labelKeys.TryGetValue(domain, out GraphMLKey? key))
        {
            _labelKeys[domain] = key = Choose(domain);
        }

        return key;
    }

    public string DefaultLabel(string domain) => LabelOf(domain)?.Default ?? StandardLabels.Ignored;

    public bool MarksNegative(string? id) => All.Exists(key => key.Id == id && key.Name == GraphMLFormat.NegativeKey);

    private static GraphMLKey? Named(List<GraphMLKey> keys, string[] names) => names
        .Select(name => keys.Find(key => name.Equals(key.Name ?? key.Id, StringComparison.OrdinalIgnoreCase)))
        .FirstOrDefault(key => key is not null);

    private GraphMLKey? Choose(string domain)
    {
        List<GraphMLKey> keys = All.FindAll(key => key.Domain == domain || key.Domain == "all");
        if ((Named(keys, LabelNames) ?? keys.Find(key => key.IsDrawing)) is { } declared)
        {
            return declared;
        }

        List<GraphMLKey> texts = keys.FindAll(key => key.Type == "string");
        GraphMLKey? guess = Named(keys, LikelyNames) ?? (texts is [var only] ? only : null);
        if (keys.Count > 0)
        {
            string outcome = guess is null
                ? $"each is labelled {StandardLabels.Ignored}"
                : $"{Excerpt.Of(guess.Name ?? guess.Id)} serves as their label";
            input.WarnOnce(
                $"{domain} label",
                $"its {domain}s have no attribute named 'label', so {outcome}. "
                + "To choose, give a key attr.name=\"label\".");
        }

        return guess;
    }
}
