using GraphMining.Graphs;
using GraphMining.Values;

namespace GraphMining.Learning;

/// <summary>
/// Describes the breaches of one document while it is at hand. It also looks around for what explains a breach: a name
/// that is nearly right, or an entry that stands in the place of a missing one.
/// </summary>
internal sealed class BreachDescriber(DocumentView view, KnownParts known)
{
    private readonly DocumentTree _tree = view.Tree;

    /// <summary>The rule that is being checked.</summary>
    public PreparedRule Rule { get; set; } = null!;

    public Breach Repeated(int node) => At(node, NameOf(node)) with { Entry = node };

    public Breach WrongValue(int node)
    {
        KeyedDocument document = view.Document.Keyed;
        string actual =
            _tree.IsLeaf(node) || _tree[node].HasValue ? document.Shown(node) : ValueFormat.Structure.Describe();

        // Without its quotes, the text "1" would read as the number that is expected.
        bool needsQuotes = Rule.Definition.Kind == RuleKind.Type
            && view.FormatOf(node) is ValueFormat.QuotedNumber or ValueFormat.QuotedBoolean;
        return At(node, needsQuotes ? $"\"{actual}\"" : actual) with
        {
            ValueHash = view.ValueHash(node),
            Entry = view.KeyOf(node).Length > 0 && _tree.IsLeaf(node) ? node
                : EntryKeyedBy(_tree[node].Parent, _tree[node].Path.Hash),
        };
    }

    public Breach Missing(int holder)
    {
        Place part = Rule.Definition.Part;
        (List<int> unusualEntries, HashSet<string> keys) = ([], []);
        foreach (int child in _tree.ChildrenOf(holder))
        {
            string key = part.KeyHash == 0 ? "" : view.KeyOf(child);
            ulong labelHash = _tree[child].Path.Hash;
            bool isUsual = known.Usual.Contains(labelHash + Place.HashKey(labelHash, key));
            if (part.KeyHash != 0 && labelHash == part.LabelHash && (key.Length == 0 || !isUsual || !keys.Add(key)))
            {
                unusualEntries.Add(child);
            }

            if (!isUsual && !part.IsItem && !view.Document.IsIgnored(child) && IsMisspelling(child, part))
            {
                return Misspelt(child, part);
            }
        }

        string path = view.Document.Keyed.PathOf(holder).TrimEnd('/');
        return At(holder, null) with
        {
            Holder = holder,
            Path = $"{path}/{(part.IsItem ? PathText.Escape(part.Label) : part.Name)}",
            Entry = unusualEntries is [var only] ? only : EntryKeyedBy(holder, part.LabelHash),
        };
    }

    public Breach Unexpected(int node)
    {
        foreach (Place allowed in Rule.AllowedPlaces)
        {
            if (IsMisspelling(node, allowed) && !HasChild(_tree[node].Parent, allowed))
            {
                return Misspelt(node, allowed);
            }
        }

        return At(node, Rule.Definition.Part.IsItem ? Rule.Definition.Part.ItemValue : NameOf(node));
    }

    /// <summary>The part of a key that a person would mistype, from its first quote to its last.</summary>
    private static string ValuesIn(string key) => key[(key.IndexOf('=') + 2)..^2];

    private Breach At(int node, string? actual) =>
        new(Rule.Number, node, _tree[node].End, _tree[node].Parent, view.Document.Keyed.PathOf(node), actual)
        {
            Line = _tree[node].Line,
            Location = _tree.LocationOf(node),
        };

    private Breach Misspelt(int node, Place intended) => At(node, NameOf(node)) with
    {
        Intended = intended.Name,
        Entry = EntryKeyedBy(_tree[node].Parent, intended.LabelHash),
    };

    private bool IsMisspelling(int node, Place intended)
    {
        (LabelPath path, string key) = (_tree[node].Path, view.Document.Keyed.KeyOf(node));
        return path.Hash == intended.LabelHash
            ? key.Length > 0 && intended.KeyHash != 0 && Spelling.IsClose(ValuesIn(key), ValuesIn(intended.Key))
            : path.Label is ['@', ..] == intended.Label is ['@', ..]
                && Spelling.IsClose(path.Label.TrimStart('@'), intended.Label.TrimStart('@')) && !HasOtherKey();

        // An entry whose label is mistyped stands for one missing entry, the one whose key is among its values.
        bool HasOtherKey() => intended.KeyHash != 0 && !Enumerable.Range(node, _tree[node].End - node)
            .Any(inner => intended.Key.Contains(PathText.Predicate("", view.Document.Keyed.Masked(inner))[1..]));
    }

    private bool HasChild(int parent, Place place)
    {
        foreach (int child in _tree.ChildrenOf(parent))
        {
            if (_tree[child].Path.Hash == place.LabelHash && (place.KeyHash == 0 || view.KeyOf(child) == place.Key))
            {
                return true;
            }
        }

        return false;
    }

    private string NameOf(int node) => PathText.Escape(_tree[node].Path.Label) + view.Document.Keyed.KeyOf(node);

    /// <summary>The holder or its parent, if its key lies in the holder's part with this label hash; or -1.</summary>
    private int EntryKeyedBy(int holder, ulong labelHash)
    {
        for (int entry = holder, level = 0; entry >= 0 && level < 2; entry = _tree[entry].Parent, level++)
        {
            LabelPath[] leaves = _tree[entry].Path.Key?.Leaves ?? [];
            if (leaves.Any(leaf => leaf.Hash == labelHash || leaf.Parent!.Hash == labelHash))
            {
                return entry;
            }
        }

        return -1;
    }
}
