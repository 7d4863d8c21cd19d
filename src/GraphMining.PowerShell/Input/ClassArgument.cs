using System.Collections;
using GraphMining.Graphs;
using GraphMining.Learning;

namespace GraphMining.PowerShell;

/// <summary>Reads <c>-Class</c>: a script block over each document, or a hashtable from name to class.</summary>
internal static class ClassArgument
{
    public static void Check(object? value)
    {
        if (Unwrap(value) is not (null or ScriptBlock or IDictionary))
        {
            throw GraphMiningException.BadRequest(
                "NotAClass",
                "-Class takes a script block, such as { $_.Name.Split('-')[0] }, or a hashtable from name to class.");
        }
    }

    /// <summary>Each document's class, or null if it has none. Call it on the pipeline thread.</summary>
    public static string?[] NamesOf(IReadOnlyList<GraphDocument> documents, object? value) => Unwrap(value) switch
    {
        ScriptBlock script => [.. documents.Select(document => NameOf(Run(script, document), document))],
        IDictionary table => [.. documents.Select(document => NameOf(LookUp(table, document), document))],
        _ => ClassedData.DefaultNames(documents),
    };

    private static object? Unwrap(object? value) => value is PSObject wrapped ? wrapped.BaseObject : value;

    private static object? Run(ScriptBlock script, GraphDocument document)
    {
        try
        {
            var results = script.InvokeWithContext(null, [new PSVariable("_", document)], document);
            return results.Count > 1 ? results : results.FirstOrDefault();
        }
        catch (RuntimeException error) when (error is not PipelineStoppedException)
        {
            throw GraphMiningException.At(
                "ClassFailed", ErrorKind.InvalidArgument, document.Name, $"-Class failed on it: {error.Message}",
                inner: error);
        }
    }

    // A record that is not listed itself has the class of its file.
    private static object? LookUp(IDictionary table, GraphDocument document) =>
        new[] { document.Name, document.Path, Path.GetFileName(document.Path) }.OfType<string>()
            .Where(table.Contains).Select(name => table[name]).FirstOrDefault();

    private static string? NameOf(object? result, GraphDocument document) => Unwrap(result) switch
    {
        null => null,
        IList => throw GraphMiningException.At(
            "SeveralClasses", ErrorKind.InvalidArgument, document.Name, "-Class gave it a list, not one class."),
        _ => LanguagePrimitives.ConvertTo<string>(result),
    };
}
