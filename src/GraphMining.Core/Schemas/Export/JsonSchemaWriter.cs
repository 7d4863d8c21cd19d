using GraphMining.Graphs;

namespace GraphMining.Schemas;

/// <summary>
/// Writes JSON Schema 2020-12. Objects allow no unknown members, and a member is required if every object had it. An
/// object or array is written inline, unless it is recursive, needed twice or deeply nested. Then it is defined in
/// <c>$defs</c>.
/// </summary>
internal sealed class JsonSchemaWriter
{
    /// <summary>
    /// Limits this class's recursion, and keeps the file within the nesting depth that parsers accept.
    /// </summary>
    private const int MaxInlineDepth = 12;

    private const Forms Fractional = Forms.Numbers & ~Forms.Integer;

    private static readonly (Forms Forms, string Name)[] TypeNames =
    [
        (Forms.Object, "object"), (Forms.Array, "array"), (Forms.Strings | Forms.Empty, "string"),
        (Fractional, "number"), (Forms.Integer, "integer"), (Forms.Boolean, "boolean"), (Forms.Null, "null"),
    ];

    private readonly StableJsonWriter _json;
    private readonly HashSet<Content?> _recurring;
    private readonly UniqueNames _names = new([]);
    private readonly Dictionary<(Content, Forms), string> _references = [];
    private readonly Queue<(string Name, Content Content, Forms Container)> _unwritten = new();
    private string? _openDefinition;

    private JsonSchemaWriter(SchemaGraph graph, TextWriter text)
    {
        _json = new StableJsonWriter(text);
        _recurring = [.. graph.RecursionTargets(graph.Cancellation)];
    }

    public static SchemaFile Plan(SchemaGraph graph, string path) =>
        SchemaFile.Text(path, text => new JsonSchemaWriter(graph, text).WriteFile(graph.Top.SortedFields()));

    private static string? FormatOf(Forms strings) => strings switch
    {
        Forms.Date => "date",
        Forms.ZonedDateTime => "date-time",
        Forms.Guid => "uuid",
        _ => null,
    };

    private void WriteFile(List<FieldStats> roots)
    {
        _json.BeginObject().Name("$schema").Value("https://json-schema.org/draft/2020-12/schema");
        if (roots is [var root])
        {
            WriteKeywords(root, root.Values.Forms, root.IsArray, 0);
        }
        else
        {
            _json.Name("anyOf").BeginArray();
            roots.ForEach(each => WriteSchema(each, 0));
            _json.End();
        }

        if (_unwritten.Count > 0)
        {
            _json.Name("$defs").BeginObject();
            while (_unwritten.Count > 0)
            {
                (_openDefinition, Content content, Forms container) = _unwritten.Dequeue();
                _json.Name(_openDefinition).BeginObject().Name("$anchor").Value($"_{_openDefinition}");
                WriteInside(content, container, 0);
                _json.End();
            }

            _json.End();
        }

        _json.End();
    }

    private void WriteSchema(FieldStats stats, int depth)
    {
        _json.BeginObject(oneLine: stats.Content is null);
        WriteKeywords(stats, stats.Values.Forms, stats.IsArray, depth);
        _json.End();
    }

    /// <summary>
    /// Writes the keywords for a value. Each keyword applies to one JSON type only, so a value of several types needs
    /// no <c>anyOf</c>.
    /// </summary>
    private void WriteKeywords(FieldStats stats, Forms forms, bool isMemberArray, int depth)
    {
        WriteType(forms);
        WriteStringKeywords(forms & (Forms.Strings | Forms.Empty));
        Forms containers = forms & (isMemberArray ? Forms.Object : Forms.Object | Forms.Array);
        bool isNeededTwice = (stats.Values.Forms & stats.Items.Forms).Has(Forms.Object);
        if (containers != Forms.None
            && (isNeededTwice || depth >= MaxInlineDepth || _recurring.Contains(stats.Content)))
        {
            // JsonSchema.Net, which Test-Json uses, reports an endless loop if it meets the same address twice. A
            // definition therefore refers to itself by its anchor.
            string name = Define(stats, containers);
            _json.Name("$ref").Value(name == _openDefinition ? $"#_{name}" : $"#/$defs/{name}");
        }
        else if (containers != Forms.None)
        {
            WriteInside(stats.Content!, containers, depth);
        }

        if (isMemberArray && stats.Items.Forms != Forms.None)
        {
            _json.Name("items").BeginObject();
            WriteKeywords(stats, stats.Items.Forms, isMemberArray: false, depth);
            _json.End();
        }
    }

