using System.Text;

namespace GraphMining.Graphs;

/// <summary>Computes the XPath or JSON Pointer by which a user can find a vertex in its file.</summary>
internal static class Locations
{
    /// <summary>
    /// Returns the XPath or JSON Pointer that selects the vertex, starting from the root that it was read under. The
    /// XPath needs no namespace prefixes. A value vertex gets the location of the node that holds the value. The result
    /// is null for a vertex that came from neither XML nor JSON.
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

        return Of(way, found.Parent);
    }

    /// <param name="way">The steps from a document's root to a node, with the root on top.</param>
    /// <param name="aroundRecord">The node that holds the document, if that is a record.</param>
    public static string Of(Stack<(TreeName Name, int Position)> way, OuterNode? aroundRecord)
    {
        for (OuterNode? outer = aroundRecord; outer is not null; outer = outer.Place.Parent)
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

    // XPath 1.0 cannot escape a quote inside a string, so text that has one is put together with concat().
    private static string Literal(string text) =>
        text.Contains('\'') ? $"concat('{text.Replace("'", "', \"'\", '")}')" : $"'{text}'";
}
