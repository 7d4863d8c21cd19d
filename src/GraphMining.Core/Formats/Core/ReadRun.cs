using System.Collections.Concurrent;

namespace GraphMining.Formats;

/// <summary>
/// The state that the workers of one read share. It reports progress, and delivers each <see cref="InputReport"/> once
/// those of all earlier inputs have been delivered.
/// </summary>
internal sealed class ReadRun(LabelRules rules, RunContext context, int inputCount)
{
    private const int NamedExamples = 3;

    private readonly Dictionary<int, InputReport> _waiting = [];
    private readonly List<string> _examples = [];
    private readonly ConcurrentDictionary<string, bool> _documentExtensions = [];
    private readonly List<(InputOrigin Origin, Action Fail)> _blankFiles = [];
    private int _completed;
    private int _nextToReport;
    private int _passedOver;
    private long _bytes;

    public LabelRules Rules => rules;

    public RunContext Context => context;

    /// <summary>Whether there are enough threads to give every input a second one.</summary>
    public bool HasSpareThreads => inputCount <= context.Threads / 2;

    public void AddBytes(int count)
    {
        long total = Interlocked.Add(ref _bytes, count);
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

    public void CountPassedOver(InputOrigin origin)
    {
        context.Verbose($"{origin.Place}: passed over, since it is in no supported format.");
        if (_passedOver++ < NamedExamples)
        {
            _examples.Add(origin.Name);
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
            (_documentExtensions.ContainsKey(origin.Extension) ? fail : () => CountPassedOver(origin))();
        }

        if (_passedOver > 0)
        {
            string more = _passedOver > NamedExamples ? " and more. -Verbose names all." : ".";
            context.Warn($"Passed over {Wording.Count(_passedOver, "file")} of no supported format: "
                + string.Join(", ", _examples) + more);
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
        Hold(() => run.Context.Error(error));
    }

    public void Warn(string message) => Hold(() => run.Context.Warn(message));

    public void Verbose(string message) => Hold(() => run.Context.Verbose(message));

    /// <param name="origin">A listed file in no supported format.</param>
    /// <param name="ifWiped">For a blank file, the error to report if it turns out to be a wiped document.</param>
    public void PassOver(InputOrigin origin, GraphMiningException? ifWiped = null) => Hold(ifWiped is null
        ? () => run.CountPassedOver(origin)
        : () => run.HoldBlank(origin, () =>
        {
            sink.InputFailed(index, origin, ifWiped);
            run.Context.Error(ifWiped);
        }));

    public void Deliver() => _messages?.ForEach(deliver => deliver());

    private void Hold(Action message) => (_messages ??= []).Add(message);
}
