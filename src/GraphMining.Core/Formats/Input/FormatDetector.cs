using System.Text;
using System.Text.Json;

namespace GraphMining.Formats;

/// <summary>
/// Finds a text's format from its start. The extension decides only where that shows nothing, so that a broken
/// <c>.xml</c> file gets an error that says what is wrong with it, where a <c>.txt</c> file is just passed over.
/// </summary>
internal static class FormatDetector
{
    private const int TellingJsonTokens = 3;

    /// <summary><see cref="InputFormat.Auto"/> where it is in no supported format.</summary>
    public static InputFormat Detect(TextInput input)
    {
        InputFormat format = input.Origin.Format != InputFormat.Auto ? input.Origin.Format : input.Options.Format;
        if (format != InputFormat.Auto)
        {
            return format;
        }

        string head = input.Text.Head;
        string extension = input.Origin.Extension;
        foreach (GraphFormat graphFormat in GraphFormat.All)
        {
            if (graphFormat.Recognizes(head))
            {
                return graphFormat.Format;
            }
        }

        InputFormat named = ByExtension(extension);
        return XmlProlog.IsXml(head, extension) ? InputFormat.Xml
            : IsJson(head) ? named == InputFormat.JsonLines ? named : InputFormat.Json
            : named == InputFormat.Auto && XmlProlog.IsXmlAfterBanner(head) ? InputFormat.Xml
            : named;
    }

    private static InputFormat ByExtension(string extension) => extension switch
    {
        ".xml" => InputFormat.Xml,
        ".json" or ".jsonc" => InputFormat.Json,
        ".jsonl" or ".ndjson" => InputFormat.JsonLines,
        _ => GraphFormat.All.FirstOrDefault(format => format.Extensions.Contains(extension))?.Format ?? InputFormat.Auto,
    };

    /// <summary>A bracket is not enough: INI files and logs begin with one too.</summary>
    private static bool IsJson(string head)
    {
        if (head.AsSpan().TrimStart() is not ['{' or '[' or '/', ..])
        {
            return false;
        }

        byte[] start = Encoding.UTF8.GetBytes(head);
        var reader = new Utf8JsonReader(start, isFinalBlock: false, new JsonReaderState(JsonTreeReader.Leniency));
        try
        {
            if (!reader.Read() || reader.TokenType is not (JsonTokenType.StartObject or JsonTokenType.StartArray))
            {
                return false;
            }

            for (int tokens = 1; tokens < TellingJsonTokens && reader.Read(); tokens++)
            {
                if (reader.CurrentDepth == 0)
                {
                    return start.AsSpan((int)reader.BytesConsumed) is [] or [(byte)'\r' or (byte)'\n' or 0, ..]
                        || head.AsSpan().TrimEnd() is [.., '}' or ']'];
                }
            }

            return true;
        }
        catch (JsonException)
        {
            return false;
        }
    }
}
