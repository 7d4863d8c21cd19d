using System.Runtime.CompilerServices;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace GraphMining.Formats;

/// <summary>Runs YamlDotNet's event parser over one input. No other class uses that library.</summary>
internal sealed class YamlReader(TextInput input, TreeFeed feed, MemberNames names)
{
    private int _documents;

    /// <summary>The place of the latest event, and the line of the one before it.</summary>
    private (int Line, int Column, int LineBefore) _place = (1, 1, 1);

    public void Read()
    {
        using var text = new YamlText(input);
        var composer = new YamlComposer(new ComposedMapper(input, feed, names), text);
        var scanner = new Scanner(text);
        var parser = new Parser(scanner);
        try
        {
            while (MoveNext(parser, scanner, text))
            {
                Compose(parser.Current!, composer);
            }
        }
        catch (GraphMiningException error) when (error.Path is null)
        {
            throw (error.Kind == ErrorKind.InvalidData ? AsTemplate(text, _place.Line) : null)
                ?? input.Locate(error, _place.Line, _place.Column);
        }

        if (text.IsBlank)
        {
            throw input.Error("EmptyInput", "is empty.");
        }

        if (_documents == 0)
        {
            input.WarnOnce("no document", "holds no YAML document, only comments.");
        }
    }

    [MethodImpl(Jit.Hot)]
    private bool MoveNext(Parser parser, Scanner scanner, YamlText text)
    {
        try
        {
            return parser.MoveNext();
        }
        catch (YamlException error)
        {
            string cause = char.ToLowerInvariant(error.Message[0]) + error.Message[1..].TrimEnd('.');

            // For a tab, the parser gives the start of the mapping or scalar around it.
            Mark place = error.Start.Line < _place.Line || cause.Contains(" tab ")
                ? scanner.CurrentPosition
                : error.Start;
            throw AsTemplate(text, Math.Max(place.Line, error.End.Line))
                ?? input.Error("BadYaml", $"this is not valid YAML: {cause}.", place.Line, place.Column);
        }
        catch (Exception error) when (error is InvalidOperationException or ArgumentException or OverflowException)
        {
            // The parser fails in these ways on some broken text, such as an unclosed bracket, and gives no place.
            throw AsTemplate(text, text.Line) ?? input.Error(
                "BadYaml", "this is not valid YAML, here or soon after. Look for an unclosed bracket or quote.",
                _place.Line, _place.Column);
        }
    }

    [MethodImpl(Jit.Hot)]
    private void Compose(ParsingEvent current, YamlComposer composer)
    {
        int line = (int)current.Start.Line;
        _place = (line, (int)current.Start.Column, _place.Line);
        switch (current)
        {
            case Scalar scalar:
                composer.Scalar(scalar.Value, scalar.Style == ScalarStyle.Plain, TagOf(scalar), AnchorOf(scalar), line);
                break;
            case MappingEnd or SequenceEnd:
                composer.Close();
                break;
            case NodeEvent collection:
                composer.Open(collection is MappingStart, TagOf(collection), AnchorOf(collection), line);
                break;
            case AnchorAlias alias:
                composer.Alias(alias.Value.Value, line);
                break;
            case DocumentStart:
                _documents++;
                feed.ConfirmEnd();
                composer.BeginDocument();
                break;
        }
    }

    private static string? TagOf(NodeEvent node) => node.Tag.IsEmpty ? null : node.Tag.Value;

    private static string? AnchorOf(NodeEvent node) => node.Anchor.IsEmpty ? null : node.Anchor.Value;

    /// <summary>Returns the error for a template, if its marks lie between the last good event and the fault.</summary>
    private GraphMiningException? AsTemplate(YamlText text, long faultLine) =>
        text.TemplateLineIn(_place.LineBefore, faultLine) is > 0 and int line
            ? input.Error(
                "YamlTemplate",
                "this is a template, such as Helm's, and is not YAML until its {{ }} are filled in. Read the output of "
                    + "'helm template', or of the tool that renders it.",
                line)
            : null;
}
