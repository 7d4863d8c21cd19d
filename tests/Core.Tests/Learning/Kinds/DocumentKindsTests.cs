using GraphMining.Formats;
using GraphMining.Learning;
using GraphMining.Structures;
using static GraphMining.Tests.Values.ValueSamples;

namespace GraphMining.Tests.Learning;

public sealed class DocumentKindsTests
{
    [Fact]
    public void Alternatives_deep_in_a_common_frame_are_kinds()
    {
        var kinds = DocumentKinds.Find(Texts([.. Rules("Process", 9), .. Rules("File", 7), .. Rules("Network", 5)]));

        Assert.Equal(["Process 9", "File 7", "Network 5"], Sizes(kinds));
        Structure sign = kinds[1].Distinctive[0];
        Assert.Equal(("rules(group(File))", 7, 0), (sign.Pattern, sign.Support, sign.AgainstSupport));
    }

    [Fact]
    public void Keys_tell_kinds_apart_where_labels_do_not()
    {
        static string Event(string first, string second) =>
            $"<Event><System/><EventData><Data Name='{first}'>1</Data>"
            + $"<Data Name='{second}'>2</Data></EventData></Event>";
        DataInput[] events = Texts(
            [.. Enumerable.Repeat(Event("Image", "Image2"), 6), .. Enumerable.Repeat(Event("Port", "Port2"), 5)]);

        Assert.Equal([6, 5], DocumentKinds.Find(events).Select(kind => kind.Count));
        Assert.Matches("^Port2?$", DocumentKinds.Find(events)[1].Name);
        Assert.Single(DocumentKinds.Find(events, options: new() { NoKey = true }));
        Assert.Single(DocumentKinds.Find(events, options: new() { IgnorePath = ["EventData"] }));
    }

    [Theory]
    [InlineData(40, 1)]
    [InlineData(500, 6)]
    public void Faults_are_no_kinds_but_a_stranger_is(int sound, int copies)
    {
        const string Text = "<c><log level='1'><file/></log><web><runtime v='4'/><auth/></web><db port='1'/></c>";
        string[] faults =
            [Text.Replace("web>", "wbe>"), Text.Replace("<db port='1'/>", ""), Text.Replace("<auth/>", "<x/>")];

        IEnumerable<string> faulty = faults.SelectMany(fault => Enumerable.Repeat(fault, copies));

        var kinds = DocumentKinds.Find(Texts([.. faulty, .. Enumerable.Repeat(Text, sound), "<p/>"]));

        Assert.Equal([$"c {sound + (3 * copies)}", "p 1"], Sizes(kinds));
        Assert.Equal($"text {(3 * copies) + 1}", kinds[0].Typical);
    }

    [Fact]
    public void A_shared_id_and_name_do_not_make_documents_alike()
    {
        string policy = $"{{\"id\": 1, \"name\": 2, \"properties\": {Members("p", 30)}}}";
        string status = $"{{\"id\": 1, \"name\": 2, \"state\": 3, \"commit\": {Members("c", 30)}}}";

        Assert.Equal(
            [20, 1], DocumentKinds.Find(Texts([.. Enumerable.Repeat(policy, 20), status])).Select(kind => kind.Count));
    }

    [Fact]
    public void Kinds_do_not_depend_on_order_or_threads_and_their_structures_are_counted_exactly()
    {
        var random = new Random(1);
        for (int round = 0; round < 30; round++)
        {
            DataInput[] inputs = Texts([.. Enumerable.Range(0, 40).Select(_ => RandomXml(random, depth: 3))]);
            var kinds = DocumentKinds.Find(inputs, context: new() { Threads = 1 });
            var shuffled = DocumentKinds.Find(inputs.OrderBy(_ => random.Next()), context: new() { Threads = 3 });

            Assert.Equal(kinds.Select(Describe), shuffled.Select(Describe));
            Assert.Equal(inputs.Length, kinds.SelectMany(kind => kind.Documents).Distinct().Count());
            Assert.Distinct(kinds.Select(kind => kind.Name));
            foreach (var (kind, sign) in kinds.SelectMany(kind => kind.Distinctive, ValueTuple.Create))
            {
                Assert.Equal(Holders(sign, [kind]), sign.Support);
                Assert.Equal(Holders(sign, kinds) - sign.Support, sign.AgainstSupport);
            }
        }

        static string Describe(DocumentGroup kind) =>
            $"{kind.Name} {kind.Distinctive} {string.Concat(kind.Documents.Order())}";

        static int Holders(Structure chain, IEnumerable<DocumentGroup> kinds)
        {
            string path = string.Concat(chain.Vertices.Select(vertex => $"/{vertex.Label}")) + "/";
            return Rows(DocumentGroup.InputsOf(kinds))
                .Where(row => $"{row.Path}/".StartsWith(path, StringComparison.Ordinal)).DistinctBy(row => row.Document)
                .Count();
        }
    }

