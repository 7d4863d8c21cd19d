using System.Runtime.CompilerServices;
using GraphMining.Graphs;

namespace GraphMining.Schemas;

/// <summary>
/// The counts that the current document has added to one <see cref="Schemas.Content"/>, kept apart until the document
/// has been read to its end. It also finds the <see cref="FieldTally"/> for the name of a child.
/// </summary>
internal sealed class ContentTally
{
    /// <summary>
    /// The greatest number of steps in a path. Recursion leads back to an ancestor, and so adds none.
    /// </summary>
    public const int MaxDepth = 1000;

    /// <summary>
    /// Nested arrays and nested maps are common, so they count as recursion only beyond this many levels.
    /// </summary>
    private const int DistinctUnnamedLevels = 8;

    public long Objects;
    public long Tags;
    public long Arrays;
    public Occurs Keys;
    public bool IsTouched;

    /// <summary>
    /// Whether it has so many keys that it is sure to be a map. Keys that are sure to be merged into the entry
    /// are then counted there at once, which gives the same counts.
    /// </summary>
    public bool IsWide;

    /// <summary>
    /// The child that came first in the previous parent. Trying it first usually saves a dictionary lookup.
    /// </summary>
    public FieldTally? First;
    public TreeName? FirstName;

    private readonly FieldTally? _parentField;
    private readonly int _depth;
    private readonly bool _pathRepeatsAName;
    private readonly bool _guessesMaps;
    private Dictionary<TreeName, FieldTally>? _byName;
    private List<FieldTally>? _named;

    /// <summary>The named fields that no parent has yet been seen to lack.</summary>
    private List<FieldTally>? _stillRequired;

    /// <summary>The committed document that sorts last by <see cref="ExampleRule"/>.</summary>
    private GraphDocument? _latest;
    private FieldTally? _entry;
    private bool _hasTooManyUnnumbered;
    private (int All, int Unnumbered) _committedKeys;
    private (int All, int Unnumbered) _touchedKeys;

    public ContentTally(Content top, bool guessesMaps) => (Content, _guessesMaps) = (top, guessesMaps);

    private ContentTally(FieldTally parentField, bool repeatsAName)
    {
        _parentField = parentField;
        _guessesMaps = parentField.Container._guessesMaps;
        _depth = parentField.Container._depth + 1;
        _pathRepeatsAName = repeatsAName || parentField.Container._pathRepeatsAName;
        Content = new Content();
    }

    public Content Content { get; }

    /// <summary>
    /// Returns the tally for the content inside a field. One repeated name on a path may be a coincidence, as in
    /// Kubernetes' <c>spec/template/spec</c>. A second repeat is taken as recursion, and reuses the content of the
    /// nearest ancestor with that name.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    public static ContentTally Inside(FieldTally tally)
    {
        ContentTally? nearest = null;
        int sameNameAncestors = 0;
        for (ContentTally above = tally.Container; above._parentField is { } parentField; above = parentField.Container)
        {
            if (parentField.Key == tally.Key)
            {
                nearest ??= above;
                sameNameAncestors++;
            }
        }

        bool isNamed = tally.Key is { Kind: not NodeKind.Item };
        bool recurs = isNamed ? tally.Container._pathRepeatsAName : sameNameAncestors >= DistinctUnnamedLevels;
        if (nearest is not null && recurs)
        {
            return nearest;
        }

        bool isRepeated = isNamed && nearest is not null;
        ref ContentTally? own = ref isRepeated ? ref tally.OwnIfRepeated : ref tally.Own;
        return tally.Container._depth < MaxDepth
            ? own ??= new ContentTally(tally, isRepeated)
            : throw new GraphMiningException(
                "SchemaTooDeep", ErrorKind.LimitExceeded,
                $"a path has more than the {Wording.Number(MaxDepth)} different steps that a schema can hold.");
    }

    [MethodImpl(Jit.Hot)]
    public FieldTally Find(TreeName name)
    {
        bool mayBeEntry = name.Kind == NodeKind.Member && _parentField is not null;
        bool overflows = mayBeEntry && IsWide && (_hasTooManyUnnumbered || DataKeys.FitsNumberedMap(name.LocalName));
        FieldTally? tally = null;
        if (!overflows && !(_byName ??= []).TryGetValue(name, out tally) && !(mayBeEntry && IsData(name)))
        {
            _byName.Add(name, tally = new FieldTally(FieldName.Of(name), name, this));
        }

        return tally ?? (_entry ??= new FieldTally(FieldName.MapEntry, key: null, this));
    }

    /// <summary>Whether the key is a map entry by its spelling alone.</summary>
    public bool IsData(TreeName key) => _guessesMaps && DataKeys.IsData(key.LocalName);

    /// <summary>Notes that the current document has one more distinct key here.</summary>
    public void TouchMember(FieldTally member)
    {
        IsWide |= ++_touchedKeys.All > MapRules.MaxKeys;
        _hasTooManyUnnumbered |= member.IsUnnumbered && ++_touchedKeys.Unnumbered > MapRules.MaxKeys;
    }

    /// <summary>
    /// Adds a field the first time that a complete document has it. All earlier parents therefore lack it.
    /// </summary>
    public void AddField(FieldTally tally)
    {
        FieldStats stats = tally.Stats;
        Content.Fields.Add(stats.Name, stats);
        _committedKeys.All += tally.Kind == FieldKind.Member ? 1 : 0;
        _committedKeys.Unnumbered += tally.IsUnnumbered ? 1 : 0;
        if (stats.Name.IsNamed)
        {
            stats.LackingIn = Content.ParentsOf(stats.Name).Example;
            (_named ??= []).Add(tally);
            (_stillRequired ??= []).Add(tally);
        }
    }

    [MethodImpl(Jit.Hot)]
    public void Commit(GraphDocument document)
    {
        Content.Objects = Plus(Content.Objects, Objects, document);
        Content.Tags = Plus(Content.Tags, Tags, document);
        Content.Arrays = Plus(Content.Arrays, Arrays, document);
        Content.Keys += Keys;
        bool isLatest = _latest is null || ExampleRule.Pick(_latest, document) == _latest;
        _latest = isLatest ? document : _latest;

        // A document that sorts after all earlier ones cannot replace an example, so only the fields that are still
        // required need to be checked.
        if ((isLatest ? _stillRequired : _named) is { } fields)
        {
            RecordAbsences(fields, document);
        }
    }

    public void Reset()
    {
        Objects = Tags = Arrays = 0;
        _touchedKeys = default;
        IsWide = _committedKeys.All > MapRules.MaxKeys;
        _hasTooManyUnnumbered = _committedKeys.Unnumbered > MapRules.MaxKeys;
        Keys = default;
        IsTouched = false;
    }

    [MethodImpl(Jit.Hot)]
    private void RecordAbsences(List<FieldTally> fields, GraphDocument document)
    {
        bool foundAny = false;
        foreach (FieldTally tally in fields)
        {
            if (tally.Occurs.Parents < (tally.Kind == FieldKind.Attribute ? Tags : Objects))
            {
                tally.Stats.LackingIn = ExampleRule.Pick(tally.Stats.LackingIn, document);
                foundAny = true;
            }
        }

        if (foundAny)
        {
            _stillRequired!.RemoveAll(tally => tally.Stats.LackingIn is not null);
        }
    }

    private static ParentCount Plus(ParentCount parents, long count, GraphDocument document) =>
        count == 0 ? parents : parents + new ParentCount(count, document);
}
