using System.Runtime.CompilerServices;
using GraphMining.Formats;
using GraphMining.Graphs;

namespace GraphMining.Schemas;

/// <summary>
/// Infers a schema from one worker's stream of nodes. Each node finds its slot from its parent's content and adds to a
/// tally; a document's tallies are committed at its end. Where a node is counted depends on its document alone, never
/// on those before it, which is why the workers' graphs merge into the same schema however the files were shared out.
/// </summary>
internal sealed class SchemaSink : TreeSink
{
    private readonly bool _keepsSamples;
    private readonly bool _guessesMaps;
    private readonly SchemaGraph _merged = new();
    private readonly List<SlotTally> _touchedSlots = [];
    private readonly List<ContentTally> _touchedContents = [];
    private SchemaGraph _batch = new();
    private ContentTally _top;
    private GraphDocument _document = null!;
    private Frame[] _frames = new Frame[32];
    private int _depth;
    private Counter[] _counters = new Counter[64];
    private int _counterCount;
    private long _serial;

    public SchemaSink(SchemaOptions options)
    {
        (_keepsSamples, _guessesMaps) = (options.IncludeExample, !options.NoMap);
        _top = new ContentTally(_batch.Top, _guessesMaps);
    }

    public override bool WantsAllValues => true;

    /// <summary>All the whole documents that it has been given.</summary>
    public SchemaGraph Finish()
    {
        MergeBatch();
        return _merged;
    }

    public override void BeginDocument(GraphDocument document, RecordPlace place)
    {
        _document = document;
        _depth = _counterCount = 0;
        _frames[0] = new Frame { Inside = Touch(_top), Serial = ++_serial };
        _top.Objects = 1;
    }

    [MethodImpl(Jit.Hot)]
    public override void Enter(TreeName name, int line, NodeTraits traits)
    {
        name = _depth == 0 ? NodeRoles.AsRoot(name, Vocabulary) : name;
        if (++_depth == _frames.Length)
        {
            Array.Resize(ref _frames, _depth * 2);
        }

        ref Frame parent = ref _frames[_depth - 1];
        SlotTally slot = SlotOf(ref parent, name);
        bool isInArray = NodeRoles.IsInArray(name, traits, isRoot: _depth == 1);
        bool isNewKey = !isInArray || NodeRoles.StartsArray(traits);
        if (isNewKey || slot.Kind == FieldKind.Member)
        {
            Count(slot, parent.Serial);
        }

        parent.Keys += isNewKey && name.Kind == NodeKind.Member && _depth > 1 ? 1 : 0;
        parent.Forms |= name.Kind == NodeKind.Element ? Forms.Object : Forms.None;
        slot.HasDefault |= (traits & NodeTraits.DtdDefault) != 0;

        ref Frame frame = ref _frames[_depth];
        frame = default;
        frame.Slot = slot;
        frame.IsInArray = isInArray;
        frame.Forms = NodeRoles.ContainerForm(traits);
        frame.Serial = ++_serial;
        frame.FirstCounter = _counterCount;
        if (name.Kind == NodeKind.Element || frame.Forms != Forms.None)
        {
            frame.Inside = Touch(slot.Inside ??= ContentTally.Inside(slot));
        }
    }

    [MethodImpl(Jit.Hot)]
    public override void Value(ReadOnlySpan<char> text, ValueKind kind)
    {
        ref Frame frame = ref _frames[_depth];
        SlotTally slot = frame.Slot;
        Forms form = ValueForms.Of(text, kind, slot.IsXml);
        frame.Forms |= form;
        slot.IsPadded |= form.Has(Forms.Times) && ValueForms.Trim(text).Length < text.Length;
        if (slot.IsNil)
        {
            _frames[_depth - 1].IsNil = ValueForms.IsTrue(text);
        }
        else if (kind == ValueKind.QualifiedName)
        {
            (slot.TypeNames ??= []).Add(text.ToString());
        }

        if (_keepsSamples && form.Has(Forms.Scalars))
        {
            (slot.Samples ??= new Samples()).Add(slot.IsXml ? ValueForms.Trim(text) : text);
        }
    }

