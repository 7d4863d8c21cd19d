using GraphMining.Formats;
using GraphMining.Graphs;
using GraphMining.Values;

namespace GraphMining.Learning;

/// <summary>The documents to learn from or to classify, as one graph in which secrets are masked.</summary>
/// <param name="Graph">The graph.</param>
/// <param name="Reading">How to read other documents so that their labels mean the same.</param>
/// <param name="Secrets">For each vertex whose label is masked, a number above 0 that only equal secrets share.</param>
internal sealed record ClassData(DataGraph Graph, ClassReading Reading, IReadOnlyDictionary<int, int> Secrets)
{
    /// <summary>If two sets of inputs were read, the number of documents that the first gave.</summary>
    public int? FirstCount { get; init; }
}

/// <summary>How data was read.</summary>
/// <param name="Options">The options.</param>
/// <param name="Keys">The keys that were used. It is null if the data came as a graph or from graph files.</param>
internal sealed record ClassReading(ValueOptions Options, IReadOnlyList<EntryKey>? Keys)
{
    /// <summary>
    /// The options for reading new files. The format, encoding and class field are those that the user gives for them.
    /// </summary>
    public ValueOptions With(ReadOptions given) => Options with
    {
        Reading = Options.Reading with
        {
            Format = given.Format,
            Encoding = given.Encoding,
            ClassField = given.ClassField,
            RecordElement = given.RecordElement.Count > 0 ? given.RecordElement : Options.Reading.RecordElement,
            ExcludeLabel = [.. Options.Reading.ExcludeLabel, .. given.ExcludeLabel],
        },
    };
}
