using GraphMining.Formats;
using GraphMining.Graphs;
using GraphMining.Structures;

namespace GraphMining.Values;

/// <summary>
/// Reads graphs and summaries in which an entry's label holds its key, as in <c>add[@key='Timeout']</c>, and secrets
/// are masked. This is what <c>-Keyed</c> does.
/// </summary>
public static class KeyedReading
{
    /// <summary>
    /// Reads the inputs once to choose their keys, and returns the options that make any later reading use those keys.
    /// It does not report broken files, because the later reading does.
    /// </summary>
    /// <param name="inputs">All the data that is to be compared, so that it gets the same keys.</param>
    /// <param name="options">How to read it. <see cref="ValueOptions.IgnorePath"/> must be empty.</param>
    /// <param name="sought">Structures to be looked for. The data's entries are keyed as theirs are.</param>
    /// <param name="context">Takes warnings and progress, and lists the keys as verbose messages.</param>
    public static ReadOptions Prepare(
        IEnumerable<DataInput> inputs, ValueOptions? options = null, IEnumerable<Structure>? sought = null,
        RunContext? context = null)
    {
        (options, context) = (options ?? ValueOptions.Default, context ?? RunContext.Default);
        Check(options);
        List<DataInput> all = [.. inputs];
        var documents = new DocumentSet(all, options, context.Quiet, cacheBytes: 0);
        var required = new RequiredKeys(sought ?? [], all.OfType<GraphInput>().Select(input => input.Graph));
        ChooseKeys(documents.KeyCounts, options, required, context);
        return WithKeys(documents.Top, options, KeyingSink.TagKey);
    }

    /// <summary>Puts the keys on the label paths of the counts, and returns them.</summary>
    internal static List<EntryKey> ChooseKeys(
        KeyCounts counts, ValueOptions options, RequiredKeys required, RunContext context)
    {
        DocumentKeys.Choose(counts, options, context);
        required.Apply(counts.Entries.Keys, context);
        return [.. counts.Entries.Keys.Select(kind => kind.Key).OfType<EntryKey>()];
    }

    /// <summary>The options that read with the keys that are on these label paths.</summary>
    internal static ReadOptions WithKeys(LabelPath top, ValueOptions options, byte[] tagKey) =>
        options.Reading with { Relabel = sink => new KeyingSink(top, options, tagKey, sink) };

    internal static void Check(ValueOptions options)
    {
        if (ConflictIn(options) is { } conflict)
        {
            throw GraphMiningException.BadRequest("KeyedConflict", conflict);
        }
    }

    /// <summary>Says why data cannot be read with keys under these options. It is null if it can.</summary>
    internal static string? ConflictIn(ValueOptions options) => options.Reading switch
    {
        { IsDirected: false } or { IgnoreLabel: IgnoredLabels.Vertex or (IgnoredLabels.Vertex | IgnoredLabels.Edge) } =>
            "-Keyed cannot be combined with -Undirected or -IgnoreLabel Vertex. Make the graph with "
            + "ConvertTo-DataGraph -Keyed, and give those to the next command.",
        { IdAttribute.Count: > 0 } or { ReferenceAttribute.Count: > 0 } =>
            "-Keyed reads references as plain attributes, so it takes no -IdAttribute or -ReferenceAttribute.",
        _ when options.Reading.ExcludeLabel.Any(label => KeyedLabel.Of(label).Key.Length > 0) =>
            "-ExcludeLabel is applied before keys are found, so it takes names with no key.",
        _ when options.IgnorePath.Count > 0 => "A graph leaves nothing out by path. Use ExcludeLabel.",
        _ => null,
    };
}
