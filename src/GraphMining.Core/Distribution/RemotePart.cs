using GraphMining.Formats;
using GraphMining.Mining;
using GraphMining.Schemas;
using GraphMining.Structures;
using GraphMining.Summaries;

namespace GraphMining.Distribution;

/// <summary>
/// The files of another machine, where a <see cref="PartServer"/> answers. What comes back is only data: bounded in
/// size, checked against the question, and never run.
/// </summary>
/// <param name="name">What errors call the machine.</param>
/// <param name="reading">How it reads its files.</param>
/// <param name="exchange">Carries a message there and its answer back, or fails with an error that names the machine.</param>
internal sealed class RemotePart(string name, ReadOptions reading, Func<byte[], CancellationToken, Task<byte[]>> exchange) : IPart
{
    private long _bytes;

    public string Name => name;

    /// <summary>The bytes of all messages so far, both ways.</summary>
    public long BytesMoved => _bytes;

    public Task<GraphSummary> Summarize(int? level, RunContext context) => Ask(
        Question.Summary, json => json.Name("level").Value(level ?? -1),
        (_, attachment) => GraphSummary.Load(attachment, name, context), context);

    public Task<DocumentSchema> InferSchema(SchemaOptions options, RunContext context) => Ask(
        Question.Schema, json => json.Name("includeExample").Value(options.IncludeExample).Texts("mapPath", options.MapPath),
        (_, attachment) => DocumentSchema.Load(attachment, name), context);

    public Task<Proposal> Propose(MiningRequest request, MiningAlgorithm algorithm, RunContext context) => Ask(
        Question.Proposal, json => json.Write(request).Name("algorithm").Value(algorithm.ToString()),
        (answer, _) => new Proposal(answer.Totals(), answer.Optional("patterns") is { } patterns ? Patterns(patterns) : null), context);

    public Task<Counting> Count(IReadOnlyList<Structure> structures, SupportMeasure measure, RunContext context) => Ask(
        Question.Counts,
        json => json.Name("measure").Value(measure.ToString()).Texts("patterns", structures.Select(structure => structure.Pattern)),
        (answer, _) =>
        {
            (Totals totals, StoredValue[] counts) = (answer.Totals(), [.. answer["counts"].Items()]);
            return counts.Length == structures.Count
                ? new Counting(totals, [.. counts.Select((count, i) => count.Count(FilePart.TermsOf(structures[i], measure), measure, totals))])
                : throw answer["counts"].Fault("does not match the question");
        },
        context);

    private string[] Patterns(StoredValue list)
    {
        string[] patterns = list.Texts();
        try
        {
            return patterns.Length <= FilePart.MostProposed && patterns.All(pattern => PatternParser.Parse(pattern).EdgeCount > 0)
                ? patterns
                : throw list.Fault("is not what was asked for");
        }
        catch (GraphMiningException error) when (error.Path != name)
        {
            throw list.Fault("holds something that is no pattern");
        }
    }

    private async Task<T> Ask<T>(Question question, Action<StableJsonWriter> write, Func<StoredValue, Stream, T> read, RunContext context)
    {
        byte[] asked = Envelope.Pack(json =>
        {
            json.Name("question").Value(question.ToString()).Write(reading);
            write(json);
        });
        byte[] answered = await exchange(asked, context.Cancellation).ConfigureAwait(false);
        Interlocked.Add(ref _bytes, asked.Length + answered.Length);
        return Envelope.Unpack(answered, name, (answer, attachment) =>
        {
            if (answer.Optional("failure") is { } failure)
            {
                throw failure.Error(name);
            }

            T result = read(answer, attachment);
            List<GraphMiningException> errors = [.. answer["errors"].Items().Take(PartServer.MostReports + 1).Select(error => error.Error(name))];
            foreach (string warning in answer["warnings"].Texts().Take(PartServer.MostReports + 1))
            {
                context.Warn($"{name}: {Wording.Printable(warning)}");
            }

            errors.ForEach(context.Error);
            return result;
        });
    }
}
