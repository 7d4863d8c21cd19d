using GraphMining.Graphs;

namespace GraphMining.Formats;

/// <summary>
/// A <c>key</c> element, which declares an attribute. The yEd editor stores a drawing in such an attribute, and the
/// first text in the drawing is the label.
/// </summary>
internal sealed record GraphMLKey(string Id, string Domain, string Name, string Type, bool IsDrawing)
{
    public string? Default { get; set; }
}

/// <summary>Where a label comes from, best first.</summary>
internal enum LabelSource
{
    Chosen,

    /// <summary>The type of an element in a graph database, which may have a <c>label</c> property too.</summary>
    DatabaseType,
    Label,
    LabelSynonym,
    Drawing,
    Guess,
    None,
}

/// <summary>The best label that has been found so far for one node or edge.</summary>
internal sealed class LabelChoice
{
    public string? Text { get; private set; }

    public LabelSource Source { get; private set; } = LabelSource.None;

    /// <summary>Whether the element has an attribute that could have been chosen instead.</summary>
    public bool HasOtherAttributes { get; set; }

    /// <summary>Takes the text if its source is better. An empty text serves only where there is no other.</summary>
    public void Offer(string text, LabelSource source)
    {
        if (Text is null || (text.Length > 0 && (Text.Length == 0 || source < Source)))
        {
            (Text, Source) = (text, source);
        }
    }
}

/// <summary>
/// Finds the labels of a file's nodes, or of its edges. GraphML has no standard label, so each element takes the best
/// <see cref="LabelSource"/> among the attributes that it has.
/// </summary>
/// <param name="domain">Either <c>node</c> or <c>edge</c>.</param>
/// <param name="parameter">The name of the option that chooses the attribute.</param>
/// <param name="chosen">The value of that option.</param>
internal sealed class GraphMLLabels(string domain, string parameter, string? chosen)
{
    private const int NamesShown = 8;

    // Cytoscape keeps the type of an edge in "interaction". Its "name" also holds the names of both ends.
    private static readonly string[] LikelyNames = ["type", "kind", "interaction", "shared interaction", "name"];

    private readonly Dictionary<string, GraphMLKey> _keys = new(StringComparer.Ordinal);
    private readonly List<GraphMLKey> _declared = [];
    private readonly SortedSet<string> _names = new(StringComparer.Ordinal);
    private GraphMLKey[]? _withDefaults;
    private string? _guess;
    private (long All, long Guessed, long Unlabelled) _counts;
    private bool _hasPassedOverAttributes;

    public void Declare(GraphMLKey key)
    {
        if (key.Domain == domain || key.Domain == "all")
        {
            _declared.Add(_keys[key.Id] = key);
            _withDefaults = null;
        }
    }

    /// <summary>Returns the key with this id. Neo4j uses keys that it does not declare, named by their ids.</summary>
    public GraphMLKey KeyOf(string id) => _keys.TryGetValue(id, out GraphMLKey? key) ? key : Undeclared(id);

    public static GraphMLKey Undeclared(string name) => new(name, "all", name, "string", IsDrawing: false);

    public LabelChoice Begin()
    {
        if (_withDefaults is null)
        {
            _guess = null;
            _guess = _declared.TrueForAll(key => SourceOf(key) == LabelSource.None) ? Guess() : null;
            _withDefaults = [.. _declared.Where(key => key.Default is not null && SourceOf(key) != LabelSource.None)];
        }

        return new LabelChoice();
    }

    /// <summary>Notes an attribute of the element. Its text is read only if it may be the label.</summary>
    public void Offer(LabelChoice choice, GraphMLKey key, Func<GraphMLKey, string?> read)
    {
        LabelSource source = SourceOf(key);
        if (!key.IsDrawing && _names.Count <= NamesShown)
        {
            _names.Add(key.Name);
        }

        if (source == LabelSource.None)
        {
            choice.HasOtherAttributes |= !key.IsDrawing;
        }
        else if (read(key) is { } text)
        {
            // Neo4j writes the types of a node as ":Host:Server".
            bool isNeo4j = source == LabelSource.LabelSynonym && text is [':', ..];
            choice.Offer(text, isNeo4j ? LabelSource.DatabaseType : source);
        }
    }

    /// <summary>Returns the label of an element whose attributes have all been offered.</summary>
    public string End(LabelChoice choice)
    {
        foreach (GraphMLKey key in choice.Text is null ? _withDefaults ?? [] : [])
        {
            choice.Offer(key.Default!, SourceOf(key));
        }

        _counts.All++;
        _counts.Guessed += choice.Source == LabelSource.Guess ? 1 : 0;
        _counts.Unlabelled += choice.Text is null ? 1 : 0;
        _hasPassedOverAttributes |= choice is { Text: null, HasOtherAttributes: true };
        return choice.Text ?? StandardLabels.Ignored;
    }

    /// <summary>Warns of guessed and missing labels. An edge that has no attribute at all has lost nothing.</summary>
    public void Warn(TextInput input)
    {
        var outcomes = new List<string>();
        if (_counts.Guessed > 0)
        {
            outcomes.Add($"{Share(_counts.Guessed)} no attribute named 'label', so {Excerpt.Of(_guess!)} serves.");
        }

        if (_counts.Unlabelled > 0 && (domain == "node" || chosen is not null || _hasPassedOverAttributes))
        {
            string lack = chosen is null ? "label" : $"attribute {Excerpt.Of(chosen)}";
            outcomes.Add($"{Share(_counts.Unlabelled)} no {lack}, so the label is {StandardLabels.Ignored}.");
        }

        if (outcomes.Count > 0)
        {
            IEnumerable<string> names = _names.Take(NamesShown).Concat(domain == "node" ? ["id"] : []).Distinct();
            string list = string.Join(", ", names.Select(Excerpt.Of)) + (_names.Count > NamesShown ? " and more" : "");
            string advice = list.Length == 0 ? "" : $" -{parameter} chooses among {list}.";
            input.WarnOnce($"{domain} label", string.Join(" ", outcomes) + advice);
        }
    }

    private static bool Is(GraphMLKey key, string name) => name.Equals(key.Name, StringComparison.OrdinalIgnoreCase);

    private string Share(long count) => count == _counts.All
        ? $"Its {domain}s have"
        : $"{Wording.Number(count)} of its {Wording.Count(_counts.All, domain)} {(count == 1 ? "has" : "have")}";

    // TinkerPop writes "labelV" and "labelE", Neo4j "labels", and Gephi "Edge Label".
    private LabelSource SourceOf(GraphMLKey key) =>
        chosen is not null ? (key.Name == chosen ? LabelSource.Chosen : LabelSource.None)
        : Is(key, "labelV") || Is(key, "labelE") ? LabelSource.DatabaseType
        : Is(key, "label") ? LabelSource.Label
        : Is(key, "labels") || Is(key, "Edge Label") || Is(key, "Node Label") ? LabelSource.LabelSynonym
        : key.IsDrawing ? LabelSource.Drawing
        : key.Name == _guess ? LabelSource.Guess : LabelSource.None;

    private string? Guess() =>
        LikelyNames.Select(name => _declared.Find(key => Is(key, name))).FirstOrDefault(key => key is not null)?.Name
        ?? (_declared.FindAll(key => key.Type == "string") is [var only] ? only.Name : null);
}
