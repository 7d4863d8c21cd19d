using GraphMining.Schemas;
using GraphMining.Structures;
using GraphMining.Summaries;

namespace GraphMining.Distribution;

/// <summary>
/// All the shards of a collection. In a round, the fleet asks every shard the same question and waits for the answers.
/// If a shard fails, it is dropped and the work starts over, so a result is always exact for the shards that remain.
/// </summary>
/// <param name="shards">The shards.</param>
/// <param name="mayLoseShards">True to go on without a shard that fails, as with machines. False to throw its
/// error.</param>
internal sealed class Fleet(IEnumerable<IShard> shards, bool mayLoseShards)
{
    private const int MaxNamed = 20;

    private readonly List<IShard> _shards = [.. shards];
    private readonly Dictionary<IShard, GraphSummary> _summaries = [];
    private readonly List<GraphMiningException> _losses = [];

    /// <summary>The shards that have not failed.</summary>
    public IReadOnlyList<IShard> Shards => _shards;

    /// <summary>The merged summary of all shards, or null if none answers.</summary>
    public GraphSummary? Summarize(int? level, RunContext context) =>
        WithMergedSummary(level, context, summary => summary);

    public DocumentSchema? InferSchema(SchemaOptions options, RunContext context)
    {
        var schemas = Ask("Inferring schemas", shard => shard.InferSchema(options, context), context);
        ReportLosses(context);
        return schemas.Count == 0 ? null : DocumentSchema.Merge(schemas, context);
    }

    /// <summary>
    /// Gets every shard's summary and passes the merged summary to <paramref name="work"/>, which may ask further
    /// rounds. If a shard fails in one of those, the work is run again without it. Returns null if no shard is left.
    /// </summary>
    public T? WithMergedSummary<T>(int? level, RunContext context, Func<GraphSummary, T> work)
        where T : class
    {
        foreach (var (shard, summary) in Ask("Summarizing", SummaryOf, context))
        {
            _summaries[shard] = summary;
        }

        return Repeat(context, () => work(GraphSummary.Merge(_shards.Select(shard => _summaries[shard]), context)));

        async Task<(IShard, GraphSummary)> SummaryOf(IShard shard) =>
            (shard, await shard.Summarize(level, context).ConfigureAwait(false));
    }

    /// <summary>
    /// Runs work until none of its rounds loses a shard, and then reports all losses. Returns null if no shard is left.
    /// </summary>
    public T? Repeat<T>(RunContext context, Func<T> work)
        where T : class
    {
        try
        {
            while (_shards.Count > 0)
            {
                try
                {
                    return work();
                }
                catch (ShardLostException)
                {
                    context.Verbose($"Starting over with the {Wording.Count(_shards.Count, "machine")} left.");
                }
            }

            return null;
        }
        finally
        {
            ReportLosses(context);
        }
    }

    public Totals TotalsOf(IShard shard) => Totals.Of(_summaries[shard]);

    /// <summary>Asks one round from within <see cref="Repeat"/>, which starts over if a shard fails.</summary>
    public List<T> Round<T>(string activity, Func<IShard, Task<T>> question, RunContext context)
    {
        int asked = _shards.Count;
        List<T> answers = Ask(activity, question, context);
        return answers.Count == asked ? answers : throw new ShardLostException();
    }

    /// <summary>
    /// Asks one round from within <see cref="WithMergedSummary"/>. A shard fails if the totals of its answer differ
    /// from those of its summary.
    /// </summary>
    public List<T> Round<T>(string activity, Func<IShard, Task<T>> question, Func<T, Totals> totals, RunContext context)
    {
        return Round(activity, Checked, context);

        async Task<T> Checked(IShard shard)
        {
            T answer = await question(shard).ConfigureAwait(false);
            return totals(answer) == TotalsOf(shard) ? answer : throw Totals.Changed(shard.Name);
        }
    }

    /// <summary>A round that counts each structure in all shards together.</summary>
    public Tally[] Count(IReadOnlyList<Structure> structures, SupportMeasure measure, RunContext context)
    {
        string activity = $"Counting {Wording.Count(structures.Count, "structure")}";
        List<Counting> answers =
            Round(activity, shard => shard.Count(structures, measure, context), answer => answer.Totals, context);
        return [.. structures.Select((_, i) =>
            answers.Select(answer => answer.Counts[i]).Aggregate((sum, count) => sum.Plus(count)).ToTally())];
    }

    /// <summary>Asks a first round, and returns the answers of the shards that do not fail.</summary>
    public List<T> Ask<T>(string activity, Func<IShard, Task<T>> question, RunContext context)
    {
        var answers = new List<T>();
        (IShard Shard, Task<T> Answer)[] asked = [.. _shards.Select(shard => (shard, question(shard)))];
        for (int i = 0; i < asked.Length; i++)
        {
            context.Progress(activity, $"{i} of {asked.Length} have answered", i, asked.Length);
            try
            {
                answers.Add(asked[i].Answer.GetAwaiter().GetResult());
            }
            catch (GraphMiningException error) when (mayLoseShards)
            {
                _shards.Remove(asked[i].Shard);
                _losses.Add(error);
            }
        }

        return answers;
    }

    // Failures are reported at the end, because only then can the error say which shards the result covers.
    private void ReportLosses(RunContext context)
    {
        string names = string.Join(", ", _shards.Take(MaxNamed).Select(shard => shard.Name));
        string others = _shards.Count > MaxNamed ? $" and {Wording.Number(_shards.Count - MaxNamed)} more" : "";
        string covered = _shards.Count == 0
            ? "No machine answered, so there is no result."
            : $"The result leaves it out, and covers {names}{others}.";
        _losses.ForEach(loss => context.Error(loss.WithNote(covered)));
        _losses.Clear();
    }

    private sealed class ShardLostException : Exception;
}
