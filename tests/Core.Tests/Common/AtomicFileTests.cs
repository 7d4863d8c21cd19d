namespace GraphMining.Tests.Common;

public class AtomicFileTests
{
    [Fact]
    public void A_failed_write_leaves_the_old_file_and_nothing_else()
    {
        using var folder = new TempFolder();
        string path = folder.Write("out.txt", "old");

        Assert.Throws<InvalidOperationException>(() => AtomicFile.WriteText(path, writer =>
        {
            writer.Write("half");
            writer.Flush();
            throw new InvalidOperationException();
        }));

        Assert.Equal("old", File.ReadAllText(path));
        Assert.Equal([path], Directory.GetFiles(folder.Path));
    }

    [Fact]
    public void A_whole_write_replaces_the_file()
    {
        using var folder = new TempFolder();
        string path = folder.Write("out.txt", "old");
        AtomicFile.WriteText(path, writer => writer.WriteLine("né"));
        Assert.Equal("né\n"u8.ToArray(), File.ReadAllBytes(path));
    }

    [Fact]
    public void A_missing_folder_is_an_error_that_names_the_file()
    {
        using var folder = new TempFolder();
        string path = folder.PathOf("absent/out.txt");
        Assert.Equal(path, Assert.Throws<GraphMiningException>(() => AtomicFile.Write(path, _ => { })).Path);
    }
}
