using GraphMining.Formats;
using GraphMining.Graphs;

namespace GraphMining.Schemas;

/// <summary>
/// Tests the documents that one worker reads against a schema, as they stream by. An unexpected subtree is reported
/// once, at its root.
/// </summary>
internal sealed class TestingSink(FieldRule top) : TreeSink
{
    private readonly List<FieldName> _names = [];
    private readonly List<Frame> _frames = [new Frame()];
    private readonly List<SchemaProblem> _problems = [];
    private GraphDocument _document = null!;
    private long _problemCount;
    private int _input;
    private int _depth;

    /// <summary>The depth of the current node inside a subtree that is being skipped, or 0 outside one.</summary>
    private int _skipped;

    public List<(int Input, SchemaTestResult Result)> Results { get; } = [];

    /// <summary>The paths of the map entries under which a key was accepted that the schema has not kept.</summary>
    public HashSet<string> MapsWithNewKeys { get; } = [];

    /// <summary>The paths of the arrays whose items could not be tested.</summary>
    public HashSet<string> UntestedArrays { get; } = [];

    public override bool WantsAllValues => true;

    public override double MemoryShare => 0.6;

    public override void BeginInput(SinkInput input) => _input = input.Index;

    public override void BeginDocument(GraphDocument document, RecordPlace place)
    {
        _document = document;
        _problemCount = _depth = _skipped = 0;
        _problems.Clear();
        _frames[0].Reset(top, 0, isInArray: false);
    }

    public override void Enter(TreeName name, int line, NodeTraits traits)
    {
        name = _depth + _skipped == 0 ? NodeRoles.AsRoot(name, Vocabulary) : name;
        if (_skipped > 0 || Match(NameOf(name), line) is not { } rule || !Open(rule, name, line, traits))
        {
            _skipped++;
        }
    }

    public override void Value(ReadOnlySpan<char> text, ValueKind kind)
    {
        Frame frame = _frames[_depth];
        if (_skipped == 1 && frame.IsReadingNil)
        {
            frame.IsNil = ValueForms.IsTrue(text);
        }
        else if (_skipped == 0)
        {
            SchemaField field = frame.Rule.Field!;
            frame.Forms |= ValueForms.Of(text, kind, field.IsXml);
            if (kind == ValueKind.QualifiedName && field.Stats.TypeNames?.ContainsKey(text.ToString()) != true)
            {
                Report(SchemaProblemKind.WrongType, field.Path, frame.Line, $"names a new type, {text.ToString()}");
            }
        }
    }

    public override void Leave()
    {
        if (_skipped > 0)
        {
            _skipped--;
            return;
        }

        Frame frame = _frames[_depth--];
        Forms forms = frame.Rule.Field!.IsXml ? NodeRoles.XmlForms(frame.Forms, frame.IsNil) : frame.Forms;
        int missing = 0;
        foreach (FieldRule child in frame.Rule.Required)
        {
            if (!frame.Seen.Contains(child) && IsExpected(child.Field!.Kind, forms))
            {
                Report(SchemaProblemKind.Missing, child.Field.Path, frame.Line, "is missing");
                missing += child.Field.Kind == FieldKind.Element ? 1 : 0;
            }
        }

        // Child elements are checked by their own rules, so only an element's text is checked against its type. An
        // element that is empty because its children are missing has been reported already.
        forms &= frame.Rule.Field.IsXml ? ~(Forms.Object | (missing > 0 ? Forms.Empty : Forms.None)) : ~Forms.None;
        CheckType(frame, forms);
    }

    public override void EndDocument()
    {
        SchemaProblem[] problems = _problemCount == 0 ? [] : [.. _problems.OrderBy(found => found.Line)];
        Results.Add((_input, new SchemaTestResult(_document, problems, _problemCount)));
    }

    public override void AbandonDocument()
    {
        // There is nothing to undo: BeginDocument resets the state, and InputFailed records the result.
    }

    // Only the error's id is reported, since a parser's message may quote text that is secret.
    public override void InputFailed(int index, InputOrigin origin, GraphMiningException error)
    {
        int line = (int)Math.Min(error.Line, int.MaxValue);
        var problem = new SchemaProblem(SchemaProblemKind.Unreadable, "", line, $"It cannot be read: {error.ErrorId}.");
        Results.Add((index, new SchemaTestResult(new GraphDocument(origin.Name, origin.Path), new[] { problem }, 1)));
    }

    /// <summary>
    /// Whether a parent must have its required child. A nil element needs only its attributes, and a JSON value needs
    /// members only if it is an object.
    /// </summary>
    private static bool IsExpected(FieldKind child, Forms parent) => child switch
    {
        FieldKind.Attribute => true,
        FieldKind.Element => parent != Forms.Null,
        _ => parent == Forms.Object,
    };

    private FieldName NameOf(TreeName name)
    {
        while (_names.Count <= name.Id)
        {
            _names.Add(FieldName.Of(Vocabulary.Names[_names.Count]));
        }

        return _names[name.Id];
    }

