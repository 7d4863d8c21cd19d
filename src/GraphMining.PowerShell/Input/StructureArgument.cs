using System.Text.RegularExpressions;
using GraphMining.Structures;

namespace GraphMining.PowerShell;

/// <summary>Reads what a parameter such as <c>-Structure</c> was given.</summary>
internal static class StructureArgument
{
    /// <summary>
    /// Accepts a structure, a pattern, or an object with a <c>Pattern</c>, such as a structure saved as CSV.
    /// </summary>
    public static Structure Read(object value, RunContext context)
    {
        var wrapped = PSObject.AsPSObject(value);
        return wrapped.BaseObject switch
        {
            Structure structure => structure,
            string pattern => Structure.Parse(pattern, context),
            _ when wrapped.Properties["Pattern"]?.Value is string pattern => Structure.Parse(pattern, context),
            FileSystemInfo entry => throw GraphMiningException.At(
                "NotAStructure", ErrorKind.InvalidArgument, entry.FullName,
                "came in where a structure was expected. To look in piped files, give the structure as a parameter."),
            var other => throw GraphMiningException.BadRequest(
                "NotAStructure", $"A {other.GetType().Name} is neither a structure nor a pattern, such as 'a(b, c)'."),
        };
    }

    /// <summary>
    /// Whether a text that is a valid pattern was far more likely meant as the path of a file. It was if it starts as
    /// only such a path does, ends in a document's extension, or starts with a folder that exists.
    /// </summary>
    public static bool LooksLikeFile(GraphMiningCmdlet cmdlet, string text) =>
        Regex.IsMatch(
            text, @"^(\.\.?|~|\w:)[/\\]|^[^(""]*\.(xml|jsonl?|ya?ml|config|oem|zip|gz)$", RegexOptions.IgnoreCase)
        || (Regex.Match(text, @"^/?[^/\\(""]+(?=[/\\])") is { Success: true } start
            && Directory.Exists(new InputCollector(cmdlet).ExistingPath(start.Value)));
}
