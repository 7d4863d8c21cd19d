using System.Management.Automation.Runspaces;
using GraphMining.Distribution;
using GraphMining.Graphs;
using GraphMining.Mining.Subdue;

namespace GraphMining.PowerShell.Commands;

[Cmdlet(VerbsCommon.Find, "CompressingStructure")]
[OutputType(typeof(CompressingStructure))]
public sealed class FindCompressingStructureCommand : ReaderCmdlet, ISubdueParameters
{
    [Parameter]
    [ValidateRange(1, int.MaxValue)]
    public int Top { get; set; } = SubdueSearch.Defaults.Top;

    [Parameter]
    [ValidateNotNull]
    [SupportsWildcards]
    public object? Against { get; set; }

    [Parameter]
    [ValidateRange(0.0, 1.0)]
    public double Tolerance { get; set; }

    [Parameter]
    public SwitchParameter AllowOverlap { get; set; }

    [Parameter]
    [ValidateRange(1, int.MaxValue)]
    public int BeamWidth { get; set; } = SubdueSearch.Defaults.BeamWidth;

    [Parameter]
    [ValidateRange(1, int.MaxValue)]
    public int? Limit { get; set; }

    [Parameter]
    [ValidateRange(1, int.MaxValue)]
    public int MinimumVertices { get; set; } = SubdueSearch.Defaults.MinimumVertices;

    [Parameter]
    [ValidateRange(1, int.MaxValue)]
    public int MaximumVertices { get; set; } = SubdueSearch.Defaults.MaximumVertices;

    [Parameter]
    public Evaluation Evaluation { get; set; }

    [Parameter]
    [Duration]
    public TimeSpan? TimeLimit { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public PSSession[]? Session { get; set; }

    private protected override void End()
    {
        if (Session is null)
        {
            SearchHere();
            return;
        }

        SessionFleet fleet = Against is null
            ? Input.FleetOf(Session, TimeLimit)
            : throw GraphMiningException.BadRequest(
                "AgainstWithSession",
                "-Against does not work with -Session, since each machine searches only its own files. Mark the "
                + "negative examples in those files, with XN.");
        SubdueSearch.Write(this, (options, context) =>
        {
            List<object> found = [];
            fleet.Work((machines, there, emit) =>
                FleetSubdue.Find(machines, options with { Top = Top }, there).ForEach(emit))(context, found.Add);
            return found;
        });
    }

    private void SearchHere()
    {
        DataGraph? against = Against is null ? null : Input.ReadArgument(Against);
        DataGraph graph = Input.ReadGraph(Input.Resolve());
        if (graph.DocumentCount == 0)
        {
            return;
        }

        SubdueSearch.Write(this, (options, context) =>
            GraphCompressor.FindStructures(graph, options with { Top = Top }, against, context));
    }
}
