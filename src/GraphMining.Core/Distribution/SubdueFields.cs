using System.Globalization;
using GraphMining.Mining.Subdue;

namespace GraphMining.Distribution;

/// <summary>
/// Writes and reads the members of <see cref="FleetSubdue"/>'s messages, as <see cref="MessageFields"/> does.
/// </summary>
internal static class SubdueFields
{
    public static StableJsonWriter Write(this StableJsonWriter json, CompressionOptions options) => json
        .Name("evaluation").Value(options.Evaluation.ToString())
        .Name("tolerance").Value(options.Tolerance.ToString("R", CultureInfo.InvariantCulture))
        .Name("allowOverlap").Value(options.AllowOverlap);

    public static SubdueOptions CompressionOptions(this StoredValue message) => new()
    {
        Evaluation = message["evaluation"].Choice<Evaluation>(),
        Tolerance = double.Parse(message["tolerance"].Text(), CultureInfo.InvariantCulture),
        AllowOverlap = message["allowOverlap"].Flag(),
    };

    public static void WriteSearch(this StableJsonWriter json, SubdueOptions options) => json.Write(options)
        .Name("top").Value(options.Top)
        .Name("beamWidth").Value(options.BeamWidth)
        .Name("limit").Value(options.Limit ?? 0)
        .Name("minimumVertices").Value(options.MinimumVertices)
        .Name("maximumVertices").Value(options.MaximumVertices)
        .Name("timeLimit").Value(options.TimeLimit?.Ticks ?? 0);

    public static SubdueOptions SubdueOptions(this StoredValue message) => message.CompressionOptions() with
    {
        Top = (int)message["top"].Number(),
        BeamWidth = (int)message["beamWidth"].Number(),
        Limit = message["limit"].Number() is > 0 and long limit ? (int)limit : null,
        MinimumVertices = (int)message["minimumVertices"].Number(),
        MaximumVertices = (int)message["maximumVertices"].Number(),
        TimeLimit = message["timeLimit"].Number() is > 0 and long ticks ? new TimeSpan(ticks) : null,
    };

    public static void Write(this StableJsonWriter json, Contracting answer)
    {
        json.Write(answer.Totals).Name("before").Write(answer.Before);
        json.Name("after").Values(answer.After, json.Write);
    }

    public static Contracting Contracting(this StoredValue answer, int structures)
    {
        Totals totals = answer.Totals();
        ExampleMatrices[] after = [.. answer["after"].Items().Select(item => Matrices(item, totals))];
        return after.Length == structures
            ? new(totals, Matrices(answer["before"], totals), after)
            : throw answer["after"].Fault("does not match the question");
    }

    private static void Write(this StableJsonWriter json, ExampleMatrices matrices)
    {
        json.BeginObject().Name("near").Value(matrices.NearInstances).Name("isExact").Value(matrices.IsExact);
        json.Name("positive").Write(matrices.Positive);
        json.Name("negative").Write(matrices.Negative);
        json.End();
    }

    private static ExampleMatrices Matrices(StoredValue value, Totals totals) => new(
        Counts(value["positive"], totals), Counts(value["negative"], totals), Size(value["near"], totals),
        value["isExact"].Flag());

    private static void Write(this StableJsonWriter json, MatrixCounts counts) => json.BeginObject()
        .Name("edges").Value(counts.Edges)
        .Name("fullestCell").Value(counts.FullestCell)
        .Name("rows").Values(counts.RowsByWidth, rows => json.Value(rows))
        .Name("ends").Value(counts.Ends)
        .Name("overlaps").Value(counts.Overlaps)
        .Name("instances").Value(counts.Instances)
        .Name("documents").Value(counts.Documents)
        .End();

    private static MatrixCounts Counts(StoredValue value, Totals totals) => new(
        value["edges"].Number(0, MessageFields.LargestTotal), value["fullestCell"].Number(0, int.MaxValue),
        [.. value["rows"].Items().Select(rows => Size(rows, totals))],
        value["ends"].Number(0, MessageFields.LargestTotal),
        value["overlaps"].Flag(), Size(value["instances"], totals),
        (int)value["documents"].Number(0, totals.Documents));

    /// <summary>A number of vertices or instances. Each instance has a vertex or an edge of its own.</summary>
    private static int Size(StoredValue value, Totals totals) =>
        (int)value.Number(0, Math.Min(int.MaxValue, totals.Vertices + totals.Edges));
}
