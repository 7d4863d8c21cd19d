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

    /// <summary>The number of distinct JSON keys that the current document has here.</summary>
    public int TouchedMembers;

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
    /// Whether it has seen so many keys that the batch should be merged now, which collapses a map and frees memory.
    /// </summary>
    public bool IsTooWide => _byName?.Count > SchemaGraph.MaxKeys && _parentField is { IsXml: false };

    /// <summary>
    /// Returns the tally for the content inside a field. One repeated name on a path may be a coincidence, as in
    /// Kubernetes' <c>spec/template/spec</c>. A second repeat is taken as recursion, and reuses the content of the
    /// nearest ancestor with that name.
    /// </summary>
    public static ContentTally Inside(FieldTally tally)
    {
        FieldName name = tally.Stats.Name;
        ContentTally? nearest = null;
        int sameNameAncestors = 0;
        for (ContentTally above = tally.Container; above._parentField is { } parentField; above = parentField.Container)
        {
            if (parentField.Stats.Name == name)
            {
                nearest ??= above;
                sameNameAncestors++;
            }
        }

        bool recurs = name.IsNamed ? tally.Container._pathRepeatsAName : sameNameAncestors >= DistinctUnnamedLevels;
        if (nearest is not null && recurs)
        {
            return nearest;
        }

        return tally.Container._depth < MaxDepth
            ? new ContentTally(tally, name.IsNamed && nearest is not null)
            : throw new GraphMiningException(
                "SchemaTooDeep", ErrorKind.LimitExceeded,
                $"a path has more than the {Wording.Number(MaxDepth)} different steps that a schema can hold.");
    }

    [MethodImpl(Jit.Hot)]
    public FieldTally Find(TreeName name)
    {
        _byName ??= [];
        _byName.TryGetValue(name, out FieldTally? tally);

        // The limit on keys counts the current document only, so that the order of reading makes no difference.
        if (name.Kind == NodeKind.Member && _parentField is not null && tally is not { IsTouched: true }
            && (TouchedMembers > SchemaGraph.MaxKeys
                || (tally is null && _guessesMaps && DataKeys.IsData(name.LocalName))))
        {
            return _entry ??= new FieldTally(FieldName.MapEntry, this);
        }

        return tally ?? (_byName[name] = new FieldTally(FieldName.Of(name), this));
    }

    /// <summary>
    /// Adds a field the first time that a complete document has it. All earlier parents therefore lack it.
    /// </summary>
    public void AddField(FieldTally tally)
    {
        FieldStats stats = tally.Stats;
        Content.Fields.Add(stats.Name, stats);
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
        Objects = Tags = Arrays = TouchedMembers = 0;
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
