using GraphMining.Distribution;
using GraphMining.Formats;
using GraphMining.Graphs;
using GraphMining.Mining;
using GraphMining.Structures;
using GraphMining.Summaries;

namespace GraphMining.Tests.Distribution;

public sealed class FilePartitionsTests : IDisposable
{
    private const int Memory = 6400;
    private const int MostItems = Memory / 64;
    private const int Documents = 300;

    private static readonly ReadOptions Records = new() { RecordElement = ["r"] };
    private static readonly ReadOptions Linked = Records with { IdAttribute = ["id"], ReferenceAttribute = ["to"] };

    private static readonly Dictionary<string, Sample> Samples = new()
    {
        ["gSpan"] = new("a.gspan", Lines(GSpan)),
        ["gSpan, read as directed"] = new("a.gspan", Lines(GSpan), new() { IsDirected = true }),
        ["gSpan, less a label"] = new("a.gspan", Lines(GSpan), new() { ExcludeLabel = ["b1"] }),
        ["gSpan that breaks off"] = new("a.gspan", Lines(GSpan) + "t # 9\nv 0 a\ne 0 7 x\n"),
        ["Subdue"] = new("a.g", Lines(i => Subdue(i, 'u'))),
        ["Subdue, with a directed edge late"] = new("a.g", Lines(i => Subdue(i, i == 9 ? 'd' : 'u'))),
        ["Subdue, with no edge at first"] = new("a.g", Lines(i => i < 30 ? "XP\nv 1 a" : Subdue(i, 'u'))),
        ["GraphML"] = new("a.graphml", $"<graphml>{Lines(i => GraphML(i, i))}</graphml>"),
        ["GraphML that is cut off"] = new("a.graphml", $"<graphml>{Lines(i => GraphML(i, i))}<graph>"),
        ["JSON Lines"] = new("a.jsonl", Lines(i => $"{{\"a\": [1, 2], \"b{i % 3}\": {{\"c\": 1}}}}")),
        ["records"] = new("a.xml", Xml(i => $"{i}"), Records),
        ["records that break off"] = new("a.xml", Xml(i => $"{i}")[..^20], Linked),
        ["undirected records"] = new("a.xml", Xml(i => $"{i}"), Records with { IsDirected = false }),
        ["records with references inside"] = new("a.xml", Xml(i => $"{i}"), Linked),
        ["records that refer back"] = new("a.xml", Xml(i => $"{i - (i % 5)}"), Linked),
        ["records that refer ahead"] = new("a.xml", Xml(i => $"{i} {i | 3}"), Linked),
        ["records that refer to nothing"] = new("a.xml", Xml(i => i % 7 == 0 ? "none" : $"{i}"), Linked),
    };

    private readonly TempFolder _folder = new();

    public static TheoryData<string> SampleNames => [.. Samples.Keys];

    public void Dispose() => _folder.Dispose();

    [Theory]
    [MemberData(nameof(SampleNames))]
    public void One_file_is_cut_into_partitions_within_the_budget(string name)
    {
        Sample sample = Samples[name];
        List<DataInput> file = Write(sample);
        var partitions = new FilePartitions(file, sample.Reading, Memory / 4 * 3);
        var (context, sizes) = (new RecordedRun().Context, new List<int>());
        string whole = Stored(GraphSummary.Read(file, sample.Reading, level: null, context));

        string streamed = Stored(partitions.Summarize(level: null, context));
        var parts = new List<GraphSummary>();
        partitions.ForEach(Take, context);

        Assert.Equal(whole, streamed);
        Assert.Equal(whole, Stored(GraphSummary.Merge(parts)));
        Assert.InRange(sizes.Max(), MostItems / 2, MostItems);

        void Take(DataGraph partition)
        {
            sizes.Add(partition.VertexCount + partition.EdgeCount);
            parts.Add(GraphSummary.FromGraph(partition));
        }
    }

    [Theory]
    [MemberData(nameof(SampleNames))]
    public void One_file_in_partitions_gives_the_output_and_the_reports_of_the_whole(string name)
    {
        foreach (SupportMeasure measure in new[] { SupportMeasure.Document, SupportMeasure.MinimumImage })
        {
            var options = new MiningOptions
            {
                MinimumSupport = SupportThreshold.FromCount(40),
                SupportMeasure = measure,
                MaximumRepeat = 2,
                MaximumEdges = 3,
            };
            AssertSame(Write(Samples[name]), Samples[name].Reading, options, Memory);
        }
    }

    [Theory]
    [InlineData(SupportMeasure.EdgeDisjoint, KeepRule.Closed)]
    [InlineData(SupportMeasure.VertexDisjoint, KeepRule.Maximal)]
    public void Disjoint_instances_add_up_over_partitions(SupportMeasure measure, KeepRule keep)
    {
        var options = new MiningOptions { MinimumSupport = SupportThreshold.FromCount(40), Keep = keep };
        AssertSame(Write(Samples["gSpan"]), ReadOptions.Default, options with { SupportMeasure = measure }, Memory);
    }

