using GraphMining.Formats;
using GraphMining.Graphs;

namespace GraphMining.PowerShell.Commands;

[Cmdlet(VerbsData.ConvertTo, "DataGraph")]
[OutputType(typeof(DataGraph))]
public sealed class ConvertToDataGraphCommand : ReaderCmdlet
{
    private protected override void End()
    {
        (IReadOnlyList<DataInput> inputs, ReadOptions options) = (ResolveInputs(), ReadOptions);
        WriteRead(context => GraphReader.Read(inputs, options, context), graph => graph.DocumentCount);
    }
}
