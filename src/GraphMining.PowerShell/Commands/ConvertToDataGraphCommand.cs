using GraphMining.Formats;
using GraphMining.Graphs;

namespace GraphMining.PowerShell.Commands;

[Cmdlet(VerbsData.ConvertTo, "DataGraph")]
[OutputType(typeof(DataGraph))]
public sealed class ConvertToDataGraphCommand : ReaderCmdlet
{
    private protected override void End() => Input.WriteResult(
        (inputs, context) => GraphReader.Read(inputs, Input.GraphOptions(context), context),
        graph => graph.DocumentCount);
}
