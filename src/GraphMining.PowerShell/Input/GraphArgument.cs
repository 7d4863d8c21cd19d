using GraphMining.Formats;
using GraphMining.Graphs;

namespace GraphMining.PowerShell;

/// <summary>
/// Reads what a parameter such as <c>-Graph</c> or <c>-Against</c> was given: graphs, files or paths.
/// </summary>
internal static class GraphArgument
{
    /// <summary>
    /// Resolves the value now, and returns the work of reading it: <c>Compute(GraphArgument.Reader(…))</c>.
    /// </summary>
    public static Func<RunContext, DataGraph> Reader(PSCmdlet cmdlet, object? value, ReadOptions? options = null)
    {
        var collector = new InputCollector(cmdlet, CancellationToken.None);
        collector.AddArgument(value);
        IReadOnlyList<DataInput> inputs = collector.Finish();
        return context => GraphReader.Read(inputs, options, context);
    }
}
