using GraphMining.Graphs;
using GraphMining.Mining;
using GraphMining.Mining.Gaston;
using GraphMining.Structures;

namespace GraphMining.Tests.Mining.Gaston;

/// <summary>Counting with tables, which must give what the lists give, in the same order.</summary>
public class TableTests
{
    // No room for any rows, room for those of a few structures, and room for all.
    private static readonly long[] _budgets = [0, 12_000, MiningRequest.DefaultMemory];

    [Fact]
    public void Tables_agree_with_brute_force()
    {
        var random = new Random(11);
        for (int i = 0; i < 300; i++)
        {
            DataGraph graph = i % 2 == 0 ? RandomGraphs.Graph(random) : RandomGraphs.Forest(random, references: i % 3);
            MiningRequest request = i % 4 < 2
                ? RandomGraphs.Request(random, SupportMeasure.Document)
                : new(random.Next(1, 3), SupportMeasure.Document) { Keep = (KeepRule)(i % 3) };

            BruteForceMiner.AssertSame(graph, request, AssertSameAsLists(graph, request));
        }
    }

    // The sizes lie around the ends of a mask's words, and past the largest document that has masks.
    [Theory]
    [InlineData(false, KeepRule.All)]
    [InlineData(true, KeepRule.All)]
    [InlineData(false, KeepRule.Closed)]
    [InlineData(true, KeepRule.Maximal)]
    public void Tables_serve_documents_of_any_size(bool isDirected, KeepRule keep)
    {
        DataGraph graph = Sparse([20, 63, 64, 65, 128, 129, 200, 255, 256, 257], labels: 4, isDirected, rings: 8);

        AssertSameAsLists(graph, new(6, SupportMeasure.Document) { Keep = keep });
    }

    [Fact]
    public void Long_rows_and_blocks_that_are_cut_short_lose_nothing()
    {
        DataGraph sparse = Sparse([30, 40, 70], labels: 1, isDirected: false, rings: 10);
        DataGraph dense = Sparse([12, 14, 30, 70], labels: 1, isDirected: false, rings: 1);
        var request = new MiningRequest(2, SupportMeasure.Document);

        ListSink paths = AssertSameAsLists(sparse, request with { Shape = StructureShape.Path });
        AssertSameAsLists(dense, request with { MaximumEdges = 6 });

        Assert.Contains(paths.Found, found => found.Structure.VertexCount > 17);
    }

    [Theory]
    [InlineData(31, 1, MiningRequest.DefaultMemory, false)]
    [InlineData(32, 1, MiningRequest.DefaultMemory, true)]
    [InlineData(32, 3, MiningRequest.DefaultMemory, false)]
    [InlineData(32, 3, 1 << 20, true)]
    [InlineData(32, 1, 0, false)]
    public void Tables_are_chosen_where_lists_would_be_long(int support, int labels, long memory, bool hasTables)
    {
        DataGraph graph = Sparse([.. Enumerable.Repeat(40, 50)], labels, isDirected: false, rings: 8);
        var request = new MiningRequest(support, SupportMeasure.Document) { MaximumMemory = memory };

        var search = new SharedState(graph, request, new ListSink(), RunContext.Default, ranking: null);

        Assert.Equal(hasTables, search.Masks is not null);
    }

    private static ListSink AssertSameAsLists(DataGraph graph, MiningRequest request)
    {
        var lists = new ListSink();
        GastonMiner.Mine(graph, request, lists, RunContext.Default, useTables: false);
        foreach (long budget in _budgets)
        {
            (var tables, MiningRequest limited) = (new ListSink(), request with { MaximumMemory = budget });
            GastonMiner.Mine(graph, limited, tables, RunContext.Default, useTables: true);
            Assert.Equal(lists.Found, tables.Found);
        }

        return lists;
    }

    // Each document is a long, thin tree, with one more edge for every so many vertices.
    private static DataGraph Sparse(int[] sizes, int labels, bool isDirected, int rings)
    {
        var (random, builder) = (new Random(labels), new GraphBuilder());
        foreach (int size in sizes)
        {
            builder.BeginDocument(new GraphDocument("g"));
            int first = builder.AddVertex("v0");
            for (int i = 1; i < size; i++)
            {
                int vertex = builder.AddVertex($"v{random.Next(labels)}");
                builder.AddEdge(Math.Max(first, vertex - (random.Next(4) == 0 ? 3 : 1)), vertex, "e");
                if (i % rings == 0)
                {
                    builder.AddEdge(vertex, Math.Max(first, vertex - random.Next(2, 6)), "e");
                }
            }
        }

        return builder.Build(isDirected, DataOrigin.GraphFile);
    }
}
