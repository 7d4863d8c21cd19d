using static GraphMining.Tests.Formats.Molecules;
using static GraphMining.Tests.Formats.Reading;

namespace GraphMining.Tests.Formats;

public class SdfTests
{
    [Theory]
    [InlineData(Water + "$$$$\n" + Salt + "$$$$\n\n\n", "O H H | Na Cl: 0-1-1 0-1-2")]
    [InlineData(Water + Water, "O H H | O H H: 0-1-1 0-1-2 3-1-4 3-1-5")]
    [InlineData("\n" + Water + "$$$$\n\n" + Water, "O H H | O H H: 0-1-1 0-1-2 3-1-4 3-1-5")]
    public void Atoms_are_vertices_and_bonds_are_edges(string text, string graph) => Assert.All(
        ["\n", "\r\n", "\r"],
        lineEnd => Assert.Equal(graph, GraphText.Describe(ReadText(text.Replace("\n", lineEnd)).Saying().Graph)));

    [Fact]
    public void Numbers_of_three_digits_touch_each_other()
    {
        string atoms = Repeat("    0.0000    0.0000    0.0000 C   0  0\n", 101);
        string bonds = string.Concat(Enumerable.Range(1, 100).Select(atom => $"{atom,3}{atom + 1,3}  2\n"));
        var graph = ReadFile("chain.mol", Utf8($"t # 0\n\n\n101100  0 V2000\n{atoms}{bonds}M  END")).Saying().Graph;
        Assert.Equal((101, 100), (graph.VertexCount, BruteForce.EdgesOf(graph).Length));
    }

    [Fact]
    public void A_data_field_gives_the_class()
    {
        string text = $"{Water}> <ID>\n7\n\n>  <Kind> (1)\n wet \nvery\n\n$$$$\n{Salt}> <ID>\n8\n\n$$$$\n";
        Reading read = ReadText(text, new() { ClassField = "Kind" });
        read.Saying("missing in 1 of 2 molecules. The fields include 'ID', 'Kind'.");
        Assert.Equal(["wet", null], read.Graph.Documents.Select(document => document.Class));
    }

    [Theory]
    [InlineData("V2000", "V3000", 15, "V3000")]
    [InlineData("  3  2  0", "  4  2  0", 19, "expected atom 4 of 4")]
    [InlineData("  3  2  0", "  2  2  0", 18, "expected bond 1 of 2")]
    [InlineData("  3  2  0", "  3  1  0", 20, "more than the 3 atoms and 1 bonds")]
    [InlineData("  1  3  1", "  1  4  1", 20, "has atoms 1 to 3")]
    [InlineData("  1  3  1  0\nM  END\n", "", 20, "expected bond 2 of 2")]
    public void A_fault_is_located_and_earlier_molecules_stay(string right, string wrong, int line, string cause)
    {
        string text = $"{Water}$$$$\n{Water.Replace(right, wrong)}";
        Assert.Equal("O H H: 0-1-1 0-1-2", GraphText.Describe(GraphText.AssertFault(text, line, cause)));
    }

    [Fact]
    public void A_database_with_the_same_extension_is_passed_over()
    {
        using var folder = new TempFolder();
        folder.Write("a.sdf", [0x67, 0x91, 0x2A, 0x4E, 0, 0, 0, 0, 0, 0x53, 0x3D, 1]);
        folder.Write("b.xml", "<b/>");
        Assert.Equal("b", ReadPath(folder.Path).Saying("Passed over 1 file").Trees);
    }
}
