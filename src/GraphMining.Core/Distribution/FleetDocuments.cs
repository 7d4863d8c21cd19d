using GraphMining.Values;

namespace GraphMining.Distribution;

/// <summary>
/// The documents of many machines, in the order of the machines' names. The first round adds up their key counts. Each
/// pass is then one round, in which every machine is sent the same keys.
/// </summary>
internal sealed class FleetDocuments : DocumentSource
{
    /// <summary>No answer could name more documents than this.</summary>
    private const int MaxDocuments = Envelope.MaxBytes / 16;

    private readonly Fleet _fleet;
    private readonly Dictionary<IShard, DocumentRange> _ranges = [];
    private IEnumerable<string> _unmatched;

    private FleetDocuments(
        Fleet fleet, IEnumerable<Census> machines, LabelPath top, ValueOptions options, RunContext context)
        : base(options, context)
    {
        (_fleet, Top, _unmatched) = (fleet, top, options.IgnorePath);
        foreach (Census census in machines.OrderBy(census => census.Shard.Machine, StringComparer.Ordinal))
        {
            _ranges.Add(census.Shard, new DocumentRange(census.Shard.Machine, Count, census.Documents));
            KeyCounts.Add(census.KeyCounts);
            Count = census.Documents <= int.MaxValue - Count
                ? Count + census.Documents
                : throw GraphMiningException.BadRequest("TooManyDocuments", "The machines have too many documents.");
        }
    }

    public override LabelPath Top { get; }

    public override int Count { get; }

    public override KeyCounts KeyCounts { get; } = new();

    public override IEnumerable<string> UnmatchedIgnorePaths => _unmatched;

    /// <summary>
    /// Passes the documents of the fleet's machines to the work. If a machine is lost, the work is run again without
    /// it. Returns null if none is left.
    /// </summary>
    public static T? Use<T>(Fleet fleet, ValueOptions options, RunContext context, Func<DocumentSource, T> work)
        where T : class
    {
        (LabelPath top, byte[] hashKey) = (new LabelPath(), NewHashKey());
        List<Census> machines = CountKeys(fleet, top, hashKey, options, context);
        FleetDocuments? documents = null;
        return fleet.Repeat(context, () =>
        {
            // The keys of an attempt before this one were chosen with the counts of a machine that is gone.
            documents?.UseKeys([]);
            HashSet<IShard> left = [.. fleet.Shards];
            documents = new(fleet, machines.Where(census => left.Contains(census.Shard)), top, options, context)
            {
                HashKey = hashKey,
            };
            return work(documents);
        });
    }

    /// <summary>Asks the first round. The counts lie under <paramref name="top"/>.</summary>
    public static List<Census> CountKeys(
        Fleet fleet, LabelPath top, byte[] hashKey, ValueOptions options, RunContext context)
    {
        if (options.ShowSecret)
        {
            throw GraphMiningException.BadRequest(
                "SecretsStayOnMachine",
                "-ShowSecret cannot be used with -Session, because secrets never leave their machine. "
                + "To see one, run the command on that machine.");
        }

        return fleet.Ask("Counting keys", shard => Ask((RemoteShard)shard), context);

        Task<Census> Ask(RemoteShard shard) => shard.Ask(
            Question.KeyCounts,
            json => json.Name("noKey").Value(options.NoKey).Texts("ignorePath", options.IgnorePath)
                .Name("hashKey").Value(Convert.ToBase64String(hashKey)),
            answer => new Census(shard, (int)answer["documents"].Number(0, MaxDocuments), answer.KeyCounts(top)),
            context);
    }

    protected override IEnumerable<TResult> RunInParts<TResult>(DocumentPass<TResult> pass)
    {
        var answers = _fleet.Round(pass.Activity, shard => Ask((RemoteShard)shard, _ranges[shard]), Context);
        _unmatched = [.. _unmatched.Where(path => answers.TrueForAll(answer => answer.Unmatched.Contains(path)))];
        return answers.OrderBy(answer => answer.First).Select(answer => answer.Result);

        Task<(int First, TResult Result, string[] Unmatched)> Ask(RemoteShard shard, DocumentRange range) => shard.Ask(
            Question.Pass,
            json =>
            {
                json.Name("machine").Value(shard.Machine).Name("first").Value(range.First).Write(Keys);
                pass.WriteQuestion(json.Name("pass").Value(pass.GetType().Name).Name("asks").BeginObject(), range);
                json.End();
            },
            answer => (range.First, pass.ReadResult(answer["result"], range), answer["unmatched"].Texts()),
            Context);
    }

    /// <summary>A machine's answer in the first round.</summary>
    internal sealed record Census(RemoteShard Shard, int Documents, KeyCounts KeyCounts);
}
