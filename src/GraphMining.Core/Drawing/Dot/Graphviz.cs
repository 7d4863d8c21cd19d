using System.ComponentModel;
using System.Diagnostics;
using System.Text;

namespace GraphMining.Drawing;

/// <summary>Finds and runs Graphviz's <c>dot</c>.</summary>
internal static class Graphviz
{
    private const string Variable = "GRAPHVIZ_DOT";

    private static readonly string[] ProgramFolders = ["ProgramW6432", "ProgramFiles", "ProgramFiles(x86)"];

    /// <summary>
    /// Returns the program that <c>GRAPHVIZ_DOT</c> names, or else the first <c>dot</c> on the PATH or in the Windows
    /// installer's folder.
    /// </summary>
    public static string Find()
    {
        if (Environment.GetEnvironmentVariable(Variable) is [_, ..] named)
        {
            return File.Exists(named) ? named : throw Missing($"{Variable} names {named}, which does not exist");
        }

        // In a 32-bit PowerShell, ProgramFiles names the x86 folder, so all three variables are tried.
        IEnumerable<string> installed = ProgramFolders.Select(Environment.GetEnvironmentVariable).OfType<string>()
            .Select(folder => Path.Combine(folder, "Graphviz", "bin"));
        string name = FilePaths.IsWindows ? "dot.exe" : "dot";
        return (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator).Concat(installed)
            .Select(folder => folder.Trim('"'))
            .Where(folder => folder.IndexOfAny(Path.GetInvalidPathChars()) < 0 && Path.IsPathRooted(folder))
            .Select(folder => Path.Combine(folder, name))
            .FirstOrDefault(File.Exists) ?? throw Missing("it is not on the PATH");
    }

    public static void Render(string dot, PictureFormat format, Stream output, RunContext context)
    {
        string resolution = format == PictureFormat.Png ? " -Gdpi=144" : "";
        using Process process = Start(Find(), $"-T{format.ToString().ToLowerInvariant()}{resolution}");
        using CancellationTokenRegistration stop = context.Cancellation.Register(() => Stop(process));
        try
        {
            context.Progress("Drawing", "Graphviz is laying out the picture");
            Task<string> errorOutput = process.StandardError.ReadToEndAsync();
            Task writing = Task.Run(() => WriteInput(process, dot));
            process.StandardOutput.BaseStream.CopyTo(output);
            process.WaitForExit();
            writing.Wait();
            context.Cancellation.ThrowIfCancellationRequested();
            CheckExit(process.ExitCode, errorOutput.Result.Trim(), context);
        }
        finally
        {
            Stop(process);
        }
    }

    private static void CheckExit(int exitCode, string errorText, RunContext context)
    {
        if (exitCode != 0)
        {
            throw new GraphMiningException(
                "GraphvizFailed", ErrorKind.WriteError,
                $"Graphviz ended with exit code {exitCode}; an SVG file does not need it. {errorText}");
        }

        if (errorText.Length > 0)
        {
            context.Warn($"Graphviz says: {errorText}");
        }
    }

    private static Process Start(string program, string arguments)
    {
        try
        {
            return Process.Start(new ProcessStartInfo(program, arguments)
            {
                UseShellExecute = false,
                CreateNoWindow = true,
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
                StandardErrorEncoding = Encoding.UTF8,
            })!;
        }
        catch (Win32Exception error)
        {
            throw Missing($"{program} does not start ({error.Message})");
        }
    }

    // The input is written as UTF-8 bytes, because the StandardInput writer would use the console's encoding. On .NET
    // Framework that writer may still send a byte-order mark first, which Graphviz skips if a line break follows it.
    private static void WriteInput(Process process, string dot)
    {
        try
        {
            using Stream input = process.StandardInput.BaseStream;
            byte[] bytes = Encoding.UTF8.GetBytes("\n" + dot);
            input.Write(bytes, 0, bytes.Length);
        }
        catch (IOException)
        {
            // Graphviz exited before it had read everything. Its exit code tells why.
        }
    }

    private static void Stop(Process process)
    {
        try
        {
#if NET
            // A package manager's dot may be a shim, whose child would keep the pipes open.
            process.Kill(entireProcessTree: true);
#else
            process.Kill();
#endif
        }
        catch (Exception error) when (error is InvalidOperationException or Win32Exception or AggregateException)
        {
            // The process has already exited.
        }
    }

    private static GraphMiningException Missing(string cause) => new(
        "GraphvizNotFound", ErrorKind.NotInstalled,
        $"PNG and PDF need Graphviz's dot, and {cause}. Install it with 'winget install Graphviz.Graphviz', "
        + "'brew install graphviz' or 'sudo apt install graphviz', or write an SVG file, which needs nothing.");
}
