using System.Text;
using System.Xml;

namespace GraphMining.Formats;

/// <summary>
/// Reads CLIXML as data. Type names only tell enums from other objects, and no type is ever loaded or created. A later
/// object may refer to any earlier one, so all are kept until their <c>Objs</c> element ends.
/// </summary>
internal sealed class ClixmlParser(TextInput input, XmlReader xml, TreeFeed feed)
{
    private readonly ComposedMapper _mapper = new(input, feed, new MemberNames());
    private readonly ExpansionBudget _budget = new("references");
    private readonly Stack<ClixmlElement> _open = new();

    /// <summary>The objects by their ids. The value is null while the object is open.</summary>
    private readonly Dictionary<string, ComposedValue?> _objects = [];

    /// <summary>What <c>ToString</c> gave for each object, in case it is the key of a dictionary.</summary>
    private readonly Dictionary<ComposedValue, string> _texts = [];
    private readonly HashSet<string?> _enumTypes = [];
    private readonly StringBuilder _text = new();
    private long _charactersRead;
    private bool _hasObject;

    public void Parse()
    {
        while (xml.Read())
        {
            if (xml.NodeType == XmlNodeType.Element)
            {
                ReadElement();
            }
            else if (xml.NodeType == XmlNodeType.EndElement)
            {
                Close();
            }
        }

        if (_charactersRead == 0)
        {
            throw input.Error("EmptyInput", "holds no CLIXML.");
        }

        if (!_hasObject)
        {
            input.WarnOnce("no document", "holds no object.");
        }
    }

    private void ReadElement()
    {
        (string tag, int line) = (xml.LocalName, ((IXmlLineInfo)xml).LineNumber);
        string? name = xml.GetAttribute("N") is { } escaped ? ClixmlScalars.Unescape(escaped) : null;
        string? id = xml.GetAttribute("RefId");
        _charactersRead += ComposedValue.Overhead + (name?.Length ?? 0);
        switch (_open.Count == 0 ? null : _open.Peek().Tag, tag)
        {
            case (null, not "Objs"):
                throw ClixmlScalars.Error($"the root of CLIXML is Objs, not {Excerpt.Of(tag)}.");
            case ("Obj", "TN" or "TNRef"):
                _open.Peek().IsEnum = ReadIsEnum(id);
                break;
            case ("Obj", "ToString"):
                _open.Peek().Text = ClixmlScalars.Unescape(ReadText());
                break;
            case (null, _) or (not "DCT", "Obj") or ("DCT", "En") or ("MS", "MS"):
            case ("Obj", "Props" or "MS" or "DCT" or "LST" or "IE" or "QUE" or "STK"):
                Open(new ClixmlElement(tag, name, tag == "Obj" ? id : null, line));
                break;
            case ("DCT", _):
                throw ClixmlScalars.Error($"a dictionary holds En elements, not {Excerpt.Of(tag)}.");
            case (_, "Ref"):
                ReadText();
                Add(name, line, Referred(id));
                break;
            default:
                Add(name, line, ClixmlScalars.Of(tag, ReadText()));
                break;
        }
    }

    /// <summary>Reads a list of type names, or a reference to an earlier list.</summary>
    private bool ReadIsEnum(string? id)
    {
        if (ReadText().Split().Contains("System.Enum"))
        {
            _enumTypes.Add(id);
        }

        return _enumTypes.Contains(id);
    }

    /// <summary>Reads to the element's end, and returns its text. A space stands for each element inside it.</summary>
    private string ReadText()
    {
        _text.Clear();
        (int depth, bool isEmpty) = (xml.Depth, xml.IsEmptyElement);
        while (!isEmpty && xml.Read() && xml.Depth > depth)
        {
            _text.Append(xml.NodeType switch
            {
                XmlNodeType.Element => " ",
                XmlNodeType.ProcessingInstruction => "",
                _ => xml.Value,
            });
        }

        _charactersRead += _text.Length;
        return _text.ToString();
    }

    private ComposedValue Referred(string? id)
    {
        if (id is null || !_objects.TryGetValue(id, out ComposedValue? value))
        {
            throw ClixmlScalars.Error($"the reference {Excerpt.Of(id ?? "")} names no object before it.");
        }

        if (value is null)
        {
            // Files, services and processes all lead back to themselves, so this is not worth a warning.
            return ComposedValue.Collection(isArray: false);
        }

        return _budget.Repeat(value, _charactersRead);
    }

    private void Open(ClixmlElement element)
    {
        // An object, its dictionary and an entry are three elements, but one level of the document.
        _open.Push(_open.Count <= 3 * ReadLimits.Nesting ? element : throw ReadLimits.TooDeep());
        if (element.Id is not null)
        {
            _objects[element.Id] = null;
        }

        if (xml.IsEmptyElement)
        {
            Close();
        }
    }

    private void Close()
    {
        ClixmlElement closed = _open.Pop();
        switch (closed.Tag)
        {
            case "Objs":
                feed.ConfirmEnd();
                _objects.Clear();
                _texts.Clear();
                _enumTypes.Clear();
                break;
            case "Props" or "MS" when _open.Peek() is { Tag: "Obj" } owner:
                owner.Entries.AddRange(closed.Entries);
                owner.HasOwnProperties |= closed is { Tag: "Props", Entries.Count: > 0 };
                break;
            case "En":
                _open.Peek().Entries.Add(ToEntry(closed));
                break;
            default:
                Add(closed.Name, closed.Line, Remember(closed, closed.ToValue()));
                break;
        }
    }

    private ComposedValue Remember(ClixmlElement element, ComposedValue value)
    {
        if (element.Id is not null)
        {
            _objects[element.Id] = value;
        }

        if (element.Text is not null && value.Text is null)
        {
            _texts[value] = element.Text;
        }

        return value;
    }

    private ComposedEntry ToEntry(ClixmlElement entry)
    {
        ComposedEntry key = entry.Entries.Find(part => part.Key == "Key");
        ComposedValue? value = entry.Entries.Find(part => part.Key == "Value").Value;
        if (key.Value is null || value is null)
        {
            throw ClixmlScalars.Error("an entry of a dictionary needs a Key and a Value.");
        }

        // A key is shown in every path, so it must not be a secure string.
        string? text = key.Value.Traits == NodeTraits.Secret ? null : key.Value.Text;
        return text is not null || _texts.TryGetValue(key.Value, out text)
            ? new ComposedEntry(text, key.Line, value)
            : throw ClixmlScalars.Error("the key of a dictionary's entry has no text to name it by.");
    }

    private void Add(string? name, int line, ComposedValue value)
    {
        ClixmlElement parent = _open.Peek();
        if (parent.Tag == "Objs")
        {
            _hasObject = true;
            _mapper.Send(value, line);
        }
        else if (parent.Tag == "Obj")
        {
            parent.Content = parent.Content is null ? value : throw ClixmlScalars.Error("an object has two values.");
        }
        else
        {
            string? key = parent.IsList ? null : name ?? throw ClixmlScalars.Error("a property has no name, N.");
            parent.Entries.Add(new ComposedEntry(key, line, value));
        }
    }
}
