using GraphMining.Formats;
using GraphMining.Learning;
using static GraphMining.Tests.Learning.Classes.ClassSamples;

namespace GraphMining.Tests.Learning.Classes;

public sealed class StructureModelTests : IDisposable
{
    private static readonly string Fixture =
        Path.Combine(Checkout.Root, "tests", "Core.Tests", "Learning", "Classes", "Models", "model-version-1.json");

    private static readonly DataInput[] Stages = [.. Servers("dev", 4), .. Servers("prod", 6), .. Servers("test", 5)];

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_ring_is_learned_among_random_trees()
    {
        var random = new Random(2);
        string Molecule(bool hasRing) => "t # 0\n"
            + string.Concat(Enumerable.Range(0, 7)
                .Select(vertex => $"v {vertex} {"CCN"[vertex < 3 ? 0 : random.Next(3)]}\n"))
            + string.Concat(Enumerable.Range(1, 6).Select(to => $"e {(to < 3 ? to - 1 : random.Next(to))} {to} 1\n"))
            + (hasRing ? "e 0 2 1\n" : "");
        ClassedData data =
            Read([.. Texts("ring", 20, _ => Molecule(true)), .. Texts("tree", 20, _ => Molecule(false))]);
        var model = StructureModel.Train(data, folds: 4, seed: 0, Quiet);

        Assert.Equal(1, model.Accuracy);
        Assert.True(model.Structures[0].Graph.IsCyclic);
        Assert.Equal(["ring as ring: 20", "tree as tree: 20"], model.Confusion.Select(cell => $"{cell}"));

        DataInput[] unseen = Texts("new", 4, number => Molecule(number < 2));
        Assert.Equal(["ring", "ring", "tree", "tree"], Classify(model, unseen).Select(row => row.Class));
        Assert.Equal(Describe(model, unseen), Describe(ModelFile.Load(Save(model), Quiet), unseen));
    }

    // Among so many random parts, some fit any classes. A model that had seen its test documents would find those.
    [Fact]
    public void Cross_validation_of_random_classes_is_near_chance()
    {
        var random = new Random(4);
        string Noise(int _) => "<r>"
            + string.Concat(Enumerable.Range(0, 400).Where(_ => random.Next(5) == 0).Select(n => $"<p{n}/>")) + "</r>";
        DataInput[] inputs = [.. Texts("a", 40, Noise), .. Texts("b", 40, Noise)];
        var model = StructureModel.Train(Read(inputs), folds: 5, seed: 0, Quiet);

        Assert.InRange(model.Accuracy!.Value, 0.3, 0.68);
        Assert.InRange(
            Classify(model, inputs).Count(row => row.Document.StartsWith(row.Class, StringComparison.Ordinal)), 76, 80);
    }

    [Fact]
    public void Values_that_belong_to_one_entry_are_learned_together()
    {
        static string Rules(string first, string second) =>
            $"<r><e><a>{first}</a><b>x</b></e><e><a>{second}</a><b>y</b></e></r>";
        DataInput[] inputs = [.. Texts("a", 6, _ => Rules("on", "off")), .. Texts("b", 6, _ => Rules("off", "on"))];

        Assert.Equal(1, StructureModel.Train(Read(inputs, new() { NoKey = true }), folds: 3, seed: 0, Quiet).Accuracy);
    }

    [Fact]
    public void One_seed_gives_one_file_on_any_number_of_threads_and_it_holds_no_secret_or_host()
    {
        string Stored(int threads) => File.ReadAllText(
            Save(StructureModel.Train(Read(Stages), folds: 3, seed: 7, new RunContext { Threads = threads })));
        string text = Stored(threads: 1);

        Assert.Equal(text, Stored(threads: 4));
        Assert.Contains("add[@key='Stage'](@value(=prod))", text);
        Assert.DoesNotMatch(@"hunter2|host\d|\*\*\*~", text);
    }

    [Fact]
    public void The_fixture_classifies_with_its_own_keys_and_is_written_back_unchanged()
    {
        StructureModel model = ModelFile.Load(Fixture, Quiet);

        // One entry alone would not show that this kind has a key.
        var lone = DataInput.FromText("<configuration><add key='Stage' value='test' name='x'/></configuration>");
        DocumentClass row = Assert.Single(Classify(model, [lone]));

        Assert.Equal(("test", "configuration(add[@key='Stage'](@value(=test)))"), (row.Class, row.Because[0].Pattern));
        Assert.Equal(0.935, row.Confidence, 1e-3);
        Assert.Equal(File.ReadAllText(Fixture), File.ReadAllText(Save(model)));
    }

    [Theory]
    [InlineData("\"version\": 1", "\"version\": 2", "NewerVersion")]
    [InlineData("\"dev\", \"prod\"", "\"dev\", \"dev\"", "DamagedFile")]
    [InlineData("\"biases\": [", "\"biases\": [0, ", "DamagedFile")]
    [InlineData("\"terms\": [[1, ", "\"terms\": [[", "DamagedFile")]
    [InlineData("\"pattern\": \"", "\"pattern\": \"((", "DamagedFile")]
    [InlineData("[\"@key\"]", "[\"\"]", "DamagedFile")]
    [InlineData("\"actual\": \"dev\"", "\"actual\": \"other\"", "DamagedFile")]
    public void A_damaged_model_is_refused(string before, string after, string errorId)
    {
        string path = _folder.Write("damaged.json", File.ReadAllText(Fixture).Replace(before, after));

        Assert.Equal(errorId, Assert.Throws<GraphMiningException>(() => ModelFile.Load(path, Quiet)).ErrorId);
    }

    [Fact]
    public void A_document_with_no_known_structure_is_called_a_guess()
    {
        var run = new RecordedRun();
        var rows = ModelFile.Load(Fixture, Quiet).Classify([DataInput.FromText("<other/>")], new(), run.Context);

        Assert.Empty(rows[0].Because);
        Assert.Contains("only a guess", Assert.Single(run.Warnings));
    }

    private static DocumentClass[] Classify(StructureModel model, DataInput[] inputs) =>
        model.Classify(inputs, new ReadOptions(), Quiet);

    private static IEnumerable<string> Describe(StructureModel model, DataInput[] inputs) =>
        Classify(model, inputs).Select(row => $"{row} {row.Confidence} {row.Because}");

    private string Save(StructureModel model)
    {
        ModelFile.Save(model, _folder.PathOf("model.json"), Quiet);
        return _folder.PathOf("model.json");
    }
}
