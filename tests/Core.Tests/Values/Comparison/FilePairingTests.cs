using System.IO.Compression;
using GraphMining.Formats;
using GraphMining.Values;

namespace GraphMining.Tests.Values;

public sealed class FilePairingTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly List<GraphMiningException> _errors = [];
    private readonly List<string> _warnings = [];

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("old", 0)]
    [InlineData("old", 1 << 20)]
    [InlineData("old.zip", 0)]
    [InlineData("with-folder.zip", 0)]
    public void Files_are_paired_by_their_relative_names(string reference, int cacheBytes)
    {
        Write("old", ("gone.xml", "<a/>"), ("same.xml", "<a/>"), ("site/web.config", "<a v='1'/>"), ("web.config", "<a v='5'/>"));
        Write("new", ("new.json", "{}"), ("same.xml", "<a></a>"), ("site/web.config", "<a v='2'/>"), ("web.config", "<a v='5'/>"));
        ZipFile.CreateFromDirectory(At("old"), At("old.zip"));
        ZipFile.CreateFromDirectory(At("old"), At("with-folder.zip"), CompressionLevel.Fastest, includeBaseDirectory: true);
        Assert.Equal(["gone.xml Removed /", "new.json Added /", "site/web.config Changed /a/@v"], Compare(reference, "new", cacheBytes));
        Assert.Empty(_errors);
    }

    [Fact]
    public void One_reference_file_is_compared_with_each_file()
    {
        Write("new", ("a.xml", "<a v='1'/>"), ("b.xml", "<a v='2'/>"), ("c.xml", "<a/>"));
        Assert.Equal(["b.xml Changed /a/@v", "c.xml Removed /a/@v"], Compare("new/a.xml", "new"));
    }

    [Theory]
    [InlineData("<a><b></a>")]
    [InlineData("")]
    [InlineData("\0\0\0\0")]
    [InlineData("plain words")]
    public void A_file_that_cannot_be_read_is_an_error_and_no_change(string content)
    {
        Write("old", ("a.settings", "<a/>"), ("b.xml", "<a v='1'/>"));
        Write("new", ("a.settings", content), ("b.xml", "<a v='2'/>"));
        Assert.Equal(["b.xml Changed /a/@v"], Compare("old", "new"));
        Assert.Equal(["b.xml Changed /a/@v"], Compare("new", "old"));
        Assert.Equal([At("new/a.settings"), At("new/a.settings")], _errors.Select(error => error.Path));
    }

    [Theory]
    [InlineData("missing")]
    [InlineData("broken.zip")]
    public void A_side_that_cannot_be_opened_removes_nothing(string side)
    {
        Write("old", ("a.xml", "<a/>"));
        File.WriteAllText(At("broken.zip"), "PK\u0003\u0004 and no more");
        Assert.Empty(Compare("old", side));
        Assert.Empty(Compare(side, "old"));
        Assert.Equal(2, _errors.Count);
    }

    [Fact]
    public void An_empty_folder_removes_every_file()
    {
        Write("old", ("a.xml", "<a/>"));
        Directory.CreateDirectory(At("new"));
        Assert.Equal(["a.xml Removed /"], Compare("old", "new"));
        Assert.Single(_warnings);
    }

    private string At(string name) => _folder.PathOf(name);

    private void Write(string folder, params (string Name, string Text)[] files) =>
        Array.ForEach(files, file => _folder.Write($"{folder}/{file.Name}", file.Text));

    private List<string> Compare(string before, string after, int cacheBytes = 0)
    {
        List<string> rows = [];
        DocumentComparer.Compare(
            [DataInput.FromPath(At(before), recurse: true)], [DataInput.FromPath(At(after), recurse: true)],
            row => rows.Add($"{row.Document} {row.Change} {row.Path}"), new ValueOptions(),
            new RunContext { OnError = _errors.Add, OnWarning = _warnings.Add }, cacheBytes);
        return rows;
    }
}
