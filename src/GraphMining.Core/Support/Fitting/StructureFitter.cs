using GraphMining.Graphs;
using GraphMining.Structures;

namespace GraphMining.Support;

/// <summary>
/// Rewrites a structure that a user wrote, or that was found in other data, in the labels that this data uses. For
/// example, <c>add[@key='x']</c> becomes <c>add(@key(=x))</c> if the data was read without keys. It warns if the
/// structure still cannot match. Each step changes only labels that the data lacks, so a structure that occurs as it is
/// written stays as it is.
/// </summary>
internal sealed class StructureFitter
{
    private const string JsonRoot = "$";

    private readonly Structure _structure;
    private readonly DataLabels _data;
    private readonly RunContext _context;
    private readonly List<string> _labels;
    private readonly List<(int Source, int Target, string Label)> _edges;
    private bool _isChanged;
    private bool _hasWarned;

    private StructureFitter(Structure structure, DataLabels data, RunContext context)
    {
        (_structure, _data, _context) = (structure, data, context);
        StructureGraph graph = structure.Graph;
        _labels = [.. graph.Labels.Select((_, vertex) => graph.LabelText(vertex))];
        _edges = [.. graph.Links.Select(link => (link.Source, link.Target, graph.LabelText(link)))];
    }

    private bool IsWrittenByUser => _structure.Source is null;

    /// <summary>Returns the structure to look for, which is the given one if nothing had to change.</summary>
    /// <exception cref="GraphMiningException">It has a key that the data was read without.</exception>
    public static Structure Fit(Structure structure, DataLabels data, RunContext context) =>
        ReferenceEquals(structure.Graph.Alphabet.VertexLabels, data.Alphabet.VertexLabels) ? structure
        : structure.Path is { } path && data.Has(path.Text) ? WithoutCounts(structure, [path.Text], [], path: null)
        : new StructureFitter(structure, data, context).Fit();

    private static Structure WithoutCounts(
        Structure structure, List<string> labels, List<(int, int, string)> edges, TypedPath? path) =>
        new(StructureGraph.FromText(labels, edges, structure.IsDirected), structure.SupportMeasure, default, null)
        {
            Path = path,
        };

    private Structure Fit()
    {
        if (_structure.Path is not null)
        {
            DropKeyLeaf();
        }

        int given = _labels.Count;
        for (int vertex = 0; vertex < given && _structure.IsDirected; vertex++)
        {
            SplitValue(vertex);
            FitKey(vertex);
        }

        if (_structure.Path is not null)
        {
            StartAtRoot();
        }

        if (IsWrittenByUser || _isChanged)
        {
            FitMembers();
            WarnOfUnknownLabel();
        }

        TypedPath? path = _structure.Path is { } typed ? typed with { LastStep = _labels[given - 1] } : null;
        return _isChanged ? WithoutCounts(_structure, _labels, _edges, path) : _structure;
    }

    /// <summary>
    /// The leaf of a key is part of its entry's label and has no vertex of its own. So the path
    /// <c>/add[@key='x']/@key</c> loses its last step.
    /// </summary>
    private void DropKeyLeaf()
    {
        for (int entry = 0; entry < _labels.Count - 1; entry++)
        {
            IEnumerable<string> below = _labels.Skip(entry + 1);
            if (KeyedLabel.Of(_labels[entry]).Key.Any(part => StepsOf(part).SequenceEqual(below)))
            {
                _labels.RemoveAt(_labels.Count - 1);
                _edges.RemoveAll(edge => edge.Target == _labels.Count);
                _isChanged = true;
                return;
            }
        }
    }

    /// <summary>Reads <c>@debug=true</c> as <c>@debug(=true)</c>.</summary>
    private void SplitValue(int vertex)
    {
        if (IsWrittenByUser && !_data.Has(_labels[vertex])
            && KeyedLabel.SplitValue(_labels[vertex]) is (var label, { } value)
            && _data.Alphabet.IsDirected
            && (label is [StandardLabels.AttributeMark, ..] or [.., ']'] || _data.Has(label)))
        {
            _labels[vertex] = label;
            ChildOf(vertex, StandardLabels.ValueMark + value.Trim());
        }
    }

    /// <summary>Handles an entry that the data keys in another way than the structure does, or not at all.</summary>
    private void FitKey(int vertex)
    {
        var own = KeyedLabel.Of(_labels[vertex]);
        if (own.Key.Length == 0 && !_data.HasKeys)
        {
            return;
        }

        int edgeIn = _edges.FindIndex(edge => edge.Target == vertex);
        string? parent = edgeIn < 0 ? null : NameOf(_edges[edgeIn].Source);
        List<KeyedLabel> found = [.. _data.EdgesInto[own.Name]
            .Where(edge => parent is null || edge.Parent == parent).Select(edge => edge.Child)];
        if (parent is null && _data.Has(own.Name))
        {
            found.Add(own with { Key = [] });
        }

        if (found.Count == 0 || found.Exists(other => other.KeyForm == own.KeyForm))
        {
            return;
        }

        if (found.Find(other => other.Key.Length > 0) is { Key: not null } keyed)
        {
            Warn($"the data has no {own}, because it labels such entries as {own.Name}{keyed.KeyForm}. Give the files "
                + "in place of their graph or summary, with -Keyed, and they are keyed as the structure is.");
        }
        else if (own.Key.All(part => HasLeaf(own.Name, StepsOf(part))))
        {
            SpellOutKey(vertex, own);
        }
    }

