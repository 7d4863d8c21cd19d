using System.Diagnostics;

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

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_replacement_that_fails_for_a_moment_is_tried_again(bool hasDeletedTarget)
    {
        using var folder = new TempFolder();
        (string path, int failures) = (folder.Write("out.txt", "old"), 0);

        AtomicFile.Write(path, stream => stream.Write("new"u8), (draft, target) =>
        {
            if (failures++ == 0)
            {
                File.Delete(hasDeletedTarget ? target : folder.PathOf("nothing"));
                throw new IOException("In use.");
            }

            File.Move(draft, target, overwrite: true);
        });

        Assert.Equal("new", File.ReadAllText(Assert.Single(Directory.GetFiles(folder.Path), file => file == path)));
    }

    [Fact]
    public void The_new_file_is_kept_and_named_when_the_old_one_is_gone()
    {
        using var folder = new TempFolder();
        string path = folder.Write("out.txt", "old");

        var error = Assert.Throws<GraphMiningException>(
            () => AtomicFile.Write(path, stream => stream.Write("new"u8), (_, target) =>
            {
                File.Delete(target);
                Directory.CreateDirectory(target);
                throw new IOException("Unable to move the replacement.");
            }));

        string kept = Assert.Single(Directory.GetFiles(folder.Path));
        Assert.Equal("new", File.ReadAllText(kept));
        Assert.Contains(kept, error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_path_that_no_file_can_have_is_an_error() => Assert.Equal(
        "InvalidPath", Assert.Throws<GraphMiningException>(() => AtomicFile.Write("a\0b", _ => { })).ErrorId);

    [Fact]
    public void A_missing_folder_is_an_error_that_names_the_file()
    {
        using var folder = new TempFolder();
        string path = folder.PathOf("absent/out.txt");
        Assert.Equal(path, Assert.Throws<GraphMiningException>(() => AtomicFile.Write(path, _ => { })).Path);
    }

    [Fact]
    public void A_pipe_is_refused_and_stays_a_pipe()
    {
        if (OperatingSystem.IsWindows())
        {
            return;
        }

        using var folder = new TempFolder();
        (string pipe, string link) = (folder.PathOf("pipe"), folder.PathOf("link"));
        Run("mkfifo", pipe);
        File.CreateSymbolicLink(link, pipe);
        Assert.All([pipe, link], path => Assert.Equal(
            "NotAPlainFile", Assert.Throws<GraphMiningException>(() => AtomicFile.Write(path, _ => { })).ErrorId));
        Assert.True(UnixFile.Find(pipe)!.IsPipeOrDevice);
    }

    [Fact]
    public void A_replaced_file_keeps_its_owner_and_mode()
    {
        if (OperatingSystem.IsWindows())
        {
            return;
        }

        using var folder = new TempFolder();
        string path = folder.Write("out.txt", "old");
        const UnixFileMode Mode = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.GroupWrite;
        File.SetUnixFileMode(path, Mode);
        (uint, uint) owner = Environment.IsPrivilegedProcess ? (1234, 5678) : UnixFile.Find(path)!.Owner;
        Run("chown", $"{owner.Item1}:{owner.Item2}", path);

        AtomicFile.WriteText(path, writer => writer.Write("new"));

        Assert.Equal(
            ("new", owner, Mode), (File.ReadAllText(path), UnixFile.Find(path)!.Owner, File.GetUnixFileMode(path)));
    }

    private static void Run(string program, params string[] arguments)
    {
        using var process = Process.Start(program, arguments);
        process.WaitForExit();
        Assert.Equal(0, process.ExitCode);
    }
}
