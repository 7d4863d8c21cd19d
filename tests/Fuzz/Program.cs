using System.Diagnostics;
using GraphMining;
using GraphMining.Fuzz;
using SharpFuzz;

// "Fuzz TARGET" serves afl-fuzz. "Fuzz TARGET FILE..." runs those inputs again, and prints the faults.
if (args.Length == 0 || !Targets.ByName.TryGetValue(args[0], out Action<byte[]>? target))
{
    Console.Error.WriteLine($"Name a target: {string.Join(' ', Targets.ByName.Keys)}");
    return 2;
}

if (args.Length == 1)
{
    // The target runs in a child process, so that fuzzing goes on after a hang or a stack overflow.
    Fuzzer.OutOfProcess.Run(stream =>
    {
        using var input = new MemoryStream();
        stream.CopyTo(input);
        Run(input.ToArray());
    });
    return 0;
}

int faults = 0;
foreach (string file in args[1..])
{
    var clock = Stopwatch.StartNew();
    try
    {
        Run(File.ReadAllBytes(file));
    }
    catch (Exception error)
    {
        Console.WriteLine($"{file}: {error}");
        faults++;
    }

    if (clock.Elapsed.TotalSeconds > 2)
    {
        Console.WriteLine($"{file}: took {clock.Elapsed.TotalSeconds:F0} seconds.");
    }
}

return Math.Min(faults, 1);

void Run(byte[] input)
{
    try
    {
        target(input);
    }
    catch (GraphMiningException error)
    {
        Targets.Accept(error);
    }
}
