using System.Runtime.CompilerServices;
using GraphMining.Graphs;
using GraphMining.Values;

namespace GraphMining.Learning;

/// <summary>Checks rules in the one document that a matcher holds. This is where each kind of rule is defined.</summary>
/// <param name="matcher">It has matched the document.</param>
/// <param name="known">What the other documents have.</param>
/// <param name="shared">The values that break a rule of uniqueness. It is null while they are being collected.</param>
internal sealed class DocumentCheck(PlaceMatcher matcher, KnownParts known, HashSet<ulong>? shared)
{
    private readonly DocumentView _view = matcher.View;
    private readonly DocumentTree _tree = matcher.View.Tree;
    private PreparedRule _rule = null!;
    private int _witness;

    public List<Breach> Breaches { get; } = [];

    /// <summary>The entry of <c>shared</c> for a value of a rule.</summary>
    public static ulong SharedValue(int rule, ulong valueHash) => TextHash.Combine(valueHash, (ulong)rule);

    [MethodImpl(Jit.Hot)]
    public void Check(PreparedRule rule, RuleCounts counts)
    {
        (_rule, _witness) = (rule, -1);
        (Condition? condition, long peersBefore) = (rule.Rule.Condition, counts.Peers);
        if (condition is { IsOnDocument: true } && (_witness = matcher.Witness(condition, rule.Condition, 0)) < 0)
        {
            return;
        }

        foreach (int holder in matcher.NodesAt(rule.Scope))
        {
            if (_view.Document.IsIgnored(holder) || (condition is { IsOnDocument: false }
                && (_witness = matcher.Witness(condition, rule.Condition, holder)) < 0))
            {
                continue;
            }

            ReadOnlySpan<int> parts = matcher.NodesAt(rule.Part, holder);
            if (Rule.CountsParents(rule.Rule.Kind))
            {
                Count(counts, CheckParts(holder, parts));
                continue;
            }

            foreach (int part in parts)
            {
                Count(counts, rule.Rule.Kind == RuleKind.OnlyParts ? CheckNames(part) : CheckValue(part, counts));
            }
        }

        counts.Documents += counts.Peers > peersBefore ? 1 : 0;
    }

    /// <summary>Each check returns whether the case obeys, or null if the rule does not apply.</summary>
    private static void Count(RuleCounts counts, bool? obeys)
    {
        counts.Peers += obeys is null ? 0 : 1;
        counts.Agreeing += obeys == true ? 1 : 0;
    }

    /// <summary>What a person would mistype: the label, or the values in the key.</summary>
    private static string Spelt(string label, string key) =>
        key.Length == 0 ? label.TrimStart('@') : key[(key.IndexOf('=') + 2)..^2];

    private bool? CheckParts(int holder, ReadOnlySpan<int> parts)
    {
        RuleKind kind = _rule.Rule.Kind;
        if (!_view.IsContainer(holder) || (parts.IsEmpty && kind is RuleKind.Once or RuleKind.OnlyKeys))
        {
            return null;
        }

        if (kind == RuleKind.Present)
        {
            return !parts.IsEmpty || Note(Missing(holder));
        }

        if (kind == RuleKind.Once)
        {
            return _view.FirstRepeat(parts) is >= 0 and int repeat ? Note(At(repeat, NameOf(repeat))) : true;
        }

        bool obeys = true;
        foreach (int part in parts)
        {
            ulong keyHash = Place.HashKey(_tree[part].Path.Hash, _view.KeyOf(part));
            bool isAllowed = _view.Document.IsIgnored(part) || (kind == RuleKind.OnlyKeys
                && (keyHash == 0 || _rule.Allowed.Contains(_tree[part].Path.Hash + keyHash)));
            obeys &= isAllowed || Note(Unexpected(part));
        }

        return obeys;
    }

    private bool? CheckNames(int node)
    {
        bool obeys = true;
        foreach (int child in _tree.ChildrenOf(node))
        {
            obeys &= _rule.Allowed.Contains(_tree[child].Path.Hash) || _view.Document.IsIgnored(child)
                || Note(Unexpected(child));
        }

        return _view.IsContainer(node) ? obeys : null;
    }

    [MethodImpl(Jit.Hot)]
    private bool? CheckValue(int node, RuleCounts counts)
    {
        RuleKind kind = _rule.Rule.Kind;
        if (!_view.IsComparable(node) || (kind == RuleKind.Unique && !_tree[node].HasValue))
        {
            return null;
        }

        if (kind == RuleKind.Unique && shared is null)
        {
            counts.Values.Add(_view.ValueHash(node));
        }

        bool obeys = kind switch
        {
            RuleKind.Value => _rule.Allowed.Contains(_view.ValueHash(node)),
            RuleKind.Type => _rule.Format.Includes(_view.FormatOf(node)),
            RuleKind.Range => _view.NumberOf(node) is not { } number || (number >= _rule.Ends[0] && number <= _rule.Ends[1]),
            _ => shared?.Contains(SharedValue(_rule.Number, _view.ValueHash(node))) != true,
        };
        return obeys || Note(WrongValue(node));
    }