    [Fact]
    public void An_undirected_file_among_directed_ones_is_one_error_and_is_left_out_of_every_partition()
    {
        List<DataInput> files = [.. Write(Samples["gSpan"]), .. Write(Samples["JSON Lines"])];
        var options = new MiningOptions { MinimumSupport = SupportThreshold.Parse("30%"), MaximumRepeat = 2 };
        var (run, found) = (new RecordedRun(), new List<Structure>());

        LargeFileSearch.Find(new(files, ReadOptions.Default, run.Context), Memory, options, found.Add, run.Context);

        Assert.Equal("MixedDirection", Assert.Single(run.Errors).ErrorId);
        Assert.Equal(Documents, found[0].Support);
    }

    [Theory]
    [InlineData(140, "cannot be cut")]
    [InlineData(Documents - 1, "cannot be done in parts")]
    public void Records_that_a_reference_joins_are_held_together_with_one_warning(int reach, string warning)
    {
        List<DataInput> file = Write(new("a.xml", Xml(i => i == reach ? "0" : $"{i}"), Linked));
        var options = new MiningOptions { MinimumSupport = SupportThreshold.FromCount(1), MaximumEdges = 2 };

        Outcome parts = Mine(file, Linked, options with { MaximumMemory = Memory });

        Assert.Equal(Mine(file, Linked, options).Lines, parts.Lines);
        Assert.Contains(warning, Assert.Single(parts.Run.Warnings));
    }

    [Fact]
    public void Files_that_are_read_again_as_a_whole_report_their_errors_once()
    {
        var options = new MiningOptions { MaximumMemory = Memory };
        Outcome outcome = Mine(Write(Samples["gSpan that breaks off"]), ReadOptions.Default, options);

        Assert.Single(outcome.Run.Errors);
        Assert.Contains("cannot be done in parts", Assert.Single(outcome.Run.Warnings));
    }

    [Fact]
    public void A_GraphML_edge_back_into_an_earlier_graph_is_no_error()
    {
        List<DataInput> file = Write(new("a.graphml", $"<graphml>{Lines(i => GraphML(i, i == 99 ? 0 : i))}</graphml>"));
        var options = new MiningOptions { MinimumSupport = SupportThreshold.FromCount(1) };

        Outcome parts = Mine(file, ReadOptions.Default, options with { MaximumMemory = Memory });

        Assert.Equal(Mine(file, ReadOptions.Default, options).Lines, parts.Lines);
        Assert.Empty(parts.Run.Errors);
    }

    [Fact]
    public void An_error_of_the_work_is_not_taken_for_a_fault_of_the_file()
    {
        var partitions = new FilePartitions(Write(Samples["gSpan"]), ReadOptions.Default, Memory);
        partitions.Summarize(level: 0, RunContext.Default);
        var (error, calls) = (GraphMiningException.BadRequest("Failed", "The work failed."), 0);

        Assert.Same(error, Record.Exception(() => partitions.ForEach(Fail, RunContext.Default)));
        Assert.Equal(1, calls);

        void Fail(DataGraph partition)
        {
            calls++;
            throw error;
        }
    }

    [Fact]
    public void A_machine_mines_its_files_in_partitions_too()
    {
        Sample sample = Samples["records that refer back"];
        var server = ShardServer.Open([_folder.Write(sample.File, sample.Text)], [], recurse: false);
        var fleet = new Fleet([new RemoteShard("one", Linked, server) { DataBudget = 640 }], mayLoseShards: true);
        var options = new MiningOptions { MinimumSupport = SupportThreshold.FromCount(40), MaximumEdges = 2 };
        var (run, lines) = (new RecordedRun(), new List<string>());

        FleetSearch.Find(fleet, options, one => lines.Add(Line(one)), run.Context);

        Assert.Equal(Mine(Write(sample), Linked, options).Lines, lines);
        Assert.Contains("cannot be cut", Assert.Single(run.Warnings));
    }

    [Fact]
    public void One_file_of_random_graphs_is_mined_in_parts()
    {
        var random = new Random(5);
        List<DataInput> file = Write(new("a.gspan", Lines(i => $"t # {i}\nv 0 a" + string.Concat(
            Enumerable.Range(1, 5).Select(v => $"\nv {v} b{random.Next(3)}\ne {random.Next(v)} {v} x")))));
        var options = new MiningOptions { MinimumSupport = SupportThreshold.FromCount(30), MaximumEdges = 4 };

        AssertSame(file, ReadOptions.Default, options, memory: 16_000);
    }

    [Theory]
    [InlineData(KeepRule.All, 1, 25)]
    [InlineData(KeepRule.Closed, 1, 25)]
    [InlineData(KeepRule.All, 10, 900)] // With a share this high, each part is mined in slices.
    public void Parts_that_differ_give_the_supports_of_the_whole(KeepRule keep, int copies, int support)
    {
        var random = new Random(6);
        string text = string.Concat(Enumerable.Range(0, copies).Select(_ => Lines(Tree)));
        var options = new MiningOptions { MinimumSupport = SupportThreshold.FromCount(support), Keep = keep };
        List<DataInput> file = Write(new("a.gspan", text.Replace("\n", "    \n"))); // Larger than the budget.

        AssertSame(file, ReadOptions.Default, options, memory: copies * 40_000);

        string Tree(int i) => $"t # {i}\nv 0 a" + string.Concat(
            Enumerable.Range(1, 5).Select(v => $"\nv {v} b{random.Next(1 + (i / 80))}\ne {random.Next(v)} {v} x"));
    }

