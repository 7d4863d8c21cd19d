using System.IO.Compression;
using GraphMining.Distribution;
using GraphMining.Formats;
using GraphMining.Graphs;
using GraphMining.Mining;
using GraphMining.Structures;
using GraphMining.Summaries;

namespace GraphMining.Tests.Distribution;

public sealed class FleetTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private int _files;

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Parts_give_what_brute_force_gives_for_the_whole()
    {
        var random = new Random(1);
        for (int round = 0; round < 200; round++)
        {
            bool isDirected = random.Next(2) == 0;
            DataGraph[] shares = [.. Enumerable.Range(0, random.Next(2, 4))
                .Select(_ => RandomGraphs.Graph(random, isDirected, mostEdges: 6))];
            DataGraph whole = GraphReader.Read(shares.Select(DataInput.FromGraph));
            MiningRequest request = RandomGraphs.Request(random);
            var expected = BruteForceMiner.Mine(whole, request)
                .Select(found => new Structure(found.Structure, request.Measure, found.Tally, whole));

            List<Structure> actual = Find(new Fleet(shares.Select(ShardOf), mayLoseShards: false), OptionsOf(request));

            Assert.Equal(Lines(expected), Lines(actual));
        }
    }

    [Fact]
    public void Parts_give_the_order_of_one_machine_and_so_keep_the_same_under_a_cap()
    {
        var random = new Random(3);
        for (int round = 0; round < 200; round++)
        {
            bool isDirected = random.Next(2) == 0;
            DataGraph[] shares = [.. Enumerable.Range(0, 3).Select(_ => round % 3 == 0
                ? RandomGraphs.Forest(random, references: round % 2)
                : RandomGraphs.Graph(random, isDirected, mostEdges: 7))];
            MiningRequest request = RandomGraphs.Request(random);
            MiningOptions options = OptionsOf(request) with
            {
                Algorithm = random.Next(4) == 0 ? MiningAlgorithm.Gaston : MiningAlgorithm.Auto,
                MaximumResult = random.Next(4) == 0 ? 3 : 0,
                Top = random.Next(8) == 0 ? 4 : null,
            };
            var expected = new List<Structure>();
            StructureFinder.Find(GraphReader.Read(shares.Select(DataInput.FromGraph)), options, expected.Add);

            Assert.Equal(InOrder(expected), InOrder(Find(Machines([.. shares.Select(ShardOf)]), options)));
        }
    }

    [Fact]
    public void A_machine_that_runs_out_of_memory_while_proposing_is_asked_for_counts_instead()
    {
        // Path join holds all that it finds.
        MiningOptions options = AtLeast("2") with { Algorithm = MiningAlgorithm.PathJoin, MaximumMemory = 1 };
        string[] patterns = ["a(-[x]- b, -[x]- c)", "a(-[x]- b, -[x]- c, -[x]- d)"];
        var (run, whole) = (new RecordedRun(), PatternGraph.Of(patterns));
        var limit = Assert.Throws<GraphMiningException>(() => StructureFinder.Find(whole, options, _ => { }));

        var found = Find(Machines(Machine("one", patterns[0]), Machine("two", patterns[1])), options, run.Context);

        Assert.Equal("MemoryLimit", limit.ErrorId);
        Assert.Equal(["a(-[x]- b) 2 2", "a(-[x]- b, -[x]- c) 2 2", "a(-[x]- c) 2 2"], Lines(found));
        Assert.Empty(run.Errors);
        Assert.Contains(run.Verbose, message => message.Contains("one round for each size"));
    }

    [Fact]
    public void Of_very_many_proposals_those_that_hold_a_rare_structure_are_not_counted()
    {
        var run = new RecordedRun();
        string hub = $"a({string.Join(", ", Enumerable.Range(0, 14).Select(i => $"-[x]- b{i}"))})";
        Fleet fleet = Machines(ShardOf(PatternGraph.Of(hub)), ShardOf(PatternGraph.Of("a(-[x]- b0, -[x]- b1)")));
        var activities = new HashSet<string>();
        RunContext context = run.Context with { OnProgress = step => activities.Add(step.Activity), Threads = 1 };

        List<Structure> found = Find(fleet, AtLeast("100%") with { Keep = KeepRule.All }, context);

        Assert.Equal(["a(-[x]- b0) 2 2", "a(-[x]- b0, -[x]- b1) 2 2", "a(-[x]- b1) 2 2"], Lines(found));
        Assert.Contains(run.Verbose, message => message.Contains("16,383 structures"));
        Assert.Equal(
            ["Counting 14 structures", "Counting 1 structure"], activities.Where(text => text.StartsWith('C')));
    }

    [Fact]
    public void No_question_is_larger_than_an_endpoint_takes()
    {
        var random = new Random(4);
        Structure[] structures = [
            .. Enumerable.Range(0, 32).Select(_ => Structure.Parse($"x{random.GetHexString(500_000)}")),
            Structure.Parse("a(-[x]- b)")];
        var server = ShardServer.Open([_folder.Write("one.gspan", "t # 0\nv 0 a\nv 1 b\ne 0 1 x\n")], [], false);
        var sizes = new List<int>();
        var machine = new RemoteShard("one", ReadOptions.Default, (question, cancellation) =>
        {
            sizes.Add(question.Length);
            return server(question, cancellation);
        });

        var counted = FleetSearch.Measure(Machines(machine), structures, null, null, RunContext.Default);

        Assert.Equal([.. new long[32], 1], counted.Select(one => one.Support));
        Assert.True(sizes.Sum() > RemoteShard.MaxQuestionBytes && sizes.Max() <= RemoteShard.MaxQuestionBytes);
    }

    [Fact]
    public void A_structure_that_cannot_be_compared_is_one_error_and_the_others_are_counted()
    {
        var run = new RecordedRun();
        Structure[] structures = [Structure.Parse("a(-[x]- b)"), Structure.Parse("a(b)")];
        Fleet fleet = Machines(ShardOf(PatternGraph.Of("a(b)")));

        var counted = FleetSearch.Measure(fleet, structures, null, null, run.Context);

        Assert.Equal(["a(b) 1 1"], Lines(counted));
        Assert.Equal("UndirectedStructure", Assert.Single(run.Errors).ErrorId);
    }

    [Fact]
    public void Images_add_up_for_each_vertex_before_the_least_is_taken()
    {
        Fleet Stars() => Machines(
            Machine("one", "a(-[x]- b, -[x]- b, -[x]- b)"), Machine("two", "b(-[x]- a, -[x]- a, -[x]- a)"));

        var found = Find(Stars(), AtLeast("4") with { SupportMeasure = SupportMeasure.MinimumImage });
        var counted = FleetSearch.Measure(Stars(), [Structure.Parse("b(-[x]- a)")], null, null, RunContext.Default);

        Assert.Equal(["a(-[x]- b) 4 2"], Lines(found));
        Assert.Equal(["a(-[x]- b) 4 2"], Lines(counted));
    }

    [Fact]
    public void A_structure_can_be_closed_overall_and_on_no_machine()
    {
        Fleet fleet = Machines(Machine("one", "a(-[x]- b, -[x]- c)"), Machine("two", "a(-[x]- b, -[x]- d)"));
        Assert.Equal(["a(-[x]- b) 2 2"], Lines(Find(fleet, AtLeast("100%") with { Keep = KeepRule.Closed })));
    }

    [Fact]
    public void A_machine_that_cannot_reach_its_share_of_the_threshold_gives_no_warning()
    {
        var run = new RecordedRun();
        Fleet fleet = Machines(Machine("one", "a(-[x]- b, -[x]- c, -[x]- d)"), Machine("two", "a(-[x]- a)"));

        Find(fleet, AtLeast("3") with { SupportMeasure = SupportMeasure.VertexDisjoint }, run.Context);

        Assert.Empty(run.Warnings);
    }

    [Fact]
    public void A_search_for_lone_vertices_costs_no_machine()
    {
        Fleet fleet = Machines(Machine("one", "a(-[x]- b)"), Machine("two", "a(-[x]- c)"));
        Assert.Equal(["a 2 2"], Lines(Find(fleet, AtLeast("100%") with { MaximumEdges = 0 })));
    }

    [Fact]
    public void A_path_that_the_session_could_not_resolve_is_not_looked_for_in_the_process_folder()
    {
        var run = new RecordedRun();
        var machine = new RemoteShard("one", ReadOptions.Default, ShardServer.Open(["."], [], recurse: false));

        Assert.Equal(0, Machines(machine).Summarize(level: null, run.Context)!.DocumentCount);
        Assert.Equal("PathNotFound", Assert.Single(run.Errors).ErrorId);
    }

    [Fact]
    public void Making_candidates_can_be_cancelled_even_while_all_are_pruned()
    {
        StructureGraph edge = CanonicalForm.Of(PatternParser.Parse("a(-[x]- b)"));
        var request = new MiningRequest(1, SupportMeasure.MinimumImage) { MaximumEdges = 1 };
        var levels = new CandidateLevels(edge.Alphabet, request, new CancellationToken(canceled: true));
        Assert.Throws<OperationCanceledException>(() => levels.After([edge]).ToList());
    }

    [Fact]
    public void A_count_whose_budget_ran_out_on_a_machine_is_not_called_an_estimate()
    {
        var (run, graph) = (new RecordedRun(), PatternGraph.Of("a(b)"));
        var summary = GraphSummary.FromGraph(graph).StandingAlone(run.Context);
        var request = new MiningRequest(1, SupportMeasure.EdgeDisjoint);
        var found = new MinedStructure(PatternGraph.In(graph, "a(b)"), new(1, 1, IsExact: false));

        StructureFinder.Filter(summary, AtLeast("1"), request, _ => { }, run.Context, _ => [found]);

        Assert.StartsWith("The work budget", Assert.Single(run.Warnings));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    public void A_machine_that_fails_in_any_round_is_one_error_and_is_left_out_whole(int answers)
    {
        var run = new RecordedRun();
        var fleet = new Fleet(
            [
                Machine("one", "a(-[x]- b, -[x]- c)"),
                Machine("bad", "a(-[x]- b)", answer => answers-- > 0 ? answer : [1, 2, 3]),
                Machine("two", "a(-[x]- b, -[x]- c)"),
            ],
            mayLoseShards: true);

        List<Structure> found = Find(fleet, AtLeast("100%") with { Keep = KeepRule.Closed }, run.Context);

        Assert.Equal(["a(-[x]- b, -[x]- c) 2 2"], Lines(found));
        Assert.Equal("bad", Assert.Single(run.Errors).Path);
        Assert.EndsWith("covers one, two.", run.Errors.Single().Message);
    }

    [Fact]
    public void An_answer_that_is_mutated_costs_at_most_its_own_machine()
    {
        var random = new Random(2);
        int refusals = 0;
        for (int round = 0; round < 150; round++)
        {
            (int spared, var run) = (round % 3, new RecordedRun());
            Fleet fleet = Machines(
                Machine("good", "a(-[x]- b)"),
                Machine("bad", "a(-[x]- b, -[y]- c)", answer => spared-- == 0 ? Mutated(answer) : answer));
            Find(fleet, AtLeast("1"), run.Context);
            Assert.Equal("good", fleet.Shards[0].Name);
            Assert.All(run.Errors, error => Assert.Equal("bad", error.Path));
            refusals += run.Errors.Count;
        }

        Assert.InRange(refusals, 75, 150);

        byte[] Mutated(byte[] answer)
        {
            var plain = new MemoryStream();
            new GZipStream(new MemoryStream(answer), CompressionMode.Decompress).CopyTo(plain);
            plain.GetBuffer()[random.Next((int)plain.Length)] = (byte)"9-\"[x"[random.Next(5)];
            var packed = new MemoryStream();
            using (var zip = new GZipStream(packed, CompressionMode.Compress))
            {
                plain.WriteTo(zip);
            }

            return packed.ToArray();
        }
    }

    [Fact]
    public void An_answer_that_unpacks_to_too_much_is_refused()
    {
        byte[] huge = Envelope.Pack(_ => { }, stream => stream.Write(new byte[257 << 20]));
        var error = Assert.Throws<GraphMiningException>(() => Envelope.Unpack(huge, "bad", (_, _) => 0));
        Assert.Contains("256 MB", error.Message);
    }

    [Fact]
    public void Files_that_change_between_rounds_cost_their_machine()
    {
        var run = new RecordedRun();
        IShard changing = Machine("changing", "a(-[x]- b)", answer =>
        {
            File.AppendAllText(_folder.PathOf("1.gspan"), "t # 9\nv 0 a\n");
            return answer;
        });
        MiningOptions options = AtLeast("1") with { SupportMeasure = SupportMeasure.Document };
        Assert.Empty(Find(Machines(changing), options, run.Context));
        Assert.Equal("FilesChanged", Assert.Single(run.Errors).ErrorId);
    }

    [Fact]
    public void A_machine_reads_with_the_options_of_the_caller()
    {
        var server = ShardServer.Open([_folder.Write("a.xml", "<all><r><b/><c/></r><r><b/></r></all>")], [], false);
        var machine = new RemoteShard("one", new() { RecordElement = ["r"], ExcludeLabel = ["c"] }, server);
        Assert.Equal(["r(b) 2 2"], Lines(Find(Machines(machine), AtLeast("1"))));
    }

    [Fact]
    public void A_machine_says_how_many_of_its_errors_it_left_out()
    {
        var run = new RecordedRun();
        string[] missing = [.. Enumerable.Range(0, 1003).Select(i => _folder.PathOf($"{i}.xml"))];
        var machine = new RemoteShard("one", ReadOptions.Default, ShardServer.Open(missing, [], recurse: false));

        Machines(machine).Summarize(level: null, run.Context);

        Assert.Equal(1001, run.Errors.Count);
        Assert.EndsWith(" 3 more are not shown.", run.Errors.Last().Message);
    }

    [Fact]
    public void Mining_by_instances_is_refused()
    {
        MiningOptions options = AtLeast("1") with { SupportMeasure = SupportMeasure.Instance };
        var error = Assert.Throws<GraphMiningException>(() => Find(Machines(Machine("one", "a(-[x]- b)")), options));
        Assert.Equal("NoExactAnswer", error.ErrorId);
    }

    private static MiningOptions AtLeast(string support) => new() { MinimumSupport = SupportThreshold.Parse(support) };

    private static MiningOptions OptionsOf(MiningRequest request) => new()
    {
        MinimumSupport = SupportThreshold.FromCount(request.MinimumSupport),
        SupportMeasure = request.Measure,
        Keep = request.Keep,
        MaximumRepeat = request.MaximumRepeat,
        MinimumEdges = 0,
        MaximumEdges = request.MaximumEdges,
        Shape = request.Shape,
    };

    private static Fleet Machines(params IShard[] machines) => new(machines, mayLoseShards: true);

    private static LocalShard ShardOf(DataGraph graph) => new([DataInput.FromGraph(graph)], ReadOptions.Default, null);

    private static string[] InOrder(IEnumerable<Structure> structures) =>
        [.. structures.Select(one => $"{one.Pattern} {one.Support} {one.Documents}")];

    private static string[] Lines(IEnumerable<Structure> structures) =>
        [.. InOrder(structures).Order(StringComparer.Ordinal)];

    private static List<Structure> Find(Fleet fleet, MiningOptions options, RunContext? context = null)
    {
        var found = new List<Structure>();
        FleetSearch.Find(fleet, options, found.Add, context ?? RunContext.Default);
        return found;
    }

    // A machine with one graph, reached through real messages.
    private RemoteShard Machine(string name, string pattern, Func<byte[], byte[]>? tamper = null)
    {
        string path = _folder.PathOf($"{++_files}.gspan");
        GraphWriter.Write(PatternGraph.Of(pattern), path, OutputFormat.GSpan);
        var server = ShardServer.Open([path], [], recurse: false);
        return new(name, ReadOptions.Default, async (question, cancellation) =>
        {
            byte[] answer = await server(question, cancellation).ConfigureAwait(false);
            return tamper?.Invoke(answer) ?? answer;
        });
    }
}
