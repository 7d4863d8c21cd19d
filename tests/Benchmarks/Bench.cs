using System.Diagnostics;

namespace GraphMining.Benchmarks;

/// <summary>Marks a public static method that <c>./build.sh bench NAME</c> runs.</summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class BenchmarkAttribute(string name) : Attribute
{
    public string Name => name;
}

/// <summary>Timing, and the Markdown tables that benchmarks print.</summary>
internal static class Bench
{
    public static double Seconds(Action work)
    {
        GC.Collect();
        long start = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    /// <summary>Each contender's best time. They take turns, so that a busy machine slows all of them alike.</summary>
    public static double[] Race(int rounds, params Action[] contenders)
    {
        double[] best = [.. contenders.Select(_ => double.MaxValue)];
        for (int round = 0; round < rounds; round++)
        {
            for (int i = 0; i < best.Length; i++)
            {
                best[i] = Math.Min(best[i], Seconds(contenders[i]));
            }
        }

        return best;
    }

    /// <summary>A peer's program, from its environment variable; null, and a line that says so, without it.</summary>
    public static string? Peer(string variable)
    {
        string? path = Environment.GetEnvironmentVariable(variable);
        if (string.IsNullOrEmpty(path))
        {
            Console.WriteLine($"{variable} is not set, so that peer is not timed.\n");
            return null;
        }

        return path;
    }

    /// <summary>Runs a program to its end and returns what it printed.</summary>
    public static string Run(string program, params string[] arguments)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using var process = Process.Start(start)!;
        Task<string> errors = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0
            ? output
            : throw new InvalidOperationException($"{program} failed: {output}{errors.Result}");
    }

    /// <summary>Runs a script in a new PowerShell that has imported the module, and returns what it printed.</summary>
    public static string PowerShell(string script) => Run(
        Path.Combine(Checkout.Root, ".tools", "pwsh", "pwsh"), "-NoProfile", "-Command",
        $"Import-Module '{Path.Combine(Checkout.Root, "module", "GraphMining")}'; {script}");

    /// <summary>A folder of generated input, filled once and kept for later runs.</summary>
    public static string Corpus(string name, Action<string> fill)
    {
        string folder = Path.Combine(Path.GetTempPath(), "graphmining-corpora", name);
        if (!Directory.Exists(folder))
        {
            string draft = Directory.CreateDirectory($"{folder}.{Environment.ProcessId}").FullName;
            fill(draft);
            Directory.Move(draft, folder);
        }

        return folder;
    }

    /// <summary>The most that survives a collection while the work runs, beyond what was there before.</summary>
    public static long PeakBytes(Action work)
    {
        long before = GC.GetTotalMemory(forceFullCollection: true);
        long peak = before;
        for (var running = Task.Run(work); !running.Wait(millisecondsTimeout: 20);)
        {
            GC.Collect();
            peak = Math.Max(peak, GC.GetGCMemoryInfo(GCKind.FullBlocking).PromotedBytes);
        }

        return peak - before;
    }

    public static void Header(params string[] columns)
    {
        Row(columns);
        Row([.. columns.Select(_ => "---")]);
    }

    public static void Row(params object?[] cells) =>
        Console.WriteLine($"| {string.Join(" | ", cells.Select(Cell))} |");

    private static string Cell(object? value) => value switch
    {
        null => "",
        int or long => $"{value:N0}",
        double number => Math.Abs(number) >= 100 ? $"{number:N0}" : $"{number:G3}",
        _ => $"{value}",
    };
}
