using GraphMining.Formats;

namespace GraphMining.PowerShell.Commands;

[Cmdlet(VerbsData.Export, "DataGraph", SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ExportDataGraphCommand : ExportCmdlet
{
    [Parameter(ValueFromPipeline = true)]
    [Alias("Graph")]
    public PSObject? InputObject { get; set; }

    [Parameter(Position = 1)]
    public OutputFormat Format { get; set; }

    [Parameter]
    public SwitchParameter SingleGraph { get; set; }

    private protected override void Process() => Collector.AddPipedOrArgument(InputObject);

    private protected override void End()
    {
        IReadOnlyList<DataInput> inputs = Collector.Finish();
        var graph = Compute(context => GraphReader.Read(inputs, context: context));

        RefuseEmpty(
            graph.DocumentCount,
            "There is no graph to write, so the file is left as it was. Pipe in a graph or files.");
        WriteFile((path, context) => GraphWriter.Export(graph, path, Format, SingleGraph, context));
    }
}
