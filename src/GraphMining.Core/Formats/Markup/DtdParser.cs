using System.Globalization;
using System.IO.Compression;
using System.Net;
using System.Text.RegularExpressions;

namespace GraphMining.Formats;

/// <summary>
/// Parses the internal subset of a DOCTYPE and then the external one. If something is declared twice, the first
/// declaration wins. XmlReader cannot do this job: it hides attribute types, stops at an undeclared entity or a second
/// root, and would parse a shared DTD again for every file.
/// </summary>
internal sealed class DtdParser(EntityExpander expander, Func<string, string?> readFile)
{
    private static readonly Regex InLiteral = new(@"%[^\s%;&<>""']+;|&#x?[0-9A-Fa-f]+;", RegexOptions.CultureInvariant);

    private readonly Dtd _dtd = new();
    private readonly DtdTokens _tokens = new();
    private readonly Dictionary<string, Parameter> _parameters = new(StringComparer.Ordinal);
    private readonly Dictionary<string, string?> _files = new(StringComparer.Ordinal);
    private readonly HashSet<(string Element, string Attribute)> _declared = [];

    public Dtd Parse(string declaration, string folder)
    {
        _tokens.Push(declaration, folder);
        List<string> header = ReadUntil("[", ">");
        ReadDeclarations();
        if (SystemIdOf(header.Skip(2)) is { } systemId)
        {
            Include(new Parameter(null, systemId, folder));
            ReadDeclarations();
        }

        return _dtd;
    }

    private static string? Unquoted(string token) => token is ['"' or '\'', .. var text, _] ? text : null;

    private static string? SystemIdOf(IEnumerable<string> tokens) => tokens.ToArray() switch
    {
        ["SYSTEM", var system, ..] => Unquoted(system),
        ["PUBLIC", _, var system, ..] => Unquoted(system),
        _ => null,
    };

    /// <summary>
    /// Decodes references such as <c>&amp;lt;</c> and <c>&amp;#233;</c>. <see cref="WebUtility"/> alone is not enough:
    /// on .NET Framework it may leave those beyond U+FFFF as they are.
    /// </summary>
    private static string Decode(string text) => Regex.Replace(text, @"&(?:#x([0-9A-Fa-f]+)|#([0-9]+)|\w+);", Decode);

    private static string Decode(Match reference)
    {
        (Group digits, NumberStyles style) = reference.Groups[1].Success
            ? (reference.Groups[1], NumberStyles.AllowHexSpecifier)
            : (reference.Groups[2], NumberStyles.None);
        return int.TryParse(digits.Value, style, CultureInfo.InvariantCulture, out int code)
            && code is > 0xFFFF and <= 0x10FFFF
            ? char.ConvertFromUtf32(code)
            : WebUtility.HtmlDecode(reference.Value);
    }

    private void ReadDeclarations()
    {
        while (Next() is { } token)
        {
            switch (token == "<!" ? Next() : token)
            {
                case "ENTITY":
                    DeclareEntity(_tokens.Folder, ReadUntil(">"));
                    break;
                case "ATTLIST":
                    DeclareAttributes(ReadUntil(">"));
                    break;
                case "ELEMENT" or "NOTATION":
                    ReadUntil(">");
                    break;
                case "[" when ReadUntil("[") is not ["INCLUDE"] && _tokens.Nesting > 0:
                    _tokens.SkipSection();
                    break;
                case "[" or "]" or ">":
                    break;
                default:
                    _dtd.IsFaulty = true;
                    break;
            }
        }
    }

    /// <summary>The next token, with parameter entities expanded.</summary>
    private string? Next()
    {
        string? token;
        while ((token = _tokens.Next()) is ['%', .. var name, ';'])
        {
            if (_parameters.TryGetValue(name, out Parameter? parameter))
            {
                Include(parameter);
            }
        }

        return token;
    }

    private List<string> ReadUntil(params string[] ends)
    {
        var tokens = new List<string>();
        while (Next() is { } token && !ends.Contains(token))
        {
            tokens.Add(token);
        }

        return tokens;
    }

    private void Include(Parameter parameter)
    {
        (string text, string folder) = parameter.Text is null ? Load(parameter) : (parameter.Text, parameter.Folder);
        expander.Spend(text.Length + 1);
        _tokens.Push(_tokens.Nesting < ReadLimits.Nesting ? text : throw ReadLimits.TooDeep(), folder);
    }

    private (string Text, string Folder) Load(Parameter external)
    {
        string? path = DtdFiles.Resolve(external.SystemId!, external.Folder);
        string key = path ?? external.SystemId!;
        if (!_files.TryGetValue(key, out string? text))
        {
            _files.Add(key, text = path is null ? null : readFile(path));
            expander.AddInput(text?.Length ?? 0);
            _dtd.Skipped.AddRange(text is null ? [key] : []);
        }

        return (text ?? "", key[..(key.LastIndexOf('/') + 1)]);
    }

