using System.Globalization;
using GraphMining.Formats;
using GraphMining.Mining;
using GraphMining.Structures;

namespace GraphMining.Distribution;

/// <summary>
/// Writes and reads the JSON members of messages. Each writer is followed by the reader that checks what it wrote.
/// </summary>
internal static class MessageFields
{
    public const long LargestTotal = 1L << 44;
    private const int MaxErrorIdLength = 64;

    public static StableJsonWriter Texts(this StableJsonWriter json, string name, IEnumerable<string> texts) =>
        json.Name(name).Values(texts);

    public static string[] Texts(this StoredValue list) => [.. list.Items().Select(item => item.Text())];

    public static T Choice<T>(this StoredValue value)
        where T : struct, Enum =>
        Enum.TryParse(value.Text(), out T choice) ? choice : throw value.Fault($"is no {typeof(T).Name}");

    public static void Write(this StableJsonWriter json, ReadOptions options) => json
        .Name("inputFormat").Value(options.Format.ToString())
        .Name("codePage").Value(options.Encoding?.CodePage ?? 0)
        .Texts("recordElement", options.RecordElement)
        .Texts("includeValue", options.IncludeValue)
        .Texts("excludeLabel", options.ExcludeLabel)
        .Name("namespace").Value(options.Namespace.ToString())
        .Name("ignoreLabel").Value(options.IgnoreLabel.ToString())
        .Name("hasDirection").Value(options.IsDirected is not null)
        .Name("isDirected").Value(options.IsDirected is true)
        .Texts("idAttribute", options.IdAttribute)
        .Texts("referenceAttribute", options.ReferenceAttribute)
        .Name("vertexLabel").Value(options.VertexLabel ?? "")
        .Name("edgeLabel").Value(options.EdgeLabel ?? "")
        .Name("classField").Value(options.ClassField ?? "")
        .Name("noReference").Value(options.NoReference);

    public static ReadOptions ReadOptions(this StoredValue message) => new()
    {
        Format = message["inputFormat"].Choice<InputFormat>(),
        Encoding = message["codePage"].Number() is > 0 and long codePage
            ? TextEncodings.Find(codePage.ToString(CultureInfo.InvariantCulture))
            : null,
        RecordElement = message["recordElement"].Texts(),
        IncludeValue = message["includeValue"].Texts(),
        ExcludeLabel = message["excludeLabel"].Texts(),
        Namespace = message["namespace"].Choice<NamespaceMode>(),
        IgnoreLabel = message["ignoreLabel"].Choice<IgnoredLabels>(),
        IsDirected = message["hasDirection"].Flag() ? message["isDirected"].Flag() : null,
        IdAttribute = message["idAttribute"].Texts(),
        ReferenceAttribute = message["referenceAttribute"].Texts(),
        VertexLabel = message["vertexLabel"].Text() is [_, ..] vertexLabel ? vertexLabel : null,
        EdgeLabel = message["edgeLabel"].Text() is [_, ..] edgeLabel ? edgeLabel : null,
        NoReference = message["noReference"].Flag(),
        ClassField = message["classField"].Text() is [_, ..] classField ? classField : null,
    };

    public static StableJsonWriter Write(this StableJsonWriter json, MiningRequest request) => json
        .Name("minimumSupport").Value(request.MinimumSupport)
        .Name("measure").Value(request.Measure.ToString())
        .Name("maximumRepeat").Value(request.MaximumRepeat)
        .Name("maximumEdges").Value(request.MaximumEdges)
        .Name("shape").Value(request.Shape.ToString())
        .Name("maximumMemory").Value(request.MaximumMemory);

    public static MiningRequest Request(this StoredValue message) =>
        new(message["minimumSupport"].Number(), message["measure"].Choice<SupportMeasure>())
        {
            MaximumRepeat = (int)message["maximumRepeat"].Number(),
            MaximumEdges = (int)message["maximumEdges"].Number(),
            Shape = message["shape"].Choice<StructureShape>(),
            MaximumMemory = message["maximumMemory"].Number(),
        };

    public static StableJsonWriter Write(this StableJsonWriter json, Totals totals) => json
        .Name("documents").Value(totals.Documents)
        .Name("vertices").Value(totals.Vertices)
        .Name("edges").Value(totals.Edges);

    public static Totals Totals(this StoredValue message) => new(
        message["documents"].Number(0, LargestTotal),
        message["vertices"].Number(0, LargestTotal),
        message["edges"].Number(0, LargestTotal));

    public static void Write(this StableJsonWriter json, ShardCount count)
    {
        json.BeginArray(oneLine: true).Value(count.IsExact).Value(count.Documents);
        Array.ForEach(count.Terms, term => json.Value(term));
        json.End();
    }

    public static ShardCount Count(this StoredValue value, Structure structure, SupportMeasure measure, Totals totals)
    {
        StoredValue[] items = [.. value.Items()];
        if (items.Length != 2 + LocalShard.TermsOf(structure, measure))
        {
            throw value.Fault("has the wrong number of items");
        }

        long most = measure switch
        {
            SupportMeasure.Document => totals.Documents,
            SupportMeasure.Instance => long.MaxValue,
            _ => Math.Max(totals.Vertices, totals.Edges),
        };
        long[] terms = [.. items.Skip(2).Select(term => term.Number(0, most))];
        return new(terms, items[1].Number(0, totals.Documents), items[0].Flag());
    }

    public static void Write(this StableJsonWriter json, GraphMiningException error) => json
        .BeginObject(oneLine: true)
        .Name("id").Value(error.ErrorId)
        .Name("kind").Value(error.Kind.ToString())
        .Name("message").Value(error.Message)
        .End();

    public static GraphMiningException Error(this StoredValue value, string sender)
    {
        string id = string.Concat(value["id"].Text().Where(char.IsLetterOrDigit).Take(MaxErrorIdLength));
        string cause = Wording.Printable(value["message"].Text());
        return GraphMiningException.At(id, value["kind"].Choice<ErrorKind>(), sender, cause);
    }
}
