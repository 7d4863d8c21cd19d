using GraphMining.Graphs;

namespace GraphMining.Formats;

/// <summary>
/// Reads the three OEM syntaxes as one grammar, with a stack of open braces in place of recursion.
/// <code>
/// member = "&lt;" [id "::"] label [type] [value] "&gt;"                angle
///        | "&lt;" [&amp;id ","] label "," type "," value ["," &amp;id] "&gt;"   tuple
///        | label ":" [&amp;id] value                                  braces
///        | &amp;id | "&lt;" &amp;id "&gt;"                                    a bare reference
/// value  = "{" member* "}" | atom | &amp;id
/// </code>
/// </summary>
internal sealed class OemParser(TextInput input, bool keepsAllValues)
{
    public const string UnlabelledRoot = "$";
    private const int ObjectsToBeSure = 10;

    private readonly OemLexer _lexer =
        new(input.Text, (cause, line, column) => input.Error("BadOem", cause, line, column));

    private readonly LabelPool _labels = new();
    private readonly List<OemObject> _objects = [];
    private readonly Dictionary<string, OemObject> _byId = new(StringComparer.Ordinal);
    private readonly List<(OemObject Source, string Label, OemToken Id)> _references = [];
    private readonly Stack<OpenSet> _open = new();
    private OemToken _token;

    private enum Syntax
    {
        Angle,
        Tuple,
        Braces,
    }

    private OemObject? Parent => _open.Count > 0 ? _open.Peek().Owner : null;

    /// <summary>
    /// Whether a text with a syntax error is broken OEM and not some other language. It is if it had many objects, or
    /// ended inside one. A Pascal comment or an Apache section starts like OEM, but fails almost at once.
    /// </summary>
    private bool IsSurelyOem => _objects.Count >= ObjectsToBeSure || (_open.Count > 0 && _lexer.HasEnded);

    /// <summary>
    /// Returns the objects in the order that they are written, or null if the text was wrongly guessed to be OEM.
    /// </summary>
    public static List<OemObject>? Parse(TextInput input, bool keepsAllValues = false)
    {
        var parser = new OemParser(input, keepsAllValues);
        try
        {
            parser.ParseMembers();
        }
        catch (GraphMiningException error)
            when (error.Kind == ErrorKind.InvalidData && !parser.IsSurelyOem && input.IsFormatGuessed)
        {
            return null;
        }
        catch (GraphMiningException error) when (error.Path is null)
        {
            throw input.Locate(error, parser._token.Line, parser._token.Column);
        }

        parser.ResolveReferences();
        return parser._objects;
    }

    private void ParseMembers()
    {
        Take();
        while (_token.Symbol != OemSymbol.End)
        {
            ParseMember(Take());
        }

        if (_open.Count > 0)
        {
            throw Error(_token, $"the text ends before the '{{' of line {_open.Peek().Line} is closed.");
        }

        if (_objects.Count == 0)
        {
            throw input.Error("EmptyInput", "holds no object.");
        }
    }

    private void ParseMember(OemToken first)
    {
        switch (first.Symbol)
        {
            case OemSymbol.Comma:
                break;
            case OemSymbol.OpenAngle:
                ParseInAngles(Take());
                break;
            case OemSymbol.OpenBrace when _open.Count == 0:
                _open.Push(new OpenSet(Owner: null, Syntax.Braces, first.Line));
                break;
            case OemSymbol.CloseBrace when _open.Count > 0:
                OpenSet set = _open.Pop();
                EndObject(set.Owner, set.Syntax);
                break;
            case OemSymbol.Id when _open.Count == 0 && _token.Symbol == OemSymbol.OpenBrace:
                ParseValue(first, first with { Text = UnlabelledRoot }, Syntax.Braces);
                break;
            case OemSymbol.Id:
                Refer(Parent, StandardLabels.Child, first);
                break;
            case OemSymbol.Word or OemSymbol.Quoted:
                ParseAfterLabel(first);
                break;
            default:
                throw Unexpected(first, "an object");
        }
    }

    private void ParseInAngles(OemToken first)
    {
        bool isId = first.Symbol == OemSymbol.Id;
        if (isId && TakeIf(OemSymbol.CloseAngle))
        {
            Refer(Parent, StandardLabels.Child, first);
        }
        else if (!isId && !first.IsText)
        {
            throw Unexpected(first, "a label or an object id");
        }
        else if (TakeIf(OemSymbol.Comma))
        {
            ParseTuple(isId ? first : null, isId ? TakeField("a label") : first);
        }
        else if (TakeIf(OemSymbol.DoubleColon) || isId)
        {
            ParseAngle(first, TakeText("a label"));
        }
        else
        {
            ParseAngle(null, first);
        }
    }

    private void ParseTuple(OemToken? id, OemToken label)
    {
        TakeField("a type, such as set or string");
        ParseValue(id, label, Syntax.Tuple);
    }

    private void ParseAngle(OemToken? id, OemToken label)
    {
        OemToken? word = _token.Symbol == OemSymbol.Word ? Take() : null;
        if (TakeIf(OemSymbol.CloseAngle))
        {
            SetValue(Define(id, label), word);
        }
        else
        {
            // A value follows, so the word before it, if there was one, named the value's type.
            ParseValue(id, label, Syntax.Angle);
        }
    }

