using System.Collections.Concurrent;
using GraphMining.Formats;
using GraphMining.Mining;
using GraphMining.Schemas;
using GraphMining.Structures;

namespace GraphMining.Distribution;

/// <summary>
/// What a <see cref="RemoteShard"/> can ask. There is one question for each method of <see cref="IShard"/>, and there
/// are two for <see cref="FleetDocuments"/>.
/// </summary>
internal enum Question
{
    Summary,
    Schema,
    Proposal,
    Counts,
    Subdue,
    Contraction,
    KeyCounts,
    Pass,
}

/// <summary>
/// Runs on the machine that has the files, and answers the questions of a <see cref="RemoteShard"/>. One server lasts
/// for one call of a cmdlet.
/// </summary>
internal sealed class ShardServer
{
    public const int MaxReports = 1000;

    private readonly DataInput[] _inputs;
    private readonly DocumentServer _documents;
    private LocalShard? _shard;

    private ShardServer(DataInput[] inputs) => (_inputs, _documents) = (inputs, new(inputs));

    /// <summary>
    /// Starts a server, and returns the function that answers a message. The session's script calls this by reflection.
    /// The signature has only framework types, so that PowerShell caches none of ours and the assembly can be unloaded.
    /// </summary>
    /// <param name="named">Paths that the user named. A missing or unsupported one is an error.</param>
    /// <param name="matched">Paths that a wildcard found, which may be of any format.</param>
    /// <param name="recurse">Whether to read subfolders.</param>
    public static Func<byte[], CancellationToken, Task<byte[]>> Open(string[] named, string[] matched, bool recurse)
    {
        var server = new ShardServer([
            .. named.Select(path => InputAt(path, isListed: false, recurse)),
            .. matched.Select(path => InputAt(path, isListed: true, recurse))]);
        return (question, cancellation) => Task.Run(() => server.Answer(question, cancellation), cancellation);
    }

    // The script makes every path that it finds absolute. A relative path was therefore not found, and must not be
    // tried in the process's working folder, which differs from the session's location.
    private static DataInput InputAt(string path, bool isListed, bool recurse)
    {
        bool isFolder = Directory.Exists(path);
        if (!(isFolder || File.Exists(path)) || !Path.IsPathRooted(path))
        {
            return new FailedInput(
                GraphMiningException.At("PathNotFound", ErrorKind.NotFound, path, "no file or folder has this path."));
        }

        return isFolder ? DataInput.FromFolder(path, recurse) : new FileInput(path) { IsListed = isListed };
    }

    private static T[] Capped<T>(ConcurrentQueue<T> reports, Func<string, T> rest)
    {
        int more = reports.Count - MaxReports;
        return more <= 0
            ? [.. reports]
            : [.. reports.Take(MaxReports), rest($"{Wording.Number(more)} more are not shown.")];
    }

    private static Reply Summarize(LocalShard shard, StoredValue question, RunContext context)
    {
        int? level = question["level"].Number(least: -1) is >= 0 and long asked ? (int)asked : null;
        var summary = shard.Summarize(level, context).Result;
        return new(_ => { }, stream => summary.Save(stream, context));
    }

    private static Reply InferSchema(LocalShard shard, StoredValue question, RunContext context)
    {
        var options = new SchemaOptions
        {
            IncludeExample = question["includeExample"].Flag(),
            NoMap = question["noMap"].Flag(),
            MapPath = question["mapPath"].Texts(),
        };
        return new(_ => { }, shard.InferSchema(options, context).Result.Save);
    }

    private static Reply Propose(LocalShard shard, StoredValue question, RunContext context)
    {
        MiningAlgorithm algorithm = question["algorithm"].Choice<MiningAlgorithm>();
        return ReplyOf(shard.Propose(question.Request(), algorithm, context).Result);
    }

    private static Reply ReplyOf(Proposal proposal) => proposal.Patterns is null
        ? new(json => json.Write(proposal.Totals))
        : new(json => json.Write(proposal.Totals).Texts("patterns", proposal.Patterns));

    private static Reply Contract(LocalShard shard, StoredValue question, RunContext context)
    {
        Structure[] structures = Array.ConvertAll(question["patterns"].Texts(), Structure.Parse);
        Contracting contracting = shard.Contract(structures, question.CompressionOptions(), context).Result;
        return new(json => json.Write(contracting));
    }

    private static Reply Count(LocalShard shard, StoredValue question, RunContext context)
    {
        Structure[] structures = Array.ConvertAll(question["patterns"].Texts(), Structure.Parse);
        Counting counting = shard.Count(structures, question["measure"].Choice<SupportMeasure>(), context).Result;
        return new(json => json.Write(counting.Totals).Name("counts").Values(counting.Counts, json.Write));
    }

    private byte[] Answer(byte[] message, CancellationToken cancellation)
    {
        var (errors, warnings) = (new ConcurrentQueue<GraphMiningException>(), new ConcurrentQueue<string>());
        var context = new RunContext
        {
            Cancellation = cancellation,
            OnError = errors.Enqueue,
            OnWarning = warnings.Enqueue,
        };
        try
        {
            Reply reply = Envelope.Unpack(message, "The caller", (question, _) => Serve(question, context));
            var shownErrors = Capped(errors, text => new("MoreErrors", ErrorKind.LimitExceeded, text));
            return Envelope.Pack(
                json =>
                {
                    json.Name("errors").Values(shownErrors, json.Write);
                    json.Texts("warnings", Capped(warnings, text => text));
                    reply.Members(json);
                },
                reply.Attachment);
        }
        catch (GraphMiningException failure)
        {
            return Envelope.Pack(json => json.Name("failure").Write(failure));
        }
    }

    private Reply Serve(StoredValue question, RunContext context)
    {
        return question["question"].Choice<Question>() switch
        {
            Question.Summary => Summarize(Shard(), question, context),
            Question.Schema => InferSchema(Shard(), question, context),
            Question.Proposal => Propose(Shard(), question, context),
            Question.Subdue => ReplyOf(Shard().ProposeCompressing(question.SubdueOptions(), context).Result),
            Question.Contraction => Contract(Shard(), question, context),
            Question.KeyCounts => new(_documents.CountKeys(question, context)),
            Question.Pass => new(_documents.RunPass(question, context)),
            _ => Count(Shard(), question, context),
        };

        LocalShard Shard() =>
            _shard ??= ShardFor(FleetKeys.ReadingOf(question), question["memory"].Number(), context.Cancellation);
    }

    private LocalShard ShardFor(ReadOptions reading, long memory, CancellationToken cancellation)
    {
        var search = new FileSearch(_inputs, reading, new RunContext { Cancellation = cancellation });
        return new(_inputs, reading, search.FitsIn(memory) ? null : new(search.Files, reading, memory));
    }

    private sealed record Reply(Action<StableJsonWriter> Members, Action<Stream>? Attachment = null);
}
