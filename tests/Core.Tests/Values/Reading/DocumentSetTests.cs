using GraphMining.Formats;
using GraphMining.Values;

namespace GraphMining.Tests.Values;

public sealed class DocumentSetTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly List<GraphMiningException> _errors = [];

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(0, 1)]
    [InlineData(0, 4)]
    [InlineData(5_000, 4)]
    [InlineData(1 << 30, 4)]
    public void Documents_come_in_the_order_of_their_names_whether_kept_or_read_again(int cacheBytes, int threads)
    {
        const int Records = 20_000;
        List<DataInput> inputs = [.. Enumerable.Range(10, 30).Reverse().Select(i => Write($"{i}.xml", $"<a>{i}</a>"))];
        inputs.Add(Write("20.jsonl", string.Join("\n", Enumerable.Range(0, Records).Select(i => $"{{\"n\": {i}}}"))));
        inputs.Add(Write("broken.xml", "<a>"));
        Assert.Equal(
            Enumerable.Range(10, 10).Concat(Enumerable.Range(0, Records)).Concat(Enumerable.Range(20, 20)).Select(i => $"{i}"),
            LastValues(Read(inputs, cacheBytes, threads)));
        Assert.Single(_errors);
    }

    [Fact]
    public void A_file_that_is_lost_between_two_readings_is_an_error()
    {
        DocumentSet documents = Read([Write("a.xml", "<a>1</a>"), Write("b.xml", "<a>2</a>")], cacheBytes: 0, threads: 2);
        Write("a.xml", "<a>");
        Assert.Equal(["2"], LastValues(documents));
        Assert.Equal("FileChanged", Assert.Single(_errors).ErrorId);
    }

    private static List<string> LastValues(DocumentSet documents)
    {
        List<string> values = [];
        documents.Select("Testing", document => document.Shown(document.Tree.Count - 1), values.Add);
        return values;
    }

    private DocumentSet Read(List<DataInput> inputs, int cacheBytes, int threads) =>
        new(inputs, new ValueOptions(), new RunContext { Threads = threads, OnError = _errors.Add }, cacheBytes: cacheBytes);

    private DataInput Write(string name, string text) => DataInput.FromFile(_folder.Write(name, text));
}
