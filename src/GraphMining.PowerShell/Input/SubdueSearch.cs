using GraphMining.Mining.Subdue;

namespace GraphMining.PowerShell;

/// <summary>The parameters of Subdue's search, which each cmdlet that runs the search declares.</summary>
internal interface ISubdueParameters
{
    double Tolerance { get; }
    SwitchParameter AllowOverlap { get; }
    int BeamWidth { get; }
    int? Limit { get; }
    int MinimumVertices { get; }
    int MaximumVertices { get; }
    Evaluation Evaluation { get; }
    TimeSpan? TimeLimit { get; }
}

/// <summary>Runs Subdue's search for a cmdlet, with the options that the cmdlet's parameters give.</summary>
internal static class SubdueSearch
{
    public static SubdueOptions Defaults { get; } = new();

    /// <summary>Writes the results before the errors, so that <c>-ErrorAction Stop</c> loses no result.</summary>
    public static void Write<T>(T cmdlet, Func<SubdueOptions, RunContext, IEnumerable<object>> search)
        where T : GraphMiningCmdlet, ISubdueParameters
    {
        var options = new SubdueOptions
        {
            BeamWidth = cmdlet.BeamWidth,
            Limit = cmdlet.Limit,
            MinimumVertices = cmdlet.MinimumVertices,
            MaximumVertices = cmdlet.MaximumVertices,
            Evaluation = cmdlet.Evaluation,
            Tolerance = cmdlet.Tolerance,
            AllowOverlap = cmdlet.AllowOverlap,
            TimeLimit = cmdlet.TimeLimit,
        };
        List<GraphMiningException> errors = [];
        IEnumerable<object> results = cmdlet.Compute(context => search(options, context with { OnError = errors.Add }));
        cmdlet.WriteObject(results, enumerateCollection: true);
        errors.ForEach(error => cmdlet.WriteError(error));
    }
}