    [MethodImpl(Jit.Hot)]
    public override void Leave()
    {
        ref Frame frame = ref _frames[_depth--];
        SlotTally slot = frame.Slot;
        Forms forms = slot.IsXml ? NodeRoles.XmlForms(frame.Forms, frame.IsNil) : frame.Forms;
        if (frame.IsInArray)
        {
            slot.Values |= Forms.Array;
            slot.Items |= forms;
        }
        else
        {
            slot.Values |= forms;
        }

        if (frame.Inside is { } inside)
        {
            inside.Tags += slot.IsXml ? 1 : 0;
            inside.Arrays += forms == Forms.Array ? 1 : 0;
            inside.Objects += forms is Forms.Array or Forms.Null ? 0 : 1;
            inside.Keys += frame.Keys > 0 ? Occurs.InOneParent(frame.Keys) : default;
            CloseCounters(frame.FirstCounter);
        }
    }

    [MethodImpl(Jit.Hot)]
    public override void EndDocument()
    {
        CloseCounters(0);
        foreach (SlotTally slot in _touchedSlots)
        {
            slot.Commit(_document);
        }

        bool isTooWide = false;
        foreach (ContentTally content in _touchedContents)
        {
            content.Commit(_document);
            isTooWide |= content.IsTooWide;
        }

        AbandonDocument();
        if (isTooWide)
        {
            MergeBatch();
        }
    }

    [MethodImpl(Jit.Hot)]
    public override void AbandonDocument()
    {
        foreach (SlotTally slot in _touchedSlots)
        {
            slot.Reset();
        }

        foreach (ContentTally content in _touchedContents)
        {
            content.Reset();
        }

        _touchedSlots.Clear();
        _touchedContents.Clear();
    }

    private void MergeBatch()
    {
        _merged.Absorb(_batch);
        _batch = new SchemaGraph();
        _top = new ContentTally(_batch.Top, _guessesMaps);
    }

    [MethodImpl(Jit.Hot)]
    private SlotTally SlotOf(ref Frame parent, TreeName name)
    {
        ContentTally content = parent.Inside!;
        ref TreeName? expected = ref parent.Last is null ? ref content.FirstName : ref parent.Last.NextName;
        ref SlotTally? next = ref parent.Last is null ? ref content.First : ref parent.Last.Next;
        if (expected != name || next!.Kind == FieldKind.MapEntry || content.TouchedMembers > SchemaGraph.MostKeys)
        {
            next = content.Find(name);
            expected = name;
        }

        SlotTally slot = parent.Last = next;
        if (!slot.IsTouched)
        {
            slot.IsTouched = true;
            content.TouchedMembers += slot.Kind == FieldKind.Member ? 1 : 0;
            _touchedSlots.Add(slot);
        }

        return slot;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ContentTally Touch(ContentTally content)
    {
        if (!content.IsTouched)
        {
            content.IsTouched = true;
            _touchedContents.Add(content);
        }

        return content;
    }

    // In a recursive structure one slot is being counted for several open parents, so the outer count is set aside.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Count(SlotTally slot, long parent)
    {
        if (slot.Owner != parent)
        {
            if (_counterCount == _counters.Length)
            {
                Array.Resize(ref _counters, _counterCount * 2);
            }

            _counters[_counterCount++] = new Counter(slot, slot.Owner, slot.Run);
            (slot.Owner, slot.Run) = (parent, 0);
        }

        slot.Run++;
    }

    [MethodImpl(Jit.Hot)]
    private void CloseCounters(int first)
    {
        while (_counterCount > first)
        {
            (SlotTally slot, long outerOwner, long outerRun) = _counters[--_counterCount];
            slot.Occurs += Occurs.InOneParent(slot.Run);
            (slot.Owner, slot.Run) = (outerOwner, outerRun);
        }
    }

    private readonly record struct Counter(SlotTally Slot, long OuterOwner, long OuterRun);

    /// <summary>An open node. The frame below the root stands for the document.</summary>
    private struct Frame
    {
        public SlotTally Slot;
        public ContentTally? Inside;
        public SlotTally? Last;
        public long Serial;
        public long Keys;
        public int FirstCounter;
        public Forms Forms;
        public bool IsInArray;
        public bool IsNil;
    }
}
