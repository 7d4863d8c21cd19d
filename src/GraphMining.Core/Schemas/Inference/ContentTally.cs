using System.Runtime.CompilerServices;
using GraphMining.Graphs;

namespace GraphMining.Schemas;

/// <summary>What the open document has shown of a content, and the way from a name to its slot.</summary>
internal sealed class ContentTally
{
    /// <summary>The most steps in a path, once recursion has been folded.</summary>
    public const int DeepestPath = 1000;

    /// <summary>Arrays of arrays and maps of maps are common, so these recur only past this many levels.</summary>
    private const int DistinctUnnamedLevels = 8;

    public long Objects;
    public long Tags;
    public long Arrays;
    public Occurs Keys;
    public bool IsTouched;

    /// <summary>The distinct keys that the open document has here.</summary>
    public int TouchedMembers;

    /// <summary>The child that came first last time, and its name.</summary>
    public SlotTally? First;
    public TreeName? FirstName;

    private readonly SlotTally? _opener;
    private readonly int _depth;
    private readonly bool _pathRepeatsAName;
    private readonly bool _guessesMaps;
    private Dictionary<TreeName, SlotTally>? _byName;
    private List<SlotTally>? _named;

    /// <summary>The named slots, less those that a parent has since been seen to lack.</summary>
    private List<SlotTally>? _unrefuted;
    private GraphDocument? _latest;
    private SlotTally? _entry;

    public ContentTally(Content top, bool guessesMaps) => (Content, _guessesMaps) = (top, guessesMaps);

    private ContentTally(SlotTally opener, bool repeatsAName)
    {
        _opener = opener;
        _guessesMaps = opener.Container._guessesMaps;
        _depth = opener.Container._depth + 1;
        _pathRepeatsAName = repeatsAName || opener.Container._pathRepeatsAName;
        Content = new Content();
    }

    public Content Content { get; }

    /// <summary>Whether it has met so many keys that it should be handed over and collapsed.</summary>
    public bool IsTooWide => _byName?.Count > SchemaGraph.MostKeys && _opener is { IsXml: false };

    /// <summary>
    /// The content inside a slot. One name repeated on a path may be chance, as with Kubernetes'
    /// <c>spec/template/spec</c>; a second repeat is recursion, and leads back to the nearest ancestor of that name.
    /// </summary>
    public static ContentTally Inside(SlotTally slot)
    {
        FieldName name = slot.Slot.Name;
        ContentTally? nearest = null;
        int namesakes = 0;
        for (ContentTally above = slot.Container; above._opener is { } opener; above = opener.Container)
        {
            if (opener.Slot.Name == name)
            {
                nearest ??= above;
                namesakes++;
            }
        }

        bool recurs = name.IsProper ? slot.Container._pathRepeatsAName : namesakes >= DistinctUnnamedLevels;
        if (nearest is not null && recurs)
        {
            return nearest;
        }

        return slot.Container._depth < DeepestPath
            ? new ContentTally(slot, name.IsProper && nearest is not null)
            : throw new GraphMiningException(
                "SchemaTooDeep", ErrorKind.LimitExceeded,
                $"a path has more than the {Wording.Number(DeepestPath)} different steps that a schema can hold.");
    }

    [MethodImpl(Jit.Hot)]
    public SlotTally Find(TreeName name)
    {
        _byName ??= [];
        _byName.TryGetValue(name, out SlotTally? slot);

        // The limit goes by the open document alone, so that what was read before it makes no difference.
        if (name.Kind == NodeKind.Member && _opener is not null && slot is not { IsTouched: true }
            && (TouchedMembers > SchemaGraph.MostKeys
                || (slot is null && _guessesMaps && DataKeys.IsData(name.LocalName))))
        {
            return _entry ??= new SlotTally(FieldName.MapEntry, this);
        }

        return slot ?? (_byName[name] = new SlotTally(FieldName.Of(name), this));
    }

    /// <summary>Adds a slot that a whole document has for the first time: all earlier parents lack it.</summary>
    public void Admit(SlotTally tally)
    {
        Slot slot = tally.Slot;
        Content.Slots.Add(slot.Name, slot);
        if (slot.Name.IsProper)
        {
            slot.LackingIn = Content.ParentsOf(slot.Name).Example;
            (_named ??= []).Add(tally);
            (_unrefuted ??= []).Add(tally);
        }
    }

    [MethodImpl(Jit.Hot)]
    public void Commit(GraphDocument document)
    {
        Content.Objects = Grown(Content.Objects, Objects, document);
        Content.Tags = Grown(Content.Tags, Tags, document);
        Content.Arrays = Grown(Content.Arrays, Arrays, document);
        Content.Keys += Keys;
        bool isLatest = _latest is null || Witness.First(_latest, document) == _latest;
        _latest = isLatest ? document : _latest;

        // A document that sorts after all before it cannot replace an example, so optional slots need no visit.
        if ((isLatest ? _unrefuted : _named) is { } slots)
        {
            NoteAbsences(slots, document);
        }
    }

    public void Reset()
    {
        Objects = Tags = Arrays = TouchedMembers = 0;
        Keys = default;
        IsTouched = false;
    }

    [MethodImpl(Jit.Hot)]
    private void NoteAbsences(List<SlotTally> slots, GraphDocument document)
    {
        bool foundAny = false;
        foreach (SlotTally tally in slots)
        {
            if (tally.Occurs.Parents < (tally.Kind == FieldKind.Attribute ? Tags : Objects))
            {
                tally.Slot.LackingIn = Witness.First(tally.Slot.LackingIn, document);
                foundAny = true;
            }
        }

        if (foundAny)
        {
            _unrefuted!.RemoveAll(tally => tally.Slot.LackingIn is not null);
        }
    }

    private static Population Grown(Population population, long count, GraphDocument document) =>
        count == 0 ? population : population + new Population(count, document);
}