    private void DeclareEntity(string folder, List<string> tokens)
    {
        bool isParameter = tokens is ["%", ..];
        tokens.RemoveRange(0, isParameter ? 1 : 0);
        if (tokens is not [var name, var first, ..])
        {
            _dtd.IsFaulty = true;
            return;
        }

        string? text = Unquoted(first) is { } literal ? InLiteral.Replace(literal, Replacement) : null;
        string? systemId = SystemIdOf(tokens.Skip(1));
        if (text is null && systemId is null)
        {
            _dtd.IsFaulty = true;
        }
        else if (isParameter && !_parameters.ContainsKey(name))
        {
            _parameters.Add(name, new Parameter(text, systemId, folder));
        }
        else if (!isParameter && !_dtd.Entities.ContainsKey(name))
        {
            _dtd.Entities.Add(name, text);
        }
    }

    private string Replacement(Match reference)
    {
        string text = reference.Value is ['%', .. var name, ';']
            ? (_parameters.TryGetValue(name, out Parameter? parameter) ? parameter.Text : null) ?? ""
            : Character(reference.Value);
        expander.Spend(text.Length);
        return text;

        // A character that XML forbids is left as a reference, which XmlReader is set to accept.
        static string Character(string reference) =>
            Decode(reference) is [>= ' ' and < '\uFFFE', ..] and var decoded ? decoded : reference;
    }

    private void DeclareAttributes(List<string> tokens)
    {
        for (int i = 1; i < tokens.Count; i++)
        {
            (string name, string type) = (tokens[i], tokens[Math.Min(i + 1, tokens.Count - 1)]);
            i = type is "(" or "NOTATION" ? tokens.FindIndex(i, tokens.Count - i, token => token == ")") : i + 1;
            i += i >= 0 && i + 1 < tokens.Count && tokens[i + 1] == "#FIXED" ? 2 : 1;
            if (i <= 0 || i >= tokens.Count || tokens[i] is not (['"' or '\'', ..] or "#REQUIRED" or "#IMPLIED"))
            {
                // If a file was skipped, its parameter entities expand to nothing and leave such gaps in a valid DTD.
                _dtd.IsFaulty |= _dtd.Skipped.Count == 0;
                return;
            }

            if (_declared.Add((tokens[0], name)))
            {
                Declare(tokens[0], name, type, Unquoted(tokens[i]));
            }
        }
    }

    private void Declare(string element, string name, string type, string? literal)
    {
        string? value = literal is null ? null : Decode(expander.Expand(literal, _dtd));
        AttributeRole role = type switch
        {
            "ID" => AttributeRole.Id,
            "IDREF" or "IDREFS" => AttributeRole.Reference,
            _ => AttributeRole.Plain,
        };
        if (name.Split(':') is ["xmlns", ..] parts)
        {
            string prefix = parts.Length > 1 ? parts[1] : "";
            if (value is not null && !_dtd.Namespaces.ContainsKey(prefix))
            {
                _dtd.Namespaces.Add(prefix, value);
            }
        }
        else if (role != AttributeRole.Plain || value is not null)
        {
            _dtd.HasReferences |= role == AttributeRole.Reference;
            if (!_dtd.Attributes.TryGetValue(element, out List<DtdAttribute>? attributes))
            {
                _dtd.Attributes.Add(element, attributes = []);
            }

            attributes.Add(new DtdAttribute(name, role, value));
        }
    }

    /// <summary>A parameter entity, which has either a text or a system id.</summary>
    private sealed record Parameter(string? Text, string? SystemId, string Folder);
}

/// <summary>
/// Loads DTDs for one worker. It keeps the last one, because the files of a folder usually share a DTD.
/// </summary>
internal sealed class DtdCache
{
    private (string Declaration, string? Folder, string Subfolder, ZipArchive? Archive) _key;
    private Dtd _last = Dtd.None;

    public Dtd Load(string declaration, TextInput input, EntityExpander entities)
    {
        var key = (declaration, input.Origin.Folder, input.Origin.Subfolder, input.Origin.Archive);
        if (key != _key)
        {
            _last = new DtdParser(entities, path => DtdFiles.Read(path, input)).Parse(declaration, key.Subfolder);
            _key = key;
        }

        _last.Skipped.ForEach(path => input.Verbose($"read without {path}, which is no DTD in or under its folder."));
        if (input.Origin.Folder is not null && _last.Skipped.Find(path => path is ['.', '.', ..]) is { } above)
        {
            input.WarnOnce("outer dtd", $"was read without the defaults of {Excerpt.Of(above)}, which lies outside the "
                + "folder that was given. Give a folder that holds both, with -Recurse.");
        }

        if (_last.IsFaulty)
        {
            input.WarnOnce("dtd", "part of its DTD is malformed, and was ignored.");
        }

        return _last;
    }
}
