using GraphMining.Graphs;
using static GraphMining.Formats.OemSymbol;

namespace GraphMining.Formats;

/// <summary>The Object Exchange Model (OEM), in which labelled objects nest and refer to each other by id.</summary>
internal sealed class OemFormat() : GraphFormat(InputFormat.Oem, ".oem")
{
    private const int TokensToRecognize = 4;

    /// <summary>
    /// OEM can start with the same character as XML or JSON, so this looks for a start that is invalid in both.
    /// </summary>
    public override bool Recognizes(string head, string extension)
    {
        if (head.AsSpan().TrimStart() is ['<', '?' or '!', ..] or ['[', ..])
        {
            return false;
        }

        if (head.AsSpan().TrimStart() is ['{', .. var members] && members.TrimStart() is ['"', ..])
        {
            return HasBareId(members);
        }

        // The head may end inside a quoted value, so both kinds of closing quote are appended.
        var lexer = new OemLexer(new StringReader(head + "\"'"), (cause, _, _) => new FormatException(cause));
        List<OemToken> tokens = [];
        try
        {
            while (tokens.Count < TokensToRecognize)
            {
                tokens.Add(lexer.Next());
            }
        }
        catch (FormatException)
        {
            // The tokens before the error may be enough to recognize the format.
        }

        return BeginsOem([.. tokens]);
    }

    public override DataGraph? Read(TextInput input) =>
        OemParser.Parse(input) is { } objects ? Build(objects, input) : null;

    private static DataGraph Build(List<OemObject> objects, TextInput input)
    {
        List<List<OemObject>> documents = OemDocuments.Of(objects, input.Rules);
        bool areNumbered = documents.Count > 1 || !input.Rules.Records.IsEmpty;
        var builder = new GraphBuilder();
        var vertexOf = new int[objects.Count];
        vertexOf.AsSpan().Fill(-1);
        for (int i = 0; i < documents.Count; i++)
        {
            builder.BeginDocument(input.NewDocument(documents[i][0].Line, areNumbered ? i + 1 : 0));
            documents[i].ForEach(item => vertexOf[item.Index] = AddVertex(builder, item));
        }

        foreach (OemObject source in objects.Where(item => vertexOf[item.Index] >= 0))
        {
            foreach (OemMember member in source.Members.Where(member => vertexOf[member.Target.Index] >= 0))
            {
                builder.AddEdge(vertexOf[source.Index], vertexOf[member.Target.Index], member.EdgeLabel);
            }
        }

        return builder.Build(input.Options.IsDirected ?? true, DataOrigin.Documents);
    }

    private static int AddVertex(GraphBuilder builder, OemObject item)
    {
        int vertex = builder.AddVertex(item.Label, item.Line);
        if (item.ValueLabel is { } value)
        {
            builder.AddEdge(vertex, builder.AddVertex(value, item.Line), StandardLabels.Value);
        }

        return vertex;
    }

    private static bool BeginsOem(OemToken[] tokens) => tokens switch
    {
        [{ Symbol: OpenAngle }, { Symbol: OemSymbol.Id or Quoted }, ..] => true,
        [{ Symbol: OpenAngle }, { Symbol: Word, Text: not ['?' or '!', ..] }, ..] =>
            !CanFollowXmlName([.. tokens.Skip(2)]),
        [{ Symbol: OpenBrace }, { Symbol: Word }, { Symbol: Colon }, ..] => true,
        [{ Symbol: OemSymbol.Id }, { Symbol: OpenBrace }, ..] => true,
        _ => false,
    };

    /// <summary>
    /// Whether these tokens could follow the name in an XML tag. There, a name is followed by the end of the tag or by
    /// an attribute's name, and a quote comes only after '='.
    /// </summary>
    private static bool CanFollowXmlName(OemToken[] tokens) => tokens switch
    {
        [{ Symbol: Word, Text: [>= '0' and <= '9' or '-', ..] }, ..] => false,
        [{ Symbol: Word } word, { Symbol: OpenBrace or Quoted }] => word.Text.Contains('='),
        _ => tokens is [] or [{ Symbol: Word or Colon or CloseAngle or OpenAngle or End }, ..],
    };

    /// <summary>
    /// Whether an ampersand occurs outside quotes. Only such an id tells OEM with quoted labels from JSON.
    /// </summary>
    private static bool HasBareId(ReadOnlySpan<char> text)
    {
        if (text.IndexOf('&') < 0)
        {
            return false;
        }

        bool isQuoted = false;
        for (int i = 0; i < text.Length && (isQuoted || text[i] != '/'); i += text[i] == '\\' ? 2 : 1)
        {
            isQuoted ^= text[i] == '"';
            if (!isQuoted && text[i] == '&')
            {
                return true;
            }
        }

        return false;
    }
}