    [Theory]
    [InlineData(KeepRule.Closed, SupportMeasure.Document)]
    [InlineData(KeepRule.All, SupportMeasure.MinimumImage)]
    public void At_the_time_limit_the_small_structures_are_complete_and_exact(KeepRule keep, SupportMeasure measure)
    {
        // Each graph is a clique with its own choice of edges missing, so the search would never end.
        var random = new Random(7);
        List<DataInput> file = Write(new("a.gspan", string.Concat(Enumerable.Range(0, 8).Select(Dense))));
        var options = new MiningOptions
        {
            MinimumSupport = SupportThreshold.FromCount(4),
            SupportMeasure = measure,
            Keep = keep,
        };
        var (run, found) = (new RecordedRun(), new List<Structure>());
        MiningOptions limited = options with { TimeLimit = TimeSpan.FromSeconds(3) };
        RunContext context = run.Context with { Threads = 1 };

        SearchOutcome outcome =
            LargeFileSearch.Find(new(file, ReadOptions.Default, context), 16_000, limited, found.Add, context);

        int edges = int.Parse(Assert.Single(run.Warnings).Split("as far as ")[1].Split()[0], provider: null);
        List<Structure> whole = [];
        StructureFinder.Find(GraphReader.Read(file), options with { MaximumEdges = edges + 1 }, whole.Add);
        Assert.Equal(SearchOutcome.TimeLimit, outcome);
        Assert.Equal(whole.Where(one => one.EdgeCount <= edges).Select(Line).Order(), found.Select(Line).Order());

        string Dense(int graph) => $"t # {graph}\n" + string.Concat(Enumerable.Range(0, 11).Select(v =>
            $"v {v} a{v}\n" + string.Concat(
                Enumerable.Range(0, v).Where(_ => random.Next(5) > 0).Select(other => $"e {other} {v} x\n"))));
    }

    private static void AssertSame(List<DataInput> files, ReadOptions reading, MiningOptions options, long memory)
    {
        Outcome whole = Mine(files, reading, options);
        Outcome parts = Mine(files, reading, options with { MaximumMemory = memory });

        Assert.NotEmpty(whole.Lines);
        Assert.Equal(whole.Lines, parts.Lines);
        Assert.Equal(whole.Run.Warnings, parts.Run.Warnings);
        Assert.Equal(whole.Run.Errors.Select(error => error.Message), parts.Run.Errors.Select(error => error.Message));
        Assert.Contains(parts.Run.Verbose, message => message.Contains("are mined in about"));
    }

    private static Outcome Mine(List<DataInput> files, ReadOptions reading, MiningOptions options)
    {
        var (run, lines) = (new RecordedRun(), new List<string>());
        RunContext context = run.Context with { Threads = 1 };
        var search = new FileSearch(files, reading, context);
        SearchOutcome outcome = search.FitsIn(options.MaximumMemory)
            ? search.Find(options, Note, context)
            : LargeFileSearch.Find(search, options.MaximumMemory, options, Note, context);
        Assert.Equal(SearchOutcome.Complete, outcome);
        return new(lines, run);

        void Note(Structure found) => lines.Add(Line(found));
    }

    private static string Line(Structure one) => $"{one} {one.Support} {one.Documents}";

    private static string Stored(GraphSummary summary)
    {
        using var bytes = new MemoryStream();
        summary.Save(bytes);
        return System.Text.Encoding.UTF8.GetString(bytes.ToArray());
    }

    private static string Lines(Func<int, string> document) =>
        string.Concat(Enumerable.Range(0, Documents).Select(i => document(i) + "\n"));

    private static string GSpan(int i) => $"t # {i}\nv 0 a\nv 1 b{i % 3}\nv 2 c\ne 0 1 x\ne 0 2 x\ne 1 2 y{i % 2}";

    private static string Subdue(int i, char edge) => $"XP\nv 1 a\nv 2 b{i % 3}\nv 3 c\n{edge} 1 2 x\nu 1 3 y";

    private static string GraphML(int i, int target) => $"<graph edgedefault='undirected'><node id='a{i}'/>"
        + $"<node id='b{i}'/><edge source='a{i}' target='b{target}'/></graph>";

    private static string Xml(Func<int, string> reference) =>
        $"<all>{Lines(i => $"<r id='{i}'><b{i % 3} to='{reference(i)}'/></r>")}</all>";

    private List<DataInput> Write(Sample sample) => [DataInput.FromFile(_folder.Write(sample.File, sample.Text))];

    private sealed record Sample(string File, string Text, ReadOptions? Options = null)
    {
        public ReadOptions Reading => Options ?? ReadOptions.Default;
    }

    private sealed record Outcome(List<string> Lines, RecordedRun Run);
}
