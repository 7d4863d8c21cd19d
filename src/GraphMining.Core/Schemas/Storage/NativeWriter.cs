using GraphMining.Graphs;

namespace GraphMining.Schemas;

/// <summary>Writes a schema's counts, a field a line. Nothing tells when, where or how they were made.</summary>
internal static class NativeWriter
{
    public static void Write(SchemaGraph graph, StableJsonWriter json)
    {
        List<SchemaGraph.Visit> visits = [.. graph.Walk()];
        Dictionary<Content, int> anchors = visits.Where(visit => !visit.Opens).Select(visit => visit.Slot.Content)
            .OfType<Content>().Distinct().Select((content, index) => (content, index))
            .ToDictionary(pair => pair.content, pair => pair.index + 1);
        var steps = new List<string>();
        WriteFlag("noMap", graph.NoMap, json);
        json.Name("documents").Value(graph.Top.Objects.Count).Name("fields").BeginArray();
        foreach ((Slot slot, int depth, bool opens) in visits)
        {
            steps.RemoveRange(depth, steps.Count - depth);
            steps.Add("/" + slot.Name.Step());
            json.BeginObject(oneLine: true).Name("path").Value(string.Concat(steps));
            WriteSlot(slot, json);
            if (slot.Content is not null && anchors.TryGetValue(slot.Content, out int anchor))
            {
                json.Name(opens ? "anchor" : "recursesTo").Value(anchor);
            }

            if (opens && !IsImplied(slot))
            {
                WriteContent(slot.Content!, json);
            }

            json.End();
        }

        json.End();
    }

    private static bool IsImplied(Slot slot) =>
        slot.Name.IsXml && slot.Content!.Objects.Count == slot.Occurs.Total
        && slot.Content.Tags.Count == slot.Occurs.Total;

    private static void WriteSlot(Slot slot, StableJsonWriter json)
    {
        json.Name("kind").Value(NativeFormat.KindNames[(int)slot.Name.Kind]);
        if (slot.Name.Namespace.Length > 0)
        {
            json.Name("namespace").Value(slot.Name.Namespace);
        }

        if (slot.Documents > 0)
        {
            json.Name("documents").Value(slot.Documents);
        }

        WriteOccurs("occurs", slot.Occurs, json);
        WriteForms("values", slot.Values, json);
        WriteForms("items", slot.Items, json);
        WriteExample("lackingIn", slot.LackingIn, json);
        WriteExample("repeatedIn", slot.RepeatedIn, json);
        WriteFlag("hasDefault", slot.HasDefault, json);
        WriteFlag("isPadded", slot.IsPadded, json);
        WriteTexts(slot, json);
    }

    private static void WriteTexts(Slot slot, StableJsonWriter json)
    {
        if (slot.TypeNames is not null)
        {
            json.Name("typeNames").BeginArray();
            foreach (var type in slot.TypeNames)
            {
                json.BeginObject().Name("name").Value(type.Key).Name("in").Value(type.Value.Name).End();
            }

            json.End();
        }

        if (slot.Samples is not null)
        {
            json.Name("examples").BeginArray();
            foreach (string value in slot.Samples.Values)
            {
                json.Value(value);
            }

            json.End();
        }
    }

    private static void WriteContent(Content content, StableJsonWriter json)
    {
        json.Name("content").BeginObject();
        WritePopulation("objects", content.Objects, json);
        WritePopulation("tags", content.Tags, json);
        WritePopulation("arrays", content.Arrays, json);
        WriteOccurs("keys", content.Keys, json);
        WriteFlag("isMap", content.IsCollapsed, json);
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
                .Name("min").Value(occurs.Least).Name("max").Value(occurs.Most).End();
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

    private static void WritePopulation(string name, Population population, StableJsonWriter json)
    {
        if (population.Example is { } example)
        {
            json.Name(name).BeginObject().Name("count").Value(population.Count).Name("in").Value(example.Name).End();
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
