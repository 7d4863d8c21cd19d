using GraphMining.Distribution;
using GraphMining.Formats;
using GraphMining.Graphs;
using GraphMining.Mining;
using GraphMining.Structures;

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
            DataGraph[] shares = [.. Enumerable.Range(0, random.Next(2, 4)).Select(_ => RandomGraphs.Graph(random, isDirected, mostEdges: 6))];
            DataGraph whole = GraphReader.Read(shares.Select(DataInput.FromGraph));
            MiningRequest request = RandomGraphs.Request(random);
            var fleet = new Fleet(shares.Select(share => new FilePart([DataInput.FromGraph(share)], ReadOptions.Default, keepsGraph: true)), false);

            Assert.Equal(
                Lines(BruteForceMiner.Mine(whole, request).Select(found => new Structure(found.Structure, request.Measure, found.Tally, whole))),
                Lines(Find(fleet, new()
                {
                    MinimumSupport = SupportThreshold.FromCount(request.MinimumSupport),
                    SupportMeasure = request.Measure,
                    Keep = request.Keep,
                    MaximumRepeat = request.MaximumRepeat,
                    MinimumEdges = 0,
                    MaximumEdges = request.MaximumEdges,
                    Shape = request.Shape,
                })));
        }
    }

    [Fact]
    public void Images_add_up_for_each_vertex_before_the_least_is_taken()
    {
        Fleet Stars() => new([Machine("one", "a(-[x]- b, -[x]- b, -[x]- b)"), Machine("two", "b(-[x]- a, -[x]- a, -[x]- a)")], true);
        var options = new MiningOptions { MinimumSupport = SupportThreshold.FromCount(4), SupportMeasure = SupportMeasure.MinimumImage };

        Assert.Equal(["a(-[x]- b) 4 2"], Lines(Find(Stars(), options)));
        Assert.Equal(["a(-[x]- b) 4 2"], Lines(FleetSearch.Measure(Stars(), [Structure.Parse("b(-[x]- a)")], null, null, RunContext.Default)));
    }

    [Fact]
    public void A_structure_can_be_closed_overall_and_on_no_machine()
    {
        var fleet = new Fleet([Machine("one", "a(-[x]- b, -[x]- c)"), Machine("two", "a(-[x]- b, -[x]- d)")], true);
        Assert.Equal(["a(-[x]- b) 2 2"], Lines(Find(fleet, new() { MinimumSupport = SupportThreshold.Parse("100%"), Keep = KeepRule.Closed })));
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
            mayLoseParts: true);

        List<Structure> found = Find(fleet, new() { MinimumSupport = SupportThreshold.Parse("100%"), Keep = KeepRule.Closed }, run.Context);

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
            var fleet = new Fleet([Machine("good", "a(-[x]- b)"), Machine("bad", "a(-[x]- b, -[y]- c)", answer => spared-- == 0 ? Mutated(answer) : answer)], true);
            Find(fleet, new() { MinimumSupport = SupportThreshold.FromCount(1) }, run.Context);
            Assert.Equal("good", fleet.Parts[0].Name);
            Assert.All(run.Errors, error => Assert.Equal("bad", error.Path));
            refusals += run.Errors.Count;
        }

        Assert.InRange(refusals, 75, 150);

        byte[] Mutated(byte[] answer)
        {
            var plain = new MemoryStream();
            new System.IO.Compression.GZipStream(new MemoryStream(answer), System.IO.Compression.CompressionMode.Decompress).CopyTo(plain);
            plain.GetBuffer()[random.Next((int)plain.Length)] = (byte)"9-\"[x"[random.Next(5)];
            var packed = new MemoryStream();
            using (var zip = new System.IO.Compression.GZipStream(packed, System.IO.Compression.CompressionMode.Compress))
            {
                plain.WriteTo(zip);
            }

            return packed.ToArray();
        }
    }

    [Fact]
    public void An_answer_that_unpacks_to_too_much_is_refused()
    {
        byte[] huge = Envelope.Pack(_ => { }, stream => Enumerable.Range(0, 257).ToList().ForEach(_ => stream.Write(new byte[1 << 20])));
        Assert.Contains("256 MB", Assert.Throws<GraphMiningException>(() => Envelope.Unpack(huge, "bad", (_, _) => 0)).Message);
    }

    [Fact]
    public void Files_that_change_between_rounds_cost_their_machine()
    {
        var run = new RecordedRun();
        IPart changing = Machine("changing", "a(-[x]- b)", answer =>
        {
            File.AppendAllText(_folder.PathOf("1.gspan"), "t # 9\nv 0 a\n");
            return answer;
        });
        Assert.Empty(Find(new Fleet([changing], true), new() { MinimumSupport = SupportThreshold.Parse("1"), SupportMeasure = SupportMeasure.Document }, run.Context));
        Assert.Equal("FilesChanged", Assert.Single(run.Errors).ErrorId);
    }

    [Fact]
    public void Mining_by_instances_is_refused() => Assert.Equal("NoExactAnswer", Assert.Throws<GraphMiningException>(() => Find(
        new Fleet([Machine("one", "a(-[x]- b)")], true),
        new() { MinimumSupport = SupportThreshold.FromCount(1), SupportMeasure = SupportMeasure.Instance })).ErrorId);

    [SkippableFact]
    public void Molecules_larger_than_the_memory_budget_are_mined_in_parts()
    {
        string[] molecules = File.ReadAllText(SharedData.PathOf("graphs", "chemical-340.gspan")).Split("t #")[1..];
        foreach ((int index, string[] some) in molecules.Chunk(10).Index())
        {
            _folder.Write($"{index}.gspan", string.Concat(some.Select(molecule => "t #" + molecule)));
        }

        var (run, found) = (new RecordedRun(), new List<Structure>());
        FleetSearch.Find(
            [DataInput.FromFolder(_folder.Path)], ReadOptions.Default,
            new() { MinimumSupport = SupportThreshold.FromCount(68), MaximumMemory = 140_000 }, found.Add, run.Context);

        Assert.Equal((190, 21_299), (found.Count, found.Sum(one => one.Support)));
        Assert.Contains(run.Verbose, message => message.Contains("in 5 parts"));
    }

    private static string[] Lines(IEnumerable<Structure> structures) =>
        [.. structures.Select(one => $"{one.Pattern} {one.Support} {one.Documents}").Order(StringComparer.Ordinal)];

    private static List<Structure> Find(Fleet fleet, MiningOptions options, RunContext? context = null)
    {
        var found = new List<Structure>();
        FleetSearch.Find(fleet, options, found.Add, context ?? RunContext.Default);
        return found;
    }

    // A machine with one graph, reached through real messages.
    private RemotePart Machine(string name, string pattern, Func<byte[], byte[]>? tamper = null)
    {
        string path = _folder.PathOf($"{++_files}.gspan");
        GraphWriter.Write(PatternGraph.Of(pattern), path, OutputFormat.GSpan);
        var answer = PartServer.Open([path], [], recurse: false);
        return new(name, ReadOptions.Default, async (question, cancellation) => (tamper ?? (same => same))(await answer(question, cancellation).ConfigureAwait(false)));
    }
}
