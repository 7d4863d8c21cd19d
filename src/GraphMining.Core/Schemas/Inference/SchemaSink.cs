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
/// the same schema however the files were divided among them. The keys of a wide object are the one exception: they go
/// straight to its map entry. The entry then stands in for the key, so that recursion is found just as if the key had
/// its own field. A field may thus lead to several contents, which are joined at the end.
/// </summary>
internal sealed class SchemaSink : TreeSink
{
    private readonly bool _keepsSamples;
    private readonly SchemaGraph _graph = new();
    private readonly List<FieldTally> _touchedFields = [];
    private readonly List<ContentTally> _touchedContents = [];
    private readonly List<(FieldTally Field, ContentTally Inside)> _newLinks = [];
    private readonly HashSet<(Content Kept, Content Joined)> _joins = [];
    private readonly ContentTally _top;
    private GraphDocument _document = null!;
    private Frame[] _frames = new Frame[32];
    private int _depth;
    private Counter[] _counters = new Counter[64];
    private int _counterCount;
    private long _serial;

    /// <summary>The number of open map entries that stand in for a key.</summary>
    private int _standIns;

    public SchemaSink(SchemaOptions options)
    {
        _keepsSamples = options.IncludeExample;
        _top = new ContentTally(_graph.Top, guessesMaps: !options.NoMap);
    }

    public override bool WantsAllValues => true;

    public override double MemoryShare => 0.25;

    /// <summary>Returns the graph of all the documents that were read to their end.</summary>
    public SchemaGraph Finish()
    {
        foreach ((Content kept, Content joined) in _joins)
        {
            _graph.Join(kept, joined);
        }

        return _graph;
    }

    public override void BeginDocument(GraphDocument document, RecordPlace place)
    {
        _document = document;
        _depth = _counterCount = _standIns = 0;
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
            if (tally.Kind == FieldKind.MapEntry)
            {
                frame.OuterKey = tally.Key;
                tally.Key = tally.Container.IsWide && !tally.Container.IsData(name) ? name : null;
                _standIns += tally.Key is null ? 0 : 1;
            }

            frame.Inside = Touch(InsideOf(tally));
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
            if (tally.Kind == FieldKind.MapEntry)
            {
                _standIns -= tally.Key is null ? 0 : 1;
                tally.Key = frame.OuterKey;
            }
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

        foreach (ContentTally content in _touchedContents)
        {
            content.Commit(_document);
        }

        foreach ((FieldTally field, ContentTally inside) in _newLinks)
        {
            if ((field.Stats.Content ??= inside.Content) != inside.Content)
            {
                _joins.Add((field.Stats.Content, inside.Content));
            }
        }

        _newLinks.Clear();
        AbandonDocument();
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

        _newLinks.ForEach(link => link.Field.Linked = null);
        _newLinks.Clear();
        _touchedFields.Clear();
        _touchedContents.Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ContentTally InsideOf(FieldTally tally)
    {
        ContentTally inside = _standIns > 0 ? ContentTally.Inside(tally) : tally.Inside ??= ContentTally.Inside(tally);
        if (tally.Linked != inside)
        {
            _newLinks.Add((tally, tally.Linked = inside));
        }

        return inside;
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
        if (expected != name || next!.Kind == FieldKind.MapEntry || content.IsWide)
        {
            next = content.Find(name);
            expected = name;
        }

        FieldTally tally = parent.Last = next;
        if (!tally.IsTouched)
        {
            tally.IsTouched = true;
            _touchedFields.Add(tally);
            if (tally.Kind == FieldKind.Member)
            {
                content.TouchMember(tally);
            }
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
        public TreeName? OuterKey;
        public long Serial;
        public long Keys;
        public int FirstCounter;
        public Forms Forms;
        public bool IsInArray;
        public bool IsNil;
    }
}
