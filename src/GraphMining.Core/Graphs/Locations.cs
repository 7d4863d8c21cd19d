using System.Text;

namespace GraphMining.Graphs;

/// <summary>Says where in its file a vertex lies.</summary>
internal static class Locations
{
    /// <summary>
    /// The XPath, which needs no namespace map, or the JSON Pointer that selects the vertex from the root that it
    /// was read under. A value's is that of its holder. Null for a vertex that came from neither XML nor JSON.
    /// </summary>
    public static string? Of(DataGraph graph, int vertex)
    {
        int document = graph.DocumentOf(vertex);
        if (graph.Arrays.Outlines?[document] is not { Outline: { } outline } found)
        {
            return null;
        }

        var way = new Stack<(TreeName Name, int Position)>();
        int index = found.First + vertex - graph.Arrays.DocumentStart[document];
        for (; index >= 0; index = outline.ParentOf(index))
        {
            if (outline.Steps[index] is { Kind: not StepKind.Value } step)
            {
                way.Push((outline.Names[step.Id], index == found.First ? found.Position : outline.PositionOf(index)));
            }
        }

        for (OuterNode? outer = found.Parent; outer is not null; outer = outer.Place.Parent)
        {
            way.Push((outer.Name, outer.Place.Position));
        }

        var location = new StringBuilder();
        foreach ((TreeName name, int position) in way)
        {
            location.Append(StepTo(name, position));
        }

        return location.ToString();
    }

    private static string StepTo(TreeName name, int position) => name.Kind switch
    {
        NodeKind.Root => "",
        NodeKind.Item => $"/{position - 1}",
        NodeKind.Member => "/" + JsonPointer.Escape(name.LocalName) + (position > 0 ? $"/{position - 1}" : ""),
        NodeKind.Attribute => "/@" + NameTest(name, withNamespace: true),
        _ => "/" + NameTest(name, name.IsQualified) + (position > 0 ? $"[{position}]" : ""),
    };

    private static string NameTest(TreeName name, bool withNamespace) =>
        name.NamespaceUri.Length == 0 ? name.LocalName
        : withNamespace ? $"*[local-name()='{name.LocalName}' and namespace-uri()={Literal(name.NamespaceUri)}]"
        : $"*[local-name()='{name.LocalName}']";

    // XPath 1.0 has no escapes.
    private static string Literal(string text) =>
        text.Contains('\'') ? $"concat('{text.Replace("'", "', \"'\", '")}')" : $"'{text}'";
}