    /// <summary>Writes <c>add[@key='x']</c> as <c>add(@key(=x))</c>, which is how data with no keys holds it.</summary>
    private void SpellOutKey(int entry, KeyedLabel label)
    {
        _labels[entry] = label.Name;
        foreach (KeyPart part in label.Key)
        {
            string[] steps = StepsOf(part);
            if (!_data.HasValueUnder(steps[^1]))
            {
                throw GraphMiningException.BadRequest(
                    "KeyUnread",
                    $"{label} has a key, but the data was read without it. Read the files with -Keyed -KeyName "
                    + $"'{part.Leaf}', or with -IncludeValue '{steps[^1]}'.");
            }

            ChildOf(steps.Aggregate(entry, ChildOf), StandardLabels.ValueMark + part.Value.Trim());
        }
    }

    /// <summary>
    /// A path leaves out the <c>$</c> at the root of JSON, so this adds it. A path into XML names its root element
    /// already.
    /// </summary>
    private void StartAtRoot()
    {
        string first = NameOf(0);
        if (!_data.IsRoot(first) && _data.Has(JsonRoot))
        {
            _edges.Add((_labels.Count, 0, StandardLabels.LinkTo(first)));
            _labels.Add(JsonRoot);
            _isChanged = true;
        }
        else if (_data.EdgesInto.Contains(first))
        {
            _context.Warn($"{_structure.Path!.Text}: '{first}' occurs below the root, and the path matches there too.");
        }
    }

    /// <summary>
    /// A JSON member such as <c>@id</c> is named like an attribute, but the edge to it is a child edge. This relabels
    /// the edge where the data shows that.
    /// </summary>
    private void FitMembers()
    {
        for (int i = 0; i < _edges.Count; i++)
        {
            (int source, int target, string label) = _edges[i];
            if (label != StandardLabels.Child && label == StandardLabels.LinkTo(_labels[target]))
            {
                string parent = NameOf(source);
                string[] found = [.. _data.EdgesInto[NameOf(target)]
                    .Where(edge => edge.Parent == parent).Select(edge => edge.Label)];
                if (found.Contains(StandardLabels.Child) && !found.Contains(label))
                {
                    (_edges[i], _isChanged) = ((source, target, StandardLabels.Child), true);
                }
            }
        }
    }

    private void WarnOfUnknownLabel()
    {
        // Data with no values at all gets a warning of its own.
        WarnOfFirstUnknown(
            _labels.Where(label => _data.HasValues || label is not [StandardLabels.ValueMark, ..]),
            _data.Alphabet.VertexLabels);
        WarnOfFirstUnknown(
            _edges.Where(edge => edge.Label != StandardLabels.LinkTo(_labels[edge.Target])).Select(edge => edge.Label),
            _data.Alphabet.EdgeLabels);
        if (_data.Alphabet.EdgeLabels is { Count: > 0 } known && known.Find(StandardLabels.Child) < 0
            && known.Find(StandardLabels.Attribute) < 0 && _edges.Exists(edge => edge.Label == StandardLabels.Child))
        {
            Warn($"a link with no arrow is an edge labelled '{StandardLabels.Child}', and the data has none. Give each "
                + $"edge's label, as in a(-[{known[0]}]-{(_data.Alphabet.IsDirected ? ">" : "")} b).");
        }
    }

    private void WarnOfFirstUnknown(IEnumerable<string> typed, LabelTable known)
    {
        if (!_hasWarned && typed.FirstOrDefault(label => known.Find(label) < 0) is { } unknown)
        {
            Warn($"the data has no label '{unknown}'" + DataLabels.Nearest(unknown, known) switch
            {
                _ when unknown.Contains(StandardLabels.HiddenSecret) =>
                    ". A masked secret matches only in the process that read it.",
                null => ".",
                var same when same.Equals(unknown, StringComparison.OrdinalIgnoreCase) =>
                    $", but it has '{same}'. Case matters.",
                var nearest => $". The nearest is '{nearest}'.",
            });
        }
    }

    private void Warn(string message)
    {
        if (!_hasWarned)
        {
            _hasWarned = true;
            string typed = Wording.Excerpt(_structure.Path?.Text ?? _structure.Pattern);
            _context.Warn(InvisibleText.Escape($"{typed}: {message}"));
        }
    }

    /// <summary>Finds or adds a child with this label.</summary>
    private int ChildOf(int parent, string label)
    {
        _isChanged = true;
        if (_edges.FindIndex(edge => edge.Source == parent && _labels[edge.Target] == label) is >= 0 and int known)
        {
            return _edges[known].Target;
        }

        _edges.Add((parent, _labels.Count, StandardLabels.LinkTo(label)));
        _labels.Add(label);
        return _labels.Count - 1;
    }

    private bool HasLeaf(string entry, string[] steps) => steps.Zip([entry, .. steps], (name, parent) =>
        _data.EdgesInto[name].Any(edge => edge.Parent == parent)).All(isFound => isFound);

    private string NameOf(int vertex) => KeyedLabel.Of(_labels[vertex]).Name;

    private static string[] StepsOf(KeyPart part) => Array.ConvertAll(part.Leaf.Split('/'), PathText.Unescape);
}