    [Fact]
    public void Among_more_shapes_than_the_sample_holds_even_one_stranger_is_found()
    {
        var random = new Random(2);
        string[] records =
        [
            .. Enumerable.Range(0, 3 * KindFinder.SampleSize)
                .Select(i => $"{{\"kind{i % 3}\": {Members("m", 16, random)}}}"),
            .. Enumerable.Range(0, 5).Select(i => $"{{\"stranger{i}\": 1}}"),
        ];

        var kinds = DocumentKinds.Find(Texts(string.Join('\n', records)));

        Assert.Equal([1000, 1000, 1000, 1, 1, 1, 1, 1], kinds.Select(kind => kind.Count));
        Assert.Equal(["kind0", "kind1", "kind2"], kinds.Take(3).Select(kind => kind.Name).Order());
    }

    [Theory]
    [InlineData(1, null, 1)]
    [InlineData(2, null, 2)]
    [InlineData(5, null, 5)]
    [InlineData(9, null, 7)]
    [InlineData(null, 0.0, 1)]
    [InlineData(null, 0.3, 2)]
    [InlineData(null, 1.0, 7)]
    public void A_count_or_a_similarity_overrides_the_data(int? count, double? similarity, int expected)
    {
        var run = new RecordedRun();

        var kinds = DocumentKinds.Find(
            Texts([.. Rules("Process", 6), .. Rules("File", 6), "{}"]),
            new() { Count = count, Similarity = similarity }, context: run.Context);

        Assert.Equal((expected, 13), (kinds.Count, kinds.Sum(kind => kind.Count)));
        Assert.Equal(count > expected ? 1 : 0, run.Warnings.Count);
    }

    [Theory]
    [InlineData(0, null)]
    [InlineData(2, 0.5)]
    [InlineData(null, 1.5)]
    [InlineData(null, double.NaN)]
    public void Options_that_make_no_sense_are_refused(int? count, double? similarity) => Assert.Equal(
        "InvalidGrouping",
        Assert.Throws<GraphMiningException>(
            () => DocumentKinds.Find(Texts("<a/>"), new() { Count = count, Similarity = similarity })).ErrorId);

    [SkippableFact]
    public void Real_sets_fall_into_their_true_kinds()
    {
        Assert.Single(DocumentKinds.Find([DataInput.FromFolder(SharedData.PathOf("configs", "fleet"))]));
        var sysmon = DocumentKinds.Find([DataInput.FromFolder(SharedData.PathOf("documents", "sysmon"))]);
        Assert.InRange(RandIndex.Adjusted(sysmon), 0.9, 1);
    }

    private static IEnumerable<string> Sizes(IEnumerable<DocumentGroup> kinds) =>
        kinds.Select(kind => $"{kind.Name} {kind.Count}");

    private static IEnumerable<string> Rules(string subject, int count) => Enumerable.Range(0, count).Select(i =>
        $"<rules v='1'><group op='or'><{subject} on='x'><a/>{(i % 3 > 0 ? "<b/>" : "")}{(i % 3 > 1 ? "<c/>" : "")}"
        + $"</{subject}></group></rules>");

    private static string Members(string prefix, int count, Random? half = null) => "{" + string.Join(
        ", ", Enumerable.Range(0, count).Where(_ => half?.Next(2) != 0).Select(i => $"\"{prefix}{i}\": 1")) + "}";

    private static string RandomXml(Random random, int depth)
    {
        char label = "abcd"[random.Next(4)];
        var children = Enumerable.Range(0, random.Next(depth + 1)).Select(_ => RandomXml(random, depth - 1));
        return $"<{label}>{string.Concat(children)}</{label}>";
    }
}
