using System.IO.Compression;
using GraphMining.Graphs;

namespace GraphMining.Formats;

/// <summary>
/// Opens the inputs of one worker, unpacks archives, and passes each text to a <see cref="ContentReader"/>.
/// </summary>
internal sealed class InputReader
{
    private readonly ReadRun _run;
    private readonly ContentReader _content;

    public InputReader(ReadRun run, TreeSink sink)
    {
        sink.Vocabulary = new Vocabulary(run.Rules, sink.WantsAllValues);
        (_run, Sink, _content) = (run, sink, new ContentReader(sink, run.Rules));
    }

    public TreeSink Sink { get; }

    public void Read(DataInput input, InputReport report)
    {
        (_content.Cuts, _content.Selection) = (input.Cuts, input.Selection);
        switch (input)
        {
            case FileInput file:
                ReadFile(file, report);
                break;
            case MemoryInput memory:
                ReadMemory(memory, report);
                break;
            case GraphInput given:
                ReadGraph(given.Graph, report);
                break;
            case FailedInput failed:
                report.Error(failed.Error);
                break;
        }
    }

    /// <summary>
    /// Reads one file or archive entry and reports its failure, so that the next one can still be read.
    /// </summary>
    private static void Guard(InputOrigin origin, InputReport report, Action read)
    {
        ReadBudget budget = report.Run.Budget;
        try
        {
            budget.ThrowIfRefused(report.Index, origin.Place);
            read();
        }
        catch (OutOfMemoryException)
        {
            budget.NoteOverflow(report.Index, origin.Place, report.Run.IsReadingOneInput);
            throw;
        }
        catch (Exception error) when (FileErrors.EndsInput(error))
        {
            GraphMiningException fault = FileErrors.Describe(error, origin.Place);
            report.Error(fault.Path is null ? fault.In(origin.Place) : fault, origin);
        }
    }

    private void ReadGraph(DataGraph graph, InputReport report)
    {
        try
        {
            _content.Deliver(graph, new SinkInput(report.Index, $"the graph of {graph}", InputFormat.Auto));
        }
        catch (GraphMiningException error)
        {
            report.Error(error);
        }
    }

    private void ReadMemory(MemoryInput memory, InputReport report) => Guard(memory.Origin, report, () =>
    {
        if (memory.Warning is not null)
        {
            report.Warn($"{memory.Origin.Place}: {memory.Warning}");
        }

        if (memory.IsShortened)
        {
            report.Omit(_run.ShortenedObjects, memory.Origin);
        }

        using var bytes = new InputStream(new MemoryStream(memory.Utf8, writable: false), _run);
        _content.Read(bytes, memory.Origin, isUtf8: true, report);
    });

    private void ReadFile(FileInput file, InputReport report)
    {
        var origin = new InputOrigin(file.Name, file.Path)
        {
            Folder = file.Root ?? Path.GetDirectoryName(file.Path),
            Subfolder = file.Subfolder,
            IsListed = file.IsListed,
        };
        Guard(origin, report, () =>
        {
            using Stream stream = file.IsListed && MayBeDevice(file.Path)
                ? Stream.Null
                : InputStream.OpenFile(file.Path);
            if (!stream.CanSeek)
            {
                _run.Budget.ForbidStartingOver();
            }

            ReadPacked(stream, origin, report, budget: null, nesting: 0);
        });
    }

    /// <summary>
    /// Whether a file may be a pipe or a device, which could block for ever when opened. Where the runtime cannot
    /// tell, a length of zero must do. On Windows, folders hold neither.
    /// </summary>
    private static bool MayBeDevice(string path) =>
        !FilePaths.IsWindows && (UnixFile.Find(path)?.IsPipeOrDevice ?? new FileInfo(path).Length == 0);

    private void ReadPacked(Stream stream, InputOrigin origin, InputReport report, UnpackBudget? budget, int nesting)
    {
        using var bytes = new InputStream(stream, _run);
        bool isGzip = bytes.Head is [0x1F, 0x8B, 8, ..];

        // Office files and packages are zip files too. They are unpacked only if the user named them.
        bool isZip = bytes.Head is [(byte)'P', (byte)'K', 3, 4, ..] or [(byte)'P', (byte)'K', 5, 6, ..]
            && (!origin.IsListed || origin.Extension == ".zip");
        if (!isGzip && !isZip)
        {
            _content.Read(bytes, origin, isUtf8: false, report);
            return;
        }

        if (nesting == ReadLimits.ArchiveNesting)
        {
            throw ReadLimits.Exceeded("ArchiveTooDeep", $"archives are nested more than {nesting} deep.");
        }

        budget ??= new UnpackBudget(stream.CanSeek ? stream.Length : int.MaxValue);
        if (isGzip)
        {
            using var unpacked = new GunzippedStream(bytes, budget);
            ReadPacked(unpacked, origin, report, budget, nesting + 1);
        }
        else
        {
            ReadZip(stream.CanSeek ? stream : bytes, origin, report, budget, nesting + 1);
        }
    }

    private void ReadZip(Stream stream, InputOrigin zip, InputReport report, UnpackBudget budget, int nesting)
    {
        // A name that is not flagged as UTF-8 should be in code page 437, but macOS and Linux write UTF-8 anyway.
        var names = new AnsiFallback(TextEncodings.Find("437"));
        using var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true, names.Utf8);
        var entries = EntriesOf(archive).Select(entry => (Entry: entry, Name: entry.FullName.Replace('\\', '/')))
            .Where(named => named.Name is not ([] or [.., '/']))
            .OrderBy(named => named.Name, StringComparer.Ordinal);
        foreach ((ZipArchiveEntry entry, string name) in entries.TakeWhile(_ => !budget.IsSpent))
        {
            // macOS adds a "._" file of attributes beside each file that it packs. It has the same extension but no
            // data.
            int folderLength = name.LastIndexOf('/') + 1;
            if (name.AsSpan(folderLength) is ['.', '_', ..])
            {
                continue;
            }

            var origin = new InputOrigin($"{zip.Name}/{name}", $"{zip.Place}/{name}")
            {
                Archive = archive,
                Unpack = other => new ZipEntryStream(other, budget),
                Subfolder = name[..folderLength],
                IsListed = true,
            };
            Guard(origin, report, () =>
            {
                using var unpacked = new ZipEntryStream(entry, budget);
                ReadPacked(unpacked, origin, report, budget, nesting);
            });
        }
    }

    // .NET Framework throws if the name of an entry is not a valid Windows file name.
    private static List<ZipArchiveEntry> EntriesOf(ZipArchive archive)
    {
        try
        {
            return [.. archive.Entries];
        }
        catch (ArgumentException error)
        {
            throw new InvalidDataException("An entry has a name that only PowerShell 7 can read.", error);
        }
    }
}
