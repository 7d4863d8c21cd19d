using System.Collections.Concurrent;

namespace GraphMining.Formats;

/// <summary>
/// The state that the workers of one read share. It reports progress, and delivers each <see cref="InputReport"/> once
/// those of all earlier inputs have been delivered.
/// </summary>
/// <param name="rules">The options.</param>
/// <param name="context">Where to report.</param>
/// <param name="inputCount">The number of inputs.</param>
/// <param name="budget">The memory that the read may take.</param>
/// <param name="reportedBefore">The number of inputs whose messages an earlier attempt has delivered.</param>
internal sealed class ReadRun(
    LabelRules rules, RunContext context, int inputCount, ReadBudget budget, int reportedBefore)
{
    /// <summary>The budget is checked after every 256 kB of input.</summary>
    private const int BudgetShift = 18;

    private readonly Dictionary<int, InputReport> _waiting = [];
    private readonly ConcurrentDictionary<string, bool> _documentExtensions = [];
    private readonly List<(InputOrigin Origin, Action Fail)> _blankFiles = [];
    private int _completed;
    private int _nextToReport;
    private long _bytes;

    public LabelRules Rules => rules;

    public RunContext Context => context;

    public ReadBudget Budget => budget;

    public OmissionList Unsupported { get; } = new(
        "file", "Passed over {0} of no supported format", "passed over, since it is in no supported format.");

    public OmissionList WithoutRecords { get; } = new(
        "file", "Nothing was taken from {0} with no record of -RecordElement", "has no record of -RecordElement.");

    public OmissionList ShortenedObjects { get; } = new(
        "object", ".NET objects more than two levels deep stand as their text in {0}", "was followed two levels deep.");

    /// <summary>The number of inputs whose messages have been delivered, by this attempt or an earlier one.</summary>
    public int Reported => Math.Max(reportedBefore, _nextToReport);

    public bool IsReadingOneInput => context.Threads == 1 || Volatile.Read(ref _completed) == inputCount - 1;

    /// <summary>Whether there are enough threads to give every input a second one.</summary>
    public bool HasSpareThreads => inputCount <= context.Threads / 2;

    /// <summary>Where the messages of an input go. They are dropped if they have been delivered before.</summary>
    public RunContext ContextOf(int index) => index < reportedBefore ? context.Quiet : context;

    public void AddBytes(int count)
    {
        long total = Interlocked.Add(ref _bytes, count);
        if (total >> BudgetShift != (total - count) >> BudgetShift)
        {
            budget.Check();
        }

        if (context.OnProgress is not null && total >> 20 != (total - count) >> 20)
        {
            string status = $"{Wording.Number(_completed)} of {Wording.Count(inputCount, "input")}, "
                + $"{Wording.Number(total >> 20)} MB";
            context.Progress("Reading", status, _completed, inputCount > 1 ? inputCount : 0);
        }
    }

    public void Complete(InputReport report)
    {
        lock (_waiting)
        {
            _completed++;
            _waiting.Add(report.Index, report);
            for (; _waiting.TryGetValue(_nextToReport, out InputReport? next); _nextToReport++)
            {
                // Remove it first. If delivering throws, no later call finds it, and so nothing more is reported.
                _waiting.Remove(_nextToReport);
                next.Deliver();
            }
        }
    }

    /// <summary>Notes that a file with this extension holds documents. Notes and logs may well be empty.</summary>
    public void NoteDocumentExtension(string extension)
    {
        if (extension is not ("" or ".txt" or ".log") && !_documentExtensions.ContainsKey(extension))
        {
            _documentExtensions[extension] = true;
        }
    }

    /// <summary>Holds a blank file until the end. It fails if documents with its extension have been read.</summary>
    public void HoldBlank(InputOrigin origin, Action fail) => _blankFiles.Add((origin, fail));

    public void Finish()
    {
        foreach ((InputOrigin origin, Action fail) in _blankFiles)
        {
            if (_documentExtensions.ContainsKey(origin.Extension))
            {
                fail();
            }
            else
            {
                Unsupported.Add(origin.Name, origin.Place, context);
            }
        }

        Unsupported.Warn(context);
        ShortenedObjects.Warn(context);

        // If the names matched nothing anywhere, they get a warning of their own.
        if (rules.Records.Unmatched().Count() < rules.Options.RecordElement.Count)
        {
            WithoutRecords.Warn(context);
        }
    }
}

/// <summary>
/// Collects the errors and warnings of one input. Inputs are read in parallel, so <see cref="ReadRun"/> delivers the
/// messages later, in the order of the inputs.
/// </summary>
internal sealed class InputReport(ReadRun run, int index, TreeSink sink)
{
    private List<Action>? _messages;

    public ReadRun Run => run;

    public int Index => index;

    /// <summary>
    /// Reports the error that ended an input. The origin is null if there was no file or text to read.
    /// </summary>
    public void Error(GraphMiningException error, InputOrigin? origin = null)
    {
        sink.InputFailed(index, origin ?? new InputOrigin(error.Path ?? "input", null), error);
        Hold(() => run.ContextOf(index).Error(error));
    }

    public void Warn(string message) => Hold(() => run.ContextOf(index).Warn(message));

    public void Verbose(string message) => Hold(() => run.ContextOf(index).Verbose(message));

    public void Omit(OmissionList list, InputOrigin origin) =>
        Hold(() => list.Add(origin.Name, origin.Place, run.ContextOf(index)));

    /// <summary>Passes over a blank file, unless it turns out to be a wiped document and gets this error.</summary>
    public void HoldBlank(InputOrigin origin, GraphMiningException ifWiped) => Hold(() => run.HoldBlank(origin, () =>
    {
        sink.InputFailed(index, origin, ifWiped);
        run.Context.Error(ifWiped);
    }));

    public void Deliver() => _messages?.ForEach(deliver => deliver());

    private void Hold(Action message) => (_messages ??= []).Add(message);
}