    /// <summary>The rule for a child of the open node, or null if there is nothing to test in it.</summary>
    private FieldRule? Match(FieldName name, int line)
    {
        Frame parent = _frames[_depth];
        parent.Forms |= name.Kind == FieldKind.Element ? Forms.Object : Forms.None;
        parent.IsReadingNil = name.IsValidatorHint && name == FieldName.XsiNil;
        if (name.IsValidatorHint)
        {
            return null;
        }

        if (name.Kind == FieldKind.Item && parent.Rule.HasUnknownItems(isInArray: false))
        {
            UntestedArrays.Add(parent.Rule.Field!.Path);
            return null;
        }

        FieldRule? rule = parent.Rule.Child(name);
        if (rule?.Field is { Kind: FieldKind.MapEntry } entry && entry.Container.Guess?.Keys.Contains(name) != true)
        {
            MapsWithNewKeys.Add(entry.Path);
        }

        if (rule is null && parent.LastUnexpected != name)
        {
            string where = name.IsXml && name.Namespace != (name.Kind == FieldKind.Element ? parent.Namespace : "")
                ? $"in {(name.Namespace.Length > 0 ? name.Namespace : "no namespace")} "
                : "";
            string path = FieldTree.PathOf(parent.Rule.Field, name);
            Report(SchemaProblemKind.Unexpected, path, line, $"{where}is not in the schema{RootHint(name)}");
        }

        parent.LastUnexpected = rule is null ? name : null;
        return rule;
    }

    /// <summary>
    /// Suggests -RecordElement when the root is unexpected. A schema made from records fits no whole file, and it does
    /// not store how it was made.
    /// </summary>
    private string RootHint(FieldName found) =>
        _depth == 0 && top.ChildNames.Take(2).ToList() is [{ IsNamed: true } root] && root.Local != found.Local
            ? $", whose root is '{root.Local}'. If the schema was made with -RecordElement, give that here too"
            : "";

    /// <summary>Pushes a frame for the node. Returns false, and pushes none, if its content is to be skipped.</summary>
    private bool Open(FieldRule rule, TreeName name, int line, NodeTraits traits)
    {
        if (!_frames[_depth].Seen.Add(rule) && name.Kind == NodeKind.Element && !rule.Field!.IsRepeated)
        {
            Report(SchemaProblemKind.Repeated, rule.Field.Path, line, "is repeated");
        }

        if (_depth + 1 == _frames.Count)
        {
            _frames.Add(new Frame());
        }

        Frame frame = _frames[_depth + 1];
        frame.Reset(rule, line, NodeRoles.IsInArray(name, traits, isRoot: _depth == 0));
        frame.Forms = NodeRoles.ContainerForm(traits);
        if (frame.IsInArray && rule.HasUnknownItems(isInArray: true))
        {
            // An array in place of a single value is one problem, however many items it has.
            if (NodeRoles.StartsArray(traits) && CheckType(frame, Forms.None) && (traits & NodeTraits.EmptyArray) == 0)
            {
                UntestedArrays.Add(rule.Field!.Path);
            }

            return false;
        }

        bool fits = frame.Forms == Forms.None || CheckType(frame, frame.Forms);
        _depth += fits ? 1 : 0;
        return fits;
    }

    private bool CheckType(Frame frame, Forms forms)
    {
        if (frame.Rule.Admits(forms, frame.IsInArray))
        {
            return true;
        }

        SchemaField field = frame.Rule.Field!;
        string found = frame.IsInArray && !field.Stats.IsArray ? "an array" : TypeRules.Describe(forms, field.IsXml);
        Report(SchemaProblemKind.WrongType, field.Path, frame.Line, $"is {found}, not {field.TypeText}");
        return false;
    }

    private void Report(SchemaProblemKind kind, string path, int line, string predicate)
    {
        if (++_problemCount <= SchemaTestResult.MaxProblems)
        {
            _problems.Add(new SchemaProblem(kind, path, line, $"{path} {predicate}."));
        }
    }

    /// <summary>A node that has been entered and not yet left. Frame 0 stands for the document.</summary>
    private sealed class Frame
    {
        public FieldRule Rule { get; private set; } = null!;

        public string Namespace => Rule.Field?.Namespace ?? "";

        public HashSet<FieldRule> Seen { get; } = [];

        public int Line { get; private set; }

        public bool IsInArray { get; private set; }

        public Forms Forms { get; set; }

        public bool IsReadingNil { get; set; }

        public bool IsNil { get; set; }

        /// <summary>
        /// The previous child's name if it was unexpected. Consecutive children of that name are one problem.
        /// </summary>
        public FieldName? LastUnexpected { get; set; }

        public void Reset(FieldRule rule, int line, bool isInArray)
        {
            (Rule, Line, IsInArray) = (rule, line, isInArray);
            IsReadingNil = IsNil = false;
            LastUnexpected = null;
            Seen.Clear();
        }
    }
}
