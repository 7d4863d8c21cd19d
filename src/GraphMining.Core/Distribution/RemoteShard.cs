using GraphMining.Formats;
using GraphMining.Mining;
using GraphMining.Mining.Subdue;
using GraphMining.Schemas;
using GraphMining.Structures;
using GraphMining.Summaries;

namespace GraphMining.Distribution;

/// <summary>
/// A shard on another machine, where a <see cref="ShardServer"/> answers. An answer is not trusted: its size is
/// limited, it is checked against the question, and nothing in it is ever run.
/// </summary>
/// <param name="name">The machine's name, for errors.</param>
/// <param name="reading">How the machine reads its files.</param>
/// <param name="exchange">Sends a message and returns the answer, or throws an error that names the machine.</param>
internal sealed class RemoteShard(
    string name, ReadOptions reading, Func<byte[], CancellationToken, Task<byte[]>> exchange) : IShard
{
    /// <summary>
    /// By default a WinRM endpoint takes no command of over 10 MB, and Base64 makes a message a third longer.
    /// </summary>
    public const int MaxQuestionBytes = 7 << 20;

    private long _bytes;

    public string Name => name;

    /// <summary>What a result's <c>Machine</c> calls it.</summary>
    public string Machine { get => field ?? name; init; }

    /// <summary>If the machine's files have more bytes than this, it reads them in partitions.</summary>
    public long DataBudget { get; init; } = MiningRequest.DefaultMemory;

    /// <summary>Adds the keys that the machine is to put into its labels, if there are any.</summary>
    public Action<StableJsonWriter>? WriteKeys { get; set; }

    /// <summary>The bytes of all messages so far, both ways.</summary>
    public long BytesMoved => _bytes;

    public Task<GraphSummary> Summarize(int? level, RunContext context) => Ask(
        Pack(Question.Summary, json =>
        {
            json.Name("level").Value(level ?? -1);
            WriteKeys?.Invoke(json);
        }),
        (_, attachment) => GraphSummary.Load(attachment, name, context), context);

    public Task<DocumentSchema> InferSchema(SchemaOptions options, RunContext context) => Ask(
        Pack(Question.Schema, json => json.Name("includeExample").Value(options.IncludeExample)
            .Name("noMap").Value(options.NoMap).Texts("mapPath", options.MapPath)),
        (_, attachment) => DocumentSchema.Load(attachment, name), context);

    public Task<Proposal> Propose(MiningRequest request, MiningAlgorithm algorithm, RunContext context) => Ask(
        Pack(Question.Proposal, json => json.Write(request).Name("algorithm").Value(algorithm.ToString())),
        (answer, _) => ReadProposal(answer, fewestEdges: 1), context);

    public Task<Proposal> ProposeCompressing(SubdueOptions options, RunContext context) => Ask(
        Pack(Question.Subdue, json => json.WriteSearch(options)),
        (answer, _) => ReadProposal(answer, fewestEdges: 0), context);

    public Task<Contracting> Contract(
        IReadOnlyList<Structure> structures, CompressionOptions options, RunContext context) => Ask(
        Pack(Question.Contraction, json =>
            json.Write(options).Texts("patterns", structures.Select(one => one.Pattern))),
        (answer, _) => answer.Contracting(structures.Count), context);

    /// <summary>If the structures do not fit in one question, each half of them is asked for on its own.</summary>
    public async Task<Counting> Count(IReadOnlyList<Structure> structures, SupportMeasure measure, RunContext context)
    {
        byte[] asked = Pack(Question.Counts, json => json.Name("measure").Value(measure.ToString())
            .Texts("patterns", structures.Select(one => one.Pattern)));
        if (asked.Length <= MaxQuestionBytes || structures.Count == 1)
        {
            return await Ask(asked, (answer, _) => ReadCounting(answer, structures, measure), context)
                .ConfigureAwait(false);
        }

        int half = structures.Count / 2;
        Counting first = await Count([.. structures.Take(half)], measure, context).ConfigureAwait(false);
        Counting second = await Count([.. structures.Skip(half)], measure, context).ConfigureAwait(false);
        return first.Totals == second.Totals
            ? first with { Counts = [.. first.Counts, .. second.Counts] }
            : throw Totals.Changed(name);
    }

    /// <summary>Asks a question whose members the caller writes, and whose answer it reads and checks.</summary>
    public Task<T> Ask<T>(
        Question question, Action<StableJsonWriter> write, Func<StoredValue, T> read, RunContext context) =>
        Ask(Pack(question, write), (answer, _) => read(answer), context);

    private static Counting ReadCounting(
        StoredValue answer, IReadOnlyList<Structure> structures, SupportMeasure measure)
    {
        Totals totals = answer.Totals();
        StoredValue[] counts = [.. answer["counts"].Items()];
        return counts.Length == structures.Count
            ? new(totals, [.. counts.Zip(structures, (count, structure) => count.Count(structure, measure, totals))])
            : throw answer["counts"].Fault("does not match the question");
    }

    private static Proposal ReadProposal(StoredValue answer, int fewestEdges)
    {
        if (answer.Optional("patterns") is not { } list)
        {
            return new(answer.Totals(), Patterns: null);
        }

        string[] patterns = list.Texts();
        return patterns.Length <= Proposer.MaxProposed && patterns.All(HasEdges)
            ? new(answer.Totals(), patterns)
            : throw list.Fault("is not what was asked for");

        bool HasEdges(string pattern)
        {
            try
            {
                return PatternParser.Parse(pattern).EdgeCount >= fewestEdges;
            }
            catch (GraphMiningException)
            {
                throw list.Fault("holds something that is no pattern");
            }
        }
    }

    private byte[] Pack(Question question, Action<StableJsonWriter> write) => Envelope.Pack(json =>
    {
        json.Name("question").Value(question.ToString()).Name("memory").Value(DataBudget).Write(reading);
        write(json);
    });

    private async Task<T> Ask<T>(byte[] asked, Func<StoredValue, Stream, T> read, RunContext context)
    {
        byte[] answered = await exchange(asked, context.Cancellation).ConfigureAwait(false);
        Interlocked.Add(ref _bytes, asked.Length + answered.Length);
        return Envelope.Unpack(answered, name, (answer, attachment) =>
        {
            T result = answer.Optional("failure") is { } failure ? throw failure.Error(name) : read(answer, attachment);
            PassOnReports(answer, context);
            return result;
        });
    }

    // Every report is checked before any is passed on, so that a damaged answer causes one error and nothing else.
    private void PassOnReports(StoredValue answer, RunContext context)
    {
        const int MaxReports = ShardServer.MaxReports + 1;
        List<GraphMiningException> errors =
            [.. answer["errors"].Items().Take(MaxReports).Select(error => error.Error(name))];
        foreach (string warning in answer["warnings"].Texts().Take(MaxReports))
        {
            context.Warn($"{name}: {Wording.Printable(warning)}");
        }

        errors.ForEach(context.Error);
    }
}
