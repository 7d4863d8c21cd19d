using GraphMining.Learning;
using GraphMining.Schemas;
using GraphMining.Summaries;

namespace GraphMining.PowerShell;

/// <summary>Reads a parameter that takes a result, such as a schema, or the file that it was exported to.</summary>
internal static class StoredArgument
{
    public static DocumentSchema Schema(GraphMiningCmdlet cmdlet, object value) => Schemas(cmdlet, value) switch
    {
        [var only] => only,
        _ => throw GraphMiningException.At(
            "AmbiguousPath", ErrorKind.InvalidArgument, $"{value}",
            "names several files. Merge-DocumentSchema joins them."),
    };

    public static List<DocumentSchema> Schemas(GraphMiningCmdlet cmdlet, object value) =>
        [.. Loaders(cmdlet, value, LoadSchema, "NotASchema", "schema").Select(load => load(cmdlet.InlineContext))];

    public static IEnumerable<Func<RunContext, GraphSummary>> SummaryLoaders(PSCmdlet cmdlet, object value) =>
        Loaders(cmdlet, value, GraphSummary.Load, "NotASummary", "summary");

    public static IEnumerable<StructureRule> Rules(PSCmdlet cmdlet, object? value) =>
        (value is PSObject wrapped ? wrapped.BaseObject : value) switch
        {
            StructureRule rule => [rule],
            FileSystemInfo file => StructureRules.Load(file.FullName),
            string pattern => SessionPaths.Existing(cmdlet, pattern).SelectMany(StructureRules.Load),
            IEnumerable<object> several => several.SelectMany(one => Rules(cmdlet, one)),
            var other => throw GraphMiningException.BadRequest(
                "NotARule",
                $"A value of type {other?.GetType().Name ?? "null"} is no rule. Give what Find-StructureRule emits, or "
                + "the path of a file that Export-StructureRule wrote."),
        };

    public static StructureModel Model(GraphMiningCmdlet cmdlet, object value) =>
        Loaders(cmdlet, value, ModelFile.Load, "NotAModel", "model", verb: "New").ToList() is [var load]
            ? cmdlet.Compute(load)
            : throw GraphMiningException.At(
                "AmbiguousPath", ErrorKind.InvalidArgument, $"{value}", "names several files. Give one model.");

    /// <summary>Resolves the value now, and returns a function that loads each object that it stands for.</summary>
    private static IEnumerable<Func<RunContext, T>> Loaders<T>(
        PSCmdlet cmdlet, object value, Func<string, RunContext, T> load, string errorId, string noun,
        string verb = "Get") =>
        (value is PSObject wrapped ? wrapped.BaseObject : value) switch
        {
            T result => [_ => result],
            FileSystemInfo file => [context => load(file.FullName, context)],
            string pattern => SessionPaths.Existing(cmdlet, pattern)
                .Select<string, Func<RunContext, T>>(path => context => load(path, context)),
            var other => throw GraphMiningException.BadRequest(
                errorId,
                $"A value of type {other.GetType().Name} is no {noun}. Give what {verb}-{typeof(T).Name} emits, or "
                + $"the path of a file that Export-{typeof(T).Name} wrote."),
        };

    private static DocumentSchema LoadSchema(string path, RunContext context) => Directory.Exists(path)
        ? throw GraphMiningException.At(
            "NotASchema", ErrorKind.InvalidArgument, path,
            $"is a folder. For the schema of its files, give (Get-DocumentSchema '{path}').")
        : DocumentSchema.Load(path, context);
}
