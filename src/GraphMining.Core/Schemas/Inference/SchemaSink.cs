using System.Runtime.CompilerServices;
using GraphMining.Formats;
using GraphMining.Graphs;

namespace GraphMining.Schemas;

/// <summary>
/// Infers a schema from the nodes that one worker reads. Each node looks up its <see cref="FieldTally"/> in its
/// parent's <see cref="ContentTally"/> and adds to it. The tallies are committed at the end of each document, so a
/// broken document leaves no counts behind.
///
/// The field that a node is counted under depends only on its own document. That is why the workers' graphs merge into
/// the same schema however the files were divided among them.
/// </summary>
internal sealed class SchemaSink : TreeSink
{
    private readonly bool _keepsSamples;
    private readonly bool _guessesMaps;
    private readonly SchemaGraph _merged = new();
    private readonly List<FieldTally> _touchedFields = [];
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

    /// <summary>Returns the graph of all the documents that were read to their end.</summary>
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
        FieldTally tally = TallyOf(ref parent, name);
        bool isInArray = NodeRoles.IsInArray(name, traits, isRoot: _depth == 1);
        bool isNewKey = !isInArray || NodeRoles.StartsArray(traits);
        if (isNewKey || tally.Kind == FieldKind.Member)
        {
            Count(tally, parent.Serial);
        }

        parent.Keys += isNewKey && name.Kind == NodeKind.Member && _depth > 1 ? 1 : 0;
        parent.Forms |= name.Kind == NodeKind.Element ? Forms.Object : Forms.None;
        tally.HasDefault |= (traits & NodeTraits.DtdDefault) != 0;

        ref Frame frame = ref _frames[_depth];
        frame = default;
        frame.Tally = tally;
        frame.IsInArray = isInArray;
        frame.Forms = NodeRoles.ContainerForm(traits);
        frame.Serial = ++_serial;
        frame.FirstCounter = _counterCount;
        if (name.Kind == NodeKind.Element || frame.Forms != Forms.None)
        {
            frame.Inside = Touch(tally.Inside ??= ContentTally.Inside(tally));
        }
    }

    [MethodImpl(Jit.Hot)]
    public override void Value(ReadOnlySpan<char> text, ValueKind kind)
    {
        ref Frame frame = ref _frames[_depth];
        FieldTally tally = frame.Tally;
        Forms form = ValueForms.Of(text, kind, tally.IsXml);
        frame.Forms |= form;
        tally.IsPadded |= form.Has(Forms.Times) && ValueForms.Trim(text).Length < text.Length;
        if (tally.IsNil)
        {
            _frames[_depth - 1].IsNil = ValueForms.IsTrue(text);
        }
        else if (kind == ValueKind.QualifiedName)
        {
            (tally.TypeNames ??= []).Add(text.ToString());
        }

        if (_keepsSamples && form.Has(Forms.Scalars))
        {
            (tally.Samples ??= new Samples()).Add(tally.IsXml ? ValueForms.Trim(text) : text);
        }
    }

    [MethodImpl(Jit.Hot)]
    public override void Leave()
    {
        ref Frame frame = ref _frames[_depth--];
        FieldTally tally = frame.Tally;
        Forms forms = tally.IsXml ? NodeRoles.XmlForms(frame.Forms, frame.IsNil) : frame.Forms;
        if (frame.IsInArray)
        {
            tally.Values |= Forms.Array;
            tally.Items |= forms;
        }
        else
        {
            tally.Values |= forms;
        }

        if (frame.Inside is { } inside)
        {
            inside.Tags += tally.IsXml ? 1 : 0;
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
        foreach (FieldTally tally in _touchedFields)
        {
            tally.Commit(_document);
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
        foreach (FieldTally tally in _touchedFields)
        {
            tally.Reset();
        }

        foreach (ContentTally content in _touchedContents)
        {
            content.Reset();
        }

        _touchedFields.Clear();
        _touchedContents.Clear();
    }

    private void MergeBatch()
    {
        _merged.MergeFrom(_batch);
        _batch = new SchemaGraph();
        _top = new ContentTally(_batch.Top, _guessesMaps);
    }

    /// <summary>
    /// Finds the tally for a child. Siblings tend to come in the same order each time, so the one that followed last
    /// time is tried before the dictionary.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    private FieldTally TallyOf(ref Frame parent, TreeName name)
    {
        ContentTally content = parent.Inside!;
        ref TreeName? expected = ref parent.Last is null ? ref content.FirstName : ref parent.Last.NextName;
        ref FieldTally? next = ref parent.Last is null ? ref content.First : ref parent.Last.Next;
        if (expected != name || next!.Kind == FieldKind.MapEntry || content.TouchedMembers > SchemaGraph.MaxKeys)
        {
            next = content.Find(name);
            expected = name;
        }

        FieldTally tally = parent.Last = next;
        if (!tally.IsTouched)
        {
            tally.IsTouched = true;
            content.TouchedMembers += tally.Kind == FieldKind.Member ? 1 : 0;
            _touchedFields.Add(tally);
        }

        return tally;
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

    // In a recursive structure, one field can be counted for several open parents at once. The outer parent's count is
    // saved on a stack, and CloseCounters restores it.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Count(FieldTally tally, long parent)
    {
        if (tally.CountedParent != parent)
        {
            if (_counterCount == _counters.Length)
            {
                Array.Resize(ref _counters, _counterCount * 2);
            }

            _counters[_counterCount++] = new Counter(tally, tally.CountedParent, tally.CountInParent);
            (tally.CountedParent, tally.CountInParent) = (parent, 0);
        }

        tally.CountInParent++;
    }

    [MethodImpl(Jit.Hot)]
    private void CloseCounters(int first)
    {
        while (_counterCount > first)
        {
            (FieldTally tally, long outerParent, long outerCount) = _counters[--_counterCount];
            tally.Occurs += Occurs.InOneParent(tally.CountInParent);
            (tally.CountedParent, tally.CountInParent) = (outerParent, outerCount);
        }
    }

    /// <summary>
    /// A field that is being counted in an open node, with the count of the outer parent that it interrupted.
    /// </summary>
    private readonly record struct Counter(FieldTally Tally, long OuterParent, long OuterCount);

    /// <summary>A node that has been entered and not yet left. Frame 0 stands for the document.</summary>
    private struct Frame
    {
        public FieldTally Tally;
        public ContentTally? Inside;
        public FieldTally? Last;
        public long Serial;
        public long Keys;
        public int FirstCounter;
        public Forms Forms;
        public bool IsInArray;
        public bool IsNil;
    }
}
