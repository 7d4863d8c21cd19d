using GraphMining.Graphs;

namespace GraphMining.Schemas;

/// <summary>
/// Writes a schema in the native format, with one field on each line. The file does not record when, where or in what
/// order the documents were read.
/// </summary>
internal static class NativeWriter
{
    public static void Write(SchemaGraph graph, Stream stream, CancellationToken cancellation) =>
        (graph.IsVersion1 ? NativeFormat.Version1 : NativeFormat.File)
        .Write(stream, json => WriteMembers(graph, json, cancellation));

    private static void WriteMembers(SchemaGraph graph, StableJsonWriter json, CancellationToken cancellation)
    {
        Dictionary<Content, int> anchors = graph.RecursionTargets(cancellation)
            .Select((content, index) => (content, index))
            .ToDictionary(pair => pair.content, pair => pair.index + 1);
        var steps = new List<string>();
        WriteFlag("noMap", graph.NoMap, json);
        json.Name("documents").Value(graph.Top.Objects.Count).Name("fields").BeginArray();
        foreach ((FieldStats stats, int depth, bool entersContent) in graph.Walk(cancellation))
        {
            steps.RemoveRange(depth, steps.Count - depth);
            steps.Add("/" + stats.Name.Step());
            json.BeginObject(oneLine: true).Name("path").Value(string.Concat(steps));
            WriteField(stats, json);
            if (stats.Content is not null && anchors.TryGetValue(stats.Content, out int anchor))
            {
                json.Name(entersContent ? "anchor" : "recursesTo").Value(anchor);
            }

            if (entersContent && !HasDefaultCounts(stats))
            {
                WriteContent(stats.Content!, json);
            }

            json.End();
        }

        json.End();
    }

    private static bool HasDefaultCounts(FieldStats stats) =>
        stats.Name.IsXml && stats.Content!.Objects.Count == stats.Occurs.Total
        && stats.Content.Tags.Count == stats.Occurs.Total;

    private static void WriteField(FieldStats stats, StableJsonWriter json)
    {
        json.Name("kind").Value(NativeFormat.KindNames[(int)stats.Name.Kind]);
        if (stats.Name.Namespace.Length > 0)
        {
            json.Name("namespace").Value(stats.Name.Namespace);
        }

        if (stats.Documents > 0)
        {
            json.Name("documents").Value(stats.Documents);
        }

        WriteOccurs("occurs", stats.Occurs, json);
        WriteForms("values", stats.Values, json);
        WriteForms("items", stats.Items, json);
        WriteExample("lackingIn", stats.LackingIn, json);
        WriteExample("repeatedIn", stats.RepeatedIn, json);
        WriteFlag("hasDefault", stats.HasDefault, json);
        WriteFlag("isPadded", stats.IsPadded, json);
        WriteTexts(stats, json);
    }

    private static void WriteTexts(FieldStats stats, StableJsonWriter json)
    {
        if (stats.TypeNames is not null)
        {
            json.Name("typeNames").BeginArray();
            foreach (var type in stats.TypeNames)
            {
                json.BeginObject().Name("name").Value(type.Key).Name("in").Value(type.Value.Name).End();
            }

            json.End();
        }

        if (stats.Samples is not null)
        {
            json.Name("examples").BeginArray();
            foreach (string value in stats.Samples.Values)
            {
                json.Value(value);
            }

            json.End();
        }
    }

    private static void WriteContent(Content content, StableJsonWriter json)
    {
        json.Name("content").BeginObject();
        WriteParentCount("objects", content.Objects, json);
        WriteParentCount("tags", content.Tags, json);
        WriteParentCount("arrays", content.Arrays, json);
        WriteOccurs("keys", content.Keys, json);
        WriteFlag("isMap", content.IsCollapsed, json);
        WriteFlag("hasNumberedMap", content.HasNumberedMap, json);
        json.End();
    }

    private static void WriteFlag(string name, bool isSet, StableJsonWriter json)
    {
        if (isSet)
        {
            json.Name(name).Value(true);
        }
    }

    private static void WriteOccurs(string name, Occurs occurs, StableJsonWriter json)
    {
        if (occurs.Parents > 0)
        {
            json.Name(name).BeginObject().Name("parents").Value(occurs.Parents).Name("total").Value(occurs.Total)
                .Name("min").Value(occurs.Min).Name("max").Value(occurs.Max).End();
        }
    }

    private static void WriteForms(string name, FormSet forms, StableJsonWriter json)
    {
        if (forms.Forms != Forms.None)
        {
            json.Name(name).BeginObject();
            foreach ((Forms form, GraphDocument example) in forms.Each())
            {
                WriteExample(NativeFormat.FormNames[Bits.LowestBit((ulong)form)], example, json);
            }

            json.End();
        }
    }

    private static void WriteParentCount(string name, ParentCount parents, StableJsonWriter json)
    {
        if (parents.Example is { } example)
        {
            json.Name(name).BeginObject().Name("count").Value(parents.Count).Name("in").Value(example.Name).End();
        }
    }

    private static void WriteExample(string name, GraphDocument? example, StableJsonWriter json)
    {
        if (example is not null)
        {
            json.Name(name).Value(example.Name);
        }
    }
}
