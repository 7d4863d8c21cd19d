using GraphMining.Formats;
using GraphMining.Graphs;
using GraphMining.Structures;
using GraphMining.Support;

namespace GraphMining.Tests.Support;

public sealed class InstanceFinderTests
{
    [Theory]
    [InlineData("a(b(c, d))", "a(b(c), b(d))", "b(c, d)")]
    [InlineData("a(b(c), d)", "a(d)", "a(b); b(c)")]
    [InlineData("a(b, b, b)", "a(b)", "a(b, b)")]
    [InlineData("a(b(c))", "x(a(b), b(c))", "a(b(c))")]
    [InlineData("z", "a(b)", "z")]
    public void Says_what_a_document_lacks(string pattern, string document, string lacks)
    {
        MissingStructure missing =
            Assert.Single(InstanceFinder.FindMissing(Structure.Parse(pattern), PatternGraph.Of(pattern, document)));
        Assert.Equal(("d1", lacks, true), (missing.Document, string.Join("; ", missing.Lacks), missing.IsExact));
    }

    [Fact]
    public void The_lacking_parts_are_all_the_smallest_ones()
    {
        for (int seed = 0; seed < 80; seed++)
        {
            var random = new Random(seed);
            DataGraph graph = seed % 2 == 0
                ? RandomGraphs.Forest(random, 6, references: 1)
                : RandomGraphs.Graph(random, mostEdges: 6);
            StructureGraph largest = BruteForceMiner.AllStructures(graph).MaxBy(structure => structure.EdgeCount)!;
            if (largest.EdgeCount == 0)
            {
                continue;
            }

            var actual = InstanceFinder.FindMissing(Structure.Parse($"{largest}"), graph)
                .Select(missing => $"{missing.Document}: {string.Join("; ", missing.Lacks.Order())}");
            var expected = graph.Documents.Select((document, index) => (document, Lacks: Lacks(graph, index, largest)))
                .Where(row => row.Lacks.Count > 0)
                .Select(row => $"{row.document}: {string.Join("; ", row.Lacks.Order())}");
            Assert.Equal(expected, actual);
        }
    }

    [Fact]
    public void Too_many_ways_to_cut_a_structure_are_reported()
    {
        IEnumerable<int> sections = Enumerable.Range(0, 14);
        var structure = Structure.Parse($"a({string.Join(", ", sections.Select(i => $"b{i}(c, d)"))})");
        DataGraph graph = PatternGraph.Of($"a({string.Join(", ", sections.Select(i => $"b{i}(c), b{i}(d)"))})");
        MissingStructure missing = Assert.Single(InstanceFinder.FindMissing(structure, graph));
        Assert.False(missing.IsExact);
        Assert.Equal(sections.Select(i => $"b{i}(c, d)").Order(), missing.Lacks.Order());
    }

    [Fact]
    public void Instances_name_their_vertices_in_the_order_of_the_pattern()
    {
        DataGraph graph = PatternGraph.Of("x", "a(c, b, b, a(b, c))");
        var structure = Structure.Parse("a(c, b)");
        Assert.Equal(["d1 0 2 1", "d1 0 3 1", "d1 4 5 6"], InstanceFinder.Find(structure, graph).Select(Describe));
        Assert.Equal(["d1 0 2 1", "d1 4 5 6"], InstanceFinder.FindUnique(structure, graph).Select(Describe));

        static string Describe(StructureInstance instance) =>
            $"{instance.Document} {string.Join(' ', instance.Vertices.Select(vertex => vertex.Index))}";
    }

    [Fact]
    public void No_missing_document_is_lost_between_batches()
    {
        DataGraph graph = PatternGraph.Of(Enumerable.Repeat("a(c)", (2 * LackFinder.MaxDocuments) + 3));
        Assert.Equal(
            graph.Documents.Select(document => $"{document.Name} lacks a(b)"),
            InstanceFinder.FindMissing(Structure.Parse("a(b)"), graph).Select(missing => $"{missing}"));
    }

    [Fact]
    public void A_label_in_the_wrong_case_gets_a_warning()
    {
        List<string> warnings = [];
        var context = new RunContext { OnWarning = warnings.Add };
        Assert.Empty(InstanceFinder.Find(Structure.Parse("a(B)"), PatternGraph.Of("a(b)"), context));
        Assert.Equal(["a(B): the data has no label 'B', but it has 'b'. Case matters."], warnings);
    }

    [Fact]
    public void An_instance_gives_the_line_of_each_vertex()
    {
        string path = Path.Combine(Path.GetTempPath(), $"{Guid.NewGuid():N}.xml");
        File.WriteAllText(path, "<a>\n<b>\n\n<c/></b></a>");
        try
        {
            var instance = Assert.Single(InstanceFinder.Find(Structure.Parse("b(c)"), GraphReader.Read(path)));
            Assert.Equal([2, 4], instance.Vertices.Select(vertex => vertex.Line));
        }
        finally
        {
            File.Delete(path);
        }
    }

    private static List<string> Lacks(DataGraph graph, int document, StructureGraph structure)
    {
        bool IsHeld(StructureGraph part) => BruteForce.Embeddings(graph, part.In(Alphabet.Of(graph))!)
            .Exists(embedding => embedding.Vertices.All(vertex => graph.DocumentOf(vertex) == document));

        static IEnumerable<StructureGraph> Parts(StructureGraph whole) =>
            BruteForceMiner.AllStructures(PatternGraph.Of($"{whole}")).Where(part => part.EdgeCount > 0);

        HashSet<string> notHeld = [.. Parts(structure).Where(part => !IsHeld(part)).Select(part => $"{part}")];
        return [.. notHeld.Where(
            text => Parts(PatternParser.Parse(text)).Count(part => notHeld.Contains($"{part}")) == 1)];
    }
}