    private void WriteType(Forms forms)
    {
        forms &= forms.Has(Fractional) ? ~Forms.Integer : ~Forms.None;
        List<string> types = [.. TypeNames.Where(type => forms.Has(type.Forms)).Select(type => type.Name)];
        if (types is [var only])
        {
            _json.Name("type").Value(only);
        }
        else
        {
            WriteList("type", types);
        }
    }

    private void WriteStringKeywords(Forms strings)
    {
        if (strings == Forms.Empty)
        {
            _json.Name("maxLength").Value(0);
        }
        else if (TextPatterns.Of(TypeRules.TypeOf(strings, isXml: false)) is { } pattern)
        {
            // Most validators treat "format" as an annotation only, so a pattern is written to do the checking.
            if (FormatOf(strings) is { } format)
            {
                _json.Name("format").Value(format);
            }

            _json.Name("pattern").Value($"^({pattern}){(strings.Has(Forms.Empty) ? "?" : "")}$");
        }
    }

    private void WriteInside(Content content, Forms containers, int depth)
    {
        if (containers.Has(Forms.Object))
        {
            List<FieldStats> members = [.. FieldName.InOrder(content.Members, stats => stats.Name)];
            WriteMembers(content, members, depth);
            WriteOtherKeys(content, members, depth);
        }

        if (containers.Has(Forms.Array) && content.Find(FieldName.Item) is { } item)
        {
            _json.Name("items");
            WriteSchema(item, depth + 1);
        }
    }

    private void WriteMembers(Content content, List<FieldStats> members, int depth)
    {
        if (members.Count > 0)
        {
            _json.Name("properties").BeginObject();
            foreach (FieldStats member in members)
            {
                _json.Name(member.Name.Local);
                WriteSchema(member, depth + 1);
            }

            _json.End();
        }

        if (members.Exists(content.Requires))
        {
            WriteList("required", members.Where(content.Requires).Select(member => member.Name.Local));
        }
    }

    private void WriteOtherKeys(Content content, List<FieldStats> members, int depth)
    {
        _json.Name("additionalProperties");
        if (content.Find(FieldName.MapEntry) is not { } entry)
        {
            _json.Value(false);
            return;
        }

        WriteSchema(entry, depth + 1);
        if (!content.TakesAnyKey)
        {
            _json.Name("propertyNames").BeginObject(oneLine: true).Name("anyOf").BeginArray();
            if (members.Count > 0)
            {
                _json.BeginObject();
                WriteList("enum", members.Select(member => member.Name.Local));
                _json.End();
            }

            _json.BeginObject().Name("pattern").Value(DataKeys.Pattern).End().End().End();
        }
    }

    private void WriteList(string keyword, IEnumerable<string> values)
    {
        _json.Name(keyword).BeginArray(oneLine: true);
        foreach (string value in values)
        {
            _json.Value(value);
        }

        _json.End();
    }

    private string Define(FieldStats stats, Forms containers)
    {
        if (!_references.TryGetValue((stats.Content!, containers), out string? name))
        {
            string letters =
                string.Concat(stats.Name.Local.Where(letter => letter < 128 && char.IsLetterOrDigit(letter)));
            _references.Add((stats.Content!, containers), name = _names.Take(letters.Length > 0 ? letters : "value"));
            _unwritten.Enqueue((name, stats.Content!, containers));
        }

        return name;
    }
}
