using System.Collections.Concurrent;
using GraphMining.Formats;
using GraphMining.Mining;
using GraphMining.Schemas;
using GraphMining.Structures;

namespace GraphMining.Distribution;

internal enum Question
{
    Summary,
    Schema,
    Proposal,
    Counts,
}

/// <summary>Answers a <see cref="RemotePart"/>'s questions on the machine that has the files, for one call.</summary>
internal sealed class PartServer
{
    public const int MostReports = 1000;

    private readonly DataInput[] _inputs;
    private FilePart? _part;

    private PartServer(DataInput[] inputs) => _inputs = inputs;

    /// <summary>
    /// The session's script calls this by reflection. It deals only in framework types, so that PowerShell caches
    /// none of ours and the assembly can be unloaded.
    /// </summary>
    /// <param name="named">Paths that were named; a missing or unsupported one is an error.</param>
    /// <param name="matched">Paths that a wildcard found, which may be of any format.</param>
    /// <param name="recurse">Whether to read subfolders.</param>
    public static Func<byte[], CancellationToken, Task<byte[]>> Open(string[] named, string[] matched, bool recurse)
    {
        var server = new PartServer([.. named.Select(path => Input(path, false)), .. matched.Select(path => Input(path, true))]);
        return (question, cancellation) => Task.Run(() => server.Answer(question, cancellation), cancellation);

        DataInput Input(string path, bool isListed) =>
            Directory.Exists(path) ? DataInput.FromFolder(path, recurse)
            : File.Exists(path) ? new FileInput(path) { IsListed = isListed }
            : new FailedInput(GraphMiningException.At("PathNotFound", ErrorKind.NotFound, path, "no file or folder has this path."));
    }

    private static IEnumerable<T> Capped<T>(ConcurrentQueue<T> reports, Func<string, T> rest) => reports.Count <= MostReports
        ? reports
        : [.. reports.Take(MostReports), rest($"{Wording.Number(reports.Count - MostReports)} more are not shown.")];

    private byte[] Answer(byte[] message, CancellationToken cancellation)
    {
        var (errors, warnings) = (new ConcurrentQueue<GraphMiningException>(), new ConcurrentQueue<string>());
        var context = new RunContext { Cancellation = cancellation, OnError = errors.Enqueue, OnWarning = warnings.Enqueue };
        try
        {
            Reply reply = Envelope.Unpack(message, "The caller", (question, _) => Serve(question, context));
            return Envelope.Pack(
                json =>
                {
                    json.List("errors", Capped(errors, text => new("MoreErrors", ErrorKind.LimitExceeded, text)), json.Write);
                    reply.Members(json.Texts("warnings", Capped(warnings, text => text)));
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
        _part ??= new FilePart(_inputs, question.ReadOptions(), keepsGraph: true);
        switch (question["question"].Choice<Question>())
        {
            case Question.Summary:
                var summary = _part.Summarize(question["level"].Number(least: -1) is >= 0 and long level ? (int)level : null, context).Result;
                return new(_ => { }, stream => summary.Save(stream, context));
            case Question.Schema:
                var options = new SchemaOptions { IncludeExample = question["includeExample"].Flag(), MapPath = question["mapPath"].Texts() };
                DocumentSchema schema = _part.InferSchema(options, context).Result;
                return new(_ => { }, schema.Save);
            case Question.Proposal:
                Proposal proposal = _part.Propose(question.Request(), question["algorithm"].Choice<MiningAlgorithm>(), context).Result;
                return new(json =>
                {
                    json.Write(proposal.Totals);
                    if (proposal.Patterns is not null)
                    {
                        json.Texts("patterns", proposal.Patterns);
                    }
                });
            default:
                Counting counting = _part.Count(
                    [.. question["patterns"].Texts().Select(Structure.Parse)], question["measure"].Choice<SupportMeasure>(), context).Result;
                return new(json => json.Write(counting.Totals).List("counts", counting.Counts, json.Write));
        }
    }

    private sealed record Reply(Action<StableJsonWriter> Members, Action<Stream>? Attachment = null);
}
