using System.Runtime.CompilerServices;
using GraphMining.Values;

namespace GraphMining.Learning;

/// <summary>
/// Checks rules in the one document that a matcher holds. This is where each kind of rule is defined.
/// </summary>
/// <param name="matcher">It has matched the document.</param>
/// <param name="known">What the other documents have.</param>
/// <param name="shared">The values that break a rule of uniqueness. It is null while they are being collected.</param>
internal sealed class DocumentCheck(PlaceMatcher matcher, KnownParts known, HashSet<ulong>? shared)
{
    private readonly DocumentView _view = matcher.View;
    private readonly DocumentTree _tree = matcher.View.Tree;
    private readonly BreachDescriber _describer = new(matcher.View, known);
    private PreparedRule _rule = null!;
    private int _witness;

    public List<Breach> Breaches { get; } = [];

    /// <summary>Whether any rule had a case in the document.</summary>
    public bool HasApplied { get; private set; }

    /// <summary>The entry of <c>shared</c> for a value of a rule.</summary>
    public static ulong SharedValue(int rule, ulong valueHash) => TextHash.Combine(valueHash, (ulong)rule);

    [MethodImpl(Jit.Hot)]
    public void Check(PreparedRule rule, RuleCounts counts)
    {
        (_rule, _describer.Rule, _witness) = (rule, rule, -1);
        (Condition? condition, long peersBefore) = (rule.Definition.Condition, counts.Peers);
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
            if (Rule.CountsParents(rule.Definition.Kind))
            {
                Count(counts, CheckParts(holder, parts));
                continue;
            }

            foreach (int part in parts)
            {
                Count(counts, rule.Definition.Kind == RuleKind.OnlyParts ? CheckNames(part) : CheckValue(part, counts));
            }
        }

        counts.Documents += counts.Peers > peersBefore ? 1 : 0;
        HasApplied |= counts.Peers > peersBefore;
    }

    /// <summary>Each check returns whether the case obeys, or null if the rule does not apply.</summary>
    private static void Count(RuleCounts counts, bool? obeys)
    {
        counts.Peers += obeys is null ? 0 : 1;
        counts.Agreeing += obeys == true ? 1 : 0;
    }

    private bool? CheckParts(int holder, ReadOnlySpan<int> parts)
    {
        RuleKind kind = _rule.Definition.Kind;
        if (!_view.IsContainer(holder) || (parts.IsEmpty && kind is RuleKind.Once or RuleKind.OnlyKeys))
        {
            return null;
        }

        if (kind == RuleKind.Present)
        {
            return !parts.IsEmpty || Note(_describer.Missing(holder));
        }

        if (kind == RuleKind.Once)
        {
            return _view.FirstRepeat(parts) is >= 0 and int repeat ? Note(_describer.Repeated(repeat)) : true;
        }

        bool obeys = true;
        foreach (int part in parts)
        {
            ulong keyHash = Place.HashKey(_tree[part].Path.Hash, _view.KeyOf(part));
            bool isAllowed = _view.Document.IsIgnored(part) || (kind == RuleKind.OnlyKeys
                && (keyHash == 0 || _rule.Allowed.Contains(_tree[part].Path.Hash + keyHash)));
            obeys &= isAllowed || Note(_describer.Unexpected(part));
        }

        return obeys;
    }

    private bool? CheckNames(int node)
    {
        bool obeys = true;
        foreach (int child in _tree.ChildrenOf(node))
        {
            obeys &= _rule.Allowed.Contains(_tree[child].Path.Hash) || _view.Document.IsIgnored(child)
                || Note(_describer.Unexpected(child));
        }

        return _view.IsContainer(node) ? obeys : null;
    }

    [MethodImpl(Jit.Hot)]
    private bool? CheckValue(int node, RuleCounts counts)
    {
        RuleKind kind = _rule.Definition.Kind;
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
            RuleKind.Range =>
                _view.NumberOf(node) is not { } number || (number >= _rule.Ends[0] && number <= _rule.Ends[1]),
            _ => shared?.Contains(SharedValue(_rule.Number, _view.ValueHash(node))) != true,
        };
        return obeys || Note(_describer.WrongValue(node));
    }

    /// <summary>Keeps a breach, and returns false for "does not obey".</summary>
    private bool Note(Breach breach)
    {
        Breaches.Add(breach with { Witness = _witness });
        return false;
    }
}
