using GraphMining.Formats;
using GraphMining.Schemas;
using static GraphMining.Tests.Formats.Reading;

namespace GraphMining.Tests.Formats;

public class WipedFileTests
{
    [Theory]
    [InlineData("web.config", "", 1)]
    [InlineData("web.config", "\0", 700)]
    [InlineData("web.CONFIG", "\0", 70_000)]
    [InlineData("app.csproj", " \r\n", 3)]
    [InlineData("app.resx", "\uFEFF", 1)]
    [InlineData("a.json", "\0", 9)]
    [InlineData("a.xml", "\0", 9)]
    [InlineData("a.siteconf", "\0", 9)]
    public void A_wiped_document_among_good_ones_is_an_error_and_an_invalid_row(string name, string filler, int times)
    {
        using var folder = new TempFolder();
        DataInput good = DataInput.FromFile(folder.Write("good.siteconf", "<a/>"));
        string wiped = folder.Write(name, Utf8(Repeat(filler, times)));
        folder.Write("notes.txt", "");
        folder.Write("run.lock", "");

        Reading read = ReadPath(folder.Path);
        GraphMiningException error = Assert.Single(read.Errors);
        Assert.Equal(("a", "EmptyInput", wiped), (read.Trees, error.ErrorId, error.Path));
        Assert.Contains("Passed over 2 files", Assert.Single(read.Warnings));

        var rows = DocumentSchema.Infer([good])
            .Test([DataInput.FromPath(folder.Path)], null, new RecordedRun().Context);
        Assert.Equal(name, Assert.Single(rows, row => !row.IsValid).Document);
    }
}
