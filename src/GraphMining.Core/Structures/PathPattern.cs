using GraphMining.Graphs;

namespace GraphMining.Structures;

/// <summary>A path as it was typed, and the label of its last step.</summary>
internal sealed record TypedPath(string Text, string LastStep);

/// <summary>
/// Reads a path, such as <c>/configuration/appSettings/add[@key='Timeout']</c>, as the chain of its steps. Whether the
/// chain starts at the <c>$</c> of JSON depends on the data, so that is left to whoever looks it up.
/// </summary>
internal static class PathPattern
{
    private const string ItemStep = "[]";

    /// <summary>A leading slash starts a path, unless the first label has children: <c>/pets(get)</c>.</summary>
    public static bool IsPath(string text)
    {
        if (text is not ['/', _, ..])
        {
            return false;
        }

        int at = 0;
        while (at < text.Length && (PatternParser.IsBare(text[at]) || text[at] == '#'))
        {
            at++;
        }

        KeyedLabel.Read("", text, ref at);
        return text.AsSpan(at) is not ['(', ..];
    }

    /// <summary>The vertices are numbered in the order of the steps.</summary>
    public static StructureGraph Parse(string path)
    {
        path = path.TrimEnd();
        List<string> steps = [];
        for (int at = 1; at < path.Length || steps.Count == 0; at++)
        {
            steps.Add(ReadStep(path, ref at));
        }

        var edges = steps.Skip(1).Select((label, parent) => (parent, parent + 1, StandardLabels.LinkTo(label)));
        return StructureGraph.FromText(steps, [.. edges], isDirected: true);
    }

    private static string ReadStep(string path, ref int at)
    {
        int start = at;
        bool isItem = path.AsSpan(at).StartsWith(ItemStep.AsSpan());
        at = isItem ? at + ItemStep.Length : path.IndexOfAny(['/', '['], at) is >= 0 and int end ? end : path.Length;
        string name = at > start ? path[start..at] : throw PatternParser.Error(path, "expected a name", at);

        // A value ends the path, and may hold slashes and brackets of its own.
        if (name is [StandardLabels.AttributeMark, ..] && name.Contains(StandardLabels.ValueMark))
        {
            at = path.Length;
            return path[start..];
        }

        string label = KeyedLabel.Read(PathText.Unescape(name), path, ref at).ToString();
        if (path.AsSpan(at) is [StandardLabels.ValueMark, ..])
        {
            (label, at) = (label + path[at..], path.Length);
        }

        return path.AsSpan(at) is [] or ['/', ..]
            ? label
            : throw PatternParser.Error(
                path, "expected '/' or a key, as in add[@key='Timeout']. A path has no positions", at);
    }
}
