using GraphMining.Mining.Subdue;

namespace GraphMining.PowerShell;

/// <summary>The base of the cmdlets that search for compressing structures.</summary>
public abstract class SubdueCmdlet : CompressionCmdlet
{
    private static readonly SubdueOptions Defaults = new();

    [Parameter]
    [ValidateRange(1, int.MaxValue)]
    public int BeamWidth { get; set; } = Defaults.BeamWidth;

    [Parameter]
    [ValidateRange(1, int.MaxValue)]
    public int? Limit { get; set; }

    [Parameter]
    [ValidateRange(1, int.MaxValue)]
    public int MinimumVertices { get; set; } = Defaults.MinimumVertices;

    [Parameter]
    [ValidateRange(1, int.MaxValue)]
    public int MaximumVertices { get; set; } = Defaults.MaximumVertices;

    [Parameter]
    public Evaluation Evaluation { get; set; }

    [Parameter]
    [Duration]
    public TimeSpan? TimeLimit { get; set; }

    private protected SubdueOptions SearchOptions => new()
    {
        BeamWidth = BeamWidth,
        Limit = Limit,
        MinimumVertices = MinimumVertices,
        MaximumVertices = MaximumVertices,
        Evaluation = Evaluation,
        Tolerance = Tolerance,
        AllowOverlap = AllowOverlap,
        TimeLimit = TimeLimit,
    };

    /// <summary>
    /// Writes a search's results before its errors, so that <c>-ErrorAction Stop</c> loses none of them.
    /// </summary>
    private protected void WriteSearch(Func<RunContext, IEnumerable<object>> search)
    {
        List<GraphMiningException> errors = [];
        WriteObject(Compute(context => search(context with { OnError = errors.Add })), enumerateCollection: true);
        errors.ForEach(WriteError);
    }
}
