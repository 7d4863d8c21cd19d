using System.Runtime.CompilerServices;
using GraphMining.Graphs;

namespace GraphMining.Formats;

/// <summary>
/// Interns the node names and labels of one sink, and works out once for each name what the options say about it. It
/// may hold names that occur only in dropped nodes or broken documents.
/// </summary>
internal sealed class Vocabulary(LabelRules rules, bool keepsAllValues)
{
    private const int ChildEdge = 0;
    private const int AttributeEdge = 1;
    private const int ValueEdge = 2;

    private readonly Dictionary<Key, TreeName> _known = [];
    private readonly Dictionary<(int Name, string Key), TreeName> _keyed = [];
    private readonly LabelPool _localNames = new();

    /// <summary>The names so far, indexed by <see cref="TreeName.Id"/>.</summary>
    public List<TreeName> Names { get; } = [];

    public LabelPool Labels { get; } = new();

    public IReadOnlyList<string> EdgeLabels { get; } = rules.IgnoresEdgeLabels
        ? [StandardLabels.Ignored]
        : [StandardLabels.Child, StandardLabels.Attribute, StandardLabels.Value];

    public int ValueEdgeLabel => rules.IgnoresEdgeLabels ? ChildEdge : ValueEdge;

    public bool KeepsAnyValue => keepsAllValues || !rules.Values.IsEmpty;

    public TreeName JsonItem => field ??= NameOf(NodeKind.Item, "[]");

    public TreeName NameOf(NodeKind kind, string localName, string namespaceUri = "")
    {
        var key = new Key(kind, localName, namespaceUri);
        if (!_known.TryGetValue(key, out TreeName? name))
        {
            _known.Add(key, name = Describe(kind, localName, namespaceUri));
            Names.Add(name);
        }

        return name;
    }

    /// <summary>Returns the name of the entries that have this name and this key, such as <c>[@key='x']</c>.</summary>
    public TreeName WithKey(TreeName name, string key)
    {
        if (!_keyed.TryGetValue((name.Id, key), out TreeName? keyed))
        {
            ReadLimits.CheckLabel(key.Length);
            _keyed.Add((name.Id, key), keyed = name.Relabelled(Names.Count, Intern(Labels[name.Label] + key)));
            Names.Add(keyed);
        }

        return keyed;
    }

    /// <summary>Returns the label id of the vertex for a value, or -1 if the value makes no vertex.</summary>
    [MethodImpl(Jit.Hot)]
    public int LabelOfValue(ReadOnlySpan<char> text, ValueKind kind)
    {
        if (kind == ValueKind.QualifiedName && rules.Options.Namespace == NamespaceMode.Ignore)
        {
            text = text[(text.LastIndexOf('}') + 1)..];
        }

        return rules.LabelOfValue(text) is { } label ? Intern(label) : -1;
    }

    private int Intern(string label) => Labels.Intern(rules.IgnoresVertexLabels ? StandardLabels.Ignored : label);

    private TreeName Describe(NodeKind kind, string localName, string namespaceUri)
    {
        ReadLimits.CheckLabel(localName.Length + namespaceUri.Length);
        string mark = kind == NodeKind.Attribute ? "@" : "";
        string plain = mark + localName;
        bool isQualified = rules.Options.Namespace == NamespaceMode.Qualified && namespaceUri.Length > 0;
        string label = isQualified ? $"{mark}{{{namespaceUri}}}{localName}" : plain;
        return new TreeName
        {
            Id = Names.Count,
            PlainId = Names.Count,
            Kind = kind,
            LocalName = localName,
            NamespaceUri = namespaceUri,
            LocalNameId = _localNames.Intern(localName),
            IsQualified = isQualified,
            Label = Intern(label),
            EdgeLabel = kind == NodeKind.Attribute && !rules.IgnoresEdgeLabels ? AttributeEdge : ChildEdge,
            IsExcluded = IsIn(rules.Excluded),
            IsRecord = kind switch
            {
                NodeKind.Attribute => false,
                NodeKind.Root => rules.Records.HasExactly(plain),
                _ => IsIn(rules.Records),
            },
            KeepsValue = keepsAllValues || IsIn(rules.Values),
        };

        bool IsIn(NamePatterns patterns) => patterns.Matches(plain) | (isQualified && patterns.Matches(label));
    }

    private sealed record Key(NodeKind Kind, string LocalName, string NamespaceUri);
}
