using System.Text.RegularExpressions;
using GraphMining.Graphs;
using NetArchTest.Rules;

namespace GraphMining.Tests;

/// <summary>Holds the compiled core to the order of folders that <c>docs/architecture.md</c> gives.</summary>
public partial class LayerTests
{
    private static readonly string Source = Path.Combine(Checkout.Root, "src", "GraphMining.Core");

    /// <summary>The rows of the page's table: a top folder, and the order of its subfolders.</summary>
    private static readonly (string Folder, string Order)[] Table =
    [
        .. TableRow().Matches(File.ReadAllText(Path.Combine(Checkout.Root, "docs", "architecture.md")))
            .Select(row => (row.Groups[1].Value, row.Groups[2].Value.Trim())),
    ];

    /// <summary>The full name of each top-level type, with the folders that its file lies in.</summary>
    private static readonly Dictionary<string, string[]> Folders = FindDeclarations();

    public static TheoryData<string> Orders =>
        [string.Join(" < ", Table.Select(row => row.Folder)), .. Table.Where(row => row.Order != "").Select(row => $"{row.Folder}: {row.Order}")];

    [Theory]
    [MemberData(nameof(Orders))]
    public void A_folder_uses_only_the_folders_before_it(string order) => Assert.Empty(WrongArrows(order));

    [Theory]
    [InlineData("Graphs < Common", "Graphs")]
    [InlineData("Formats: Xml < Core", "Xml")]
    [InlineData("Mining: Contracts, Forest", "Forest")]
    public void A_wrong_order_is_noticed(string order, string culprit) =>
        Assert.Contains(WrongArrows(order), arrow => arrow.StartsWith($"{culprit}: ", StringComparison.Ordinal));

    [Fact]
    public void Test_folders_mirror_the_source()
    {
        string tests = Path.Combine(Checkout.Root, "tests", "Core.Tests");
        Assert.DoesNotContain(
            Directory.EnumerateFiles(tests, "*Tests.cs", SearchOption.AllDirectories)
                .Select(file => Path.GetRelativePath(tests, Path.GetDirectoryName(file)!)),
            folder => !Directory.Exists(Path.Combine(Source, folder)));
    }

    /// <summary>Checks an order of top folders, or one that begins "Folder: " and orders that folder's subfolders.</summary>
    private static List<string> WrongArrows(string order)
    {
        (string? within, string layers) = order.Split(": ") is [var folder, var rest] ? (folder, rest) : (null, order);
        Dictionary<string, int> ranks = layers.Split(" < ")
            .SelectMany((layer, rank) => layer.Split(", ").Select(unit => (unit, rank))).ToDictionary();
        ILookup<string, string> types = Folders.Where(type => within is null || type.Value[0] == within)
            .ToLookup(type => type.Value.ElementAtOrDefault(within is null ? 0 : 1) ?? ".", type => type.Key);

        List<string> wrong = [.. types.Where(unit => !ranks.ContainsKey(unit.Key)).Select(unit => $"{unit.Key} is not listed")];
        foreach ((string unit, int rank) in ranks)
        {
            string[] forbidden = [.. ranks.Where(other => other.Key != unit && other.Value >= rank).SelectMany(other => types[other.Key])];
            if (forbidden.Length > 0)
            {
                HashSet<string> own = [.. types[unit]];
                TestResult result = Types.InAssembly(typeof(DataGraph).Assembly)
                    .That().MeetCustomRule(type => own.Contains(type.FullName.Split('/')[0]))
                    .ShouldNot().HaveDependencyOnAny(forbidden).GetResult();
                wrong.AddRange(result.FailingTypes.Select(type => $"{unit}: {type.FullName} {type.Explanation}"));
            }
        }

        return wrong;
    }

    private static Dictionary<string, string[]> FindDeclarations()
    {
        Dictionary<string, string[]> folders = [];
        foreach (string file in Directory.EnumerateFiles(Source, "*.cs", SearchOption.AllDirectories))
        {
            string[] steps = Path.GetRelativePath(Source, file).Split(Path.DirectorySeparatorChar)[..^1];
            string code = steps[0] is "bin" or "obj" ? "" : File.ReadAllText(file);
            foreach (Match type in TypeDeclaration().Matches(code))
            {
                string arity = type.Groups[2].Success ? $"`{type.Groups[2].Value.Split(',').Length}" : "";
                folders[$"{NamespaceDeclaration().Match(code).Groups[1]}.{type.Groups[1]}{arity}"] = steps;
            }
        }

        return folders;
    }

    [GeneratedRegex(@"^\| `(\w+)` \|([^|]*)\|[^|]*\|[^|]*\|$", RegexOptions.Multiline)]
    private static partial Regex TableRow();

    [GeneratedRegex(@"^(?:public|internal)[a-z ]* (?:class|struct|interface|enum|record) ([A-Z]\w*)(<[^>]*>)?", RegexOptions.Multiline)]
    private static partial Regex TypeDeclaration();

    [GeneratedRegex(@"^namespace ([\w.]+);", RegexOptions.Multiline)]
    private static partial Regex NamespaceDeclaration();
}