    /// <summary>Keeps a breach, and returns false for "does not obey".</summary>
    private bool Note(Breach breach)
    {
        Breaches.Add(breach);
        return false;
    }

    private Breach At(int node, string? actual) =>
        new(_rule.Number, node, _tree[node].End, _tree[node].Parent, _view.Document.Keyed.PathOf(node), actual)
        {
            Line = _tree[node].Line,
            Location = _tree.LocationOf(node),
            Witness = _witness,
        };

    private Breach WrongValue(int node)
    {
        KeyedDocument document = _view.Document.Keyed;
        string actual = _tree.IsLeaf(node) || _tree[node].HasValue ? document.Shown(node) : ValueFormat.Structure.Describe();

        // Without its quotes, the text "1" would read as the number that is expected.
        bool needsQuotes = _rule.Rule.Kind == RuleKind.Type
            && _view.FormatOf(node) is ValueFormat.QuotedNumber or ValueFormat.QuotedBoolean;
        return At(node, needsQuotes ? $"\"{actual}\"" : actual) with
        {
            ValueHash = _view.ValueHash(node),
            Entry = _view.KeyOf(node).Length > 0 && _tree.IsLeaf(node) ? node
                : EntryKeyedBy(_tree[node].Parent, _tree[node].Path.Hash),
        };
    }

    private Breach Missing(int holder)
    {
        Place part = _rule.Rule.Part;
        List<int> strangers = [];
        foreach (int child in _tree.ChildrenOf(holder))
        {
            string key = part.KeyHash == 0 ? "" : _view.KeyOf(child);
            ulong labelHash = _tree[child].Path.Hash;
            bool isUsual = known.Usual.Contains(labelHash + Place.HashKey(labelHash, key));
            if (part.KeyHash != 0 && labelHash == part.LabelHash && (key.Length == 0 || !isUsual))
            {
                strangers.Add(child);
            }

            if (!isUsual && !part.IsItem && !_view.Document.IsIgnored(child) && IsMisspelling(child, part))
            {
                return Misspelt(child, part);
            }
        }

        string path = _view.Document.Keyed.PathOf(holder).TrimEnd('/');
        return At(holder, null) with
        {
            Holder = holder,
            Path = $"{path}/{(part.IsItem ? PathText.Escape(part.Label) : part.Name)}",
            Entry = strangers is [var only] ? only : EntryKeyedBy(holder, part.LabelHash),
        };
    }

    private Breach Unexpected(int node)
    {
        foreach (Place allowed in _rule.AllowedPlaces)
        {
            if (IsMisspelling(node, allowed) && !HasChild(_tree[node].Parent, allowed))
            {
                return Misspelt(node, allowed);
            }
        }

        return At(node, _rule.Rule.Part.IsItem ? _rule.Rule.Part.ItemValue : NameOf(node));
    }

    private Breach Misspelt(int node, Place intended) => At(node, NameOf(node)) with
    {
        Intended = intended.Name,
        Entry = EntryKeyedBy(_tree[node].Parent, intended.LabelHash),
    };

    private bool IsMisspelling(int node, Place intended)
    {
        (LabelPath path, string key) = (_tree[node].Path, _view.Document.Keyed.KeyOf(node));
        return path.Hash == intended.LabelHash
            ? key.Length > 0 && intended.KeyHash != 0 && Spelling.IsClose(Spelt("", key), Spelt("", intended.Key))
            : Spelling.IsClose(Spelt(path.Label, ""), Spelt(intended.Label, "")) && !HasOtherKey();

        // An entry whose label is mistyped stands for one missing entry, the one whose key is among its values.
        bool HasOtherKey() => intended.KeyHash != 0 && !Enumerable.Range(node, _tree[node].End - node)
            .Any(inner => intended.Key.Contains(PathText.Predicate("", _view.Document.Keyed.Masked(inner))[1..]));
    }

    private bool HasChild(int parent, Place place)
    {
        foreach (int child in _tree.ChildrenOf(parent))
        {
            if (_tree[child].Path.Hash == place.LabelHash && (place.KeyHash == 0 || _view.KeyOf(child) == place.Key))
            {
                return true;
            }
        }

        return false;
    }

    private string NameOf(int node) => PathText.Escape(_tree[node].Path.Label) + _view.Document.Keyed.KeyOf(node);

    /// <summary>The holder or its parent, if its key lies in the holder's part with this label hash; or -1.</summary>
    private int EntryKeyedBy(int holder, ulong labelHash)
    {
        for (int entry = holder, level = 0; entry >= 0 && level < 2; entry = _tree[entry].Parent, level++)
        {
            if (_tree[entry].Path.Key?.Leaves.Any(leaf => leaf.Hash == labelHash || leaf.Parent!.Hash == labelHash) == true)
            {
                return entry;
            }
        }

        return -1;
    }
}