    private void ParseAfterLabel(OemToken label)
    {
        Expect(OemSymbol.Colon, "':' after the label");
        OemToken? id = _token.Symbol == OemSymbol.Id ? Take() : null;
        if (id is { } target && !_token.IsText && _token.Symbol != OemSymbol.OpenBrace)
        {
            Refer(Parent, Intern(label), target);
        }
        else
        {
            ParseValue(id, label, Syntax.Braces);
        }
    }

    private void ParseValue(OemToken? id, OemToken label, Syntax syntax)
    {
        OemToken value = Take();
        if (value.Symbol == OemSymbol.Id && id is null && TakeIf(OemSymbol.CloseAngle))
        {
            Refer(Parent, Intern(label), value);
            return;
        }

        OemObject owner = Define(id, label);
        switch (value.Symbol)
        {
            case OemSymbol.OpenBrace when _open.Count == ReadLimits.Nesting:
                throw ReadLimits.TooDeep();
            case OemSymbol.OpenBrace:
                _open.Push(new OpenSet(owner, syntax, value.Line));
                return;
            case OemSymbol.Id:
                // This is an object whose value is a reference. A plain labelled reference was handled above.
                Refer(owner, StandardLabels.Child, value);
                break;
            default:
                SetValue(
                    owner, value.IsText ? value : throw Unexpected(value, $"the value of {Excerpt.Of(label.Text)}"));
                break;
        }

        EndObject(owner, syntax);
    }

    private void EndObject(OemObject? owner, Syntax syntax)
    {
        if (owner is null || syntax == Syntax.Braces)
        {
            return;
        }

        if (syntax == Syntax.Tuple && TakeIf(OemSymbol.Comma))
        {
            Name(owner, Expect(OemSymbol.Id, "an object id, such as &o1"));
        }

        if (!TakeIf(OemSymbol.CloseAngle))
        {
            throw Unexpected(_token, $"'>' to end the {Excerpt.Of(owner.Label)} of line {owner.Line}");
        }
    }

    private OemObject Define(OemToken? id, OemToken label)
    {
        var defined = new OemObject(_objects.Count, Intern(label), Parent, label.Line);
        _objects.Add(defined);
        Parent?.Members.Add(new OemMember(defined, StandardLabels.Child, IsNested: true));
        if (id is { } name)
        {
            Name(defined, name);
        }

        return defined;
    }

    private void Name(OemObject named, OemToken id)
    {
        ReadLimits.CheckLabel(id.Text.Length);
        _byId[id.Text] = _byId.TryGetValue(id.Text, out OemObject? earlier)
            ? throw Error(id, $"the id {id} already names the object on line {earlier.Line}.")
            : named;
        named.Id ??= id.Text;
    }

    private void SetValue(OemObject owner, OemToken? value)
    {
        if (keepsAllValues)
        {
            owner.Value = value?.Text;
        }
        else if (value is { Text: var text } && input.Rules.Values.Matches(owner.Label))
        {
            ReadLimits.CheckLabel(text.Length);
            owner.ValueLabel = input.Rules.LabelOfValue(text.AsSpan());
        }
    }

    private void Refer(OemObject? source, string label, OemToken id) =>
        _references.Add((source ?? throw Error(id, $"the reference {id} lies outside every object."), label, id));

    private void ResolveReferences()
    {
        foreach ((OemObject source, string label, OemToken id) in _references)
        {
            source.Members.Add(_byId.TryGetValue(id.Text, out OemObject? target)
                ? new OemMember(target, label, IsNested: false, id.Line)
                : throw Error(id, $"no object has the id {id}."));
        }
    }

    private string Intern(OemToken label)
    {
        ReadLimits.CheckLabel(label.Text.Length);
        return _labels[_labels.Intern(label.Text)];
    }

    private OemToken Take()
    {
        (OemToken taken, _token) = (_token, _lexer.Next());
        return taken;
    }

    private bool TakeIf(OemSymbol symbol) => _token.Symbol == symbol && Take().Symbol == symbol;

    private OemToken TakeText(string meaning) => _token.IsText ? Take() : throw Unexpected(_token, meaning);

    /// <summary>Reads a field of a tuple and the comma after it.</summary>
    private OemToken TakeField(string meaning)
    {
        OemToken field = TakeText(meaning);
        Expect(OemSymbol.Comma, "',', since a tuple has a label, a type and a value");
        return field;
    }

    private OemToken Expect(OemSymbol symbol, string meaning) =>
        _token.Symbol == symbol ? Take() : throw Unexpected(_token, meaning);

    private GraphMiningException Unexpected(OemToken found, string expected) =>
        Error(found, $"expected {expected}, but found {found}.");

    private GraphMiningException Error(OemToken at, string cause) => input.Error("BadOem", cause, at.Line, at.Column);

    /// <summary>An open pair of braces. The outermost braces of the <c>label: value</c> syntax have no owner.</summary>
    private readonly record struct OpenSet(OemObject? Owner, Syntax Syntax, int Line);
}
