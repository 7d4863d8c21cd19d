namespace GraphMining.Formats;

/// <summary>
/// Keeps one read within a share of the free memory. It measures the heap, so it needs no estimate from any parser or
/// sink. Counts cannot be taken out of a sink again, so after an overflow the read starts over with new sinks, and
/// refuses the input that was at fault. If several inputs were open, it first reads on one thread to find that one.
/// </summary>
internal sealed class ReadBudget
{
    /// <summary>A read that has grown the heap by less does not ask how much memory there is.</summary>
    private const long SmallRead = 16 << 20;

    /// <summary>
    /// If the other inputs fill this share of the budget without the refused one, no single input is to blame.
    /// </summary>
    private const double NearlyFull = 0.8;

    private static long _latestLiveBytes;

    private readonly Dictionary<(int Index, string Place), GraphMiningException> _refusals = [];
    private readonly object _gate = new();
    private long _baseline;
    private long _allowance;
    private long _nextCheck = long.MaxValue;
    private double _share;
    private bool _isSpent;
    private bool _canStartOver;
    private bool _isFullWithoutIt;
    private (int Index, string Place) _latestRefused;
    private (int Index, string Place, bool IsCertain)? _overflow;

    /// <summary>Whether the next attempt must read one input at a time.</summary>
    public bool NeedsOneThread { get; private set; }

    /// <summary>Starts an attempt, with the <see cref="TreeSink.MemoryShare"/> of its sinks.</summary>
    public void Begin(double share)
    {
        if (share > 0 && _share == 0)
        {
            // Garbage would raise the baseline, so it is collected if there may be much of it.
            _baseline = GC.GetTotalMemory(forceFullCollection: false);
            bool mayHoldGarbage = _baseline > SmallRead && _baseline - _latestLiveBytes > ProcessMemory.Total / 10;
            (_baseline, _canStartOver) = (mayHoldGarbage ? LiveBytes() : _baseline, true);
        }

        (_share, _isSpent, _overflow) = (share, false, null);
        _nextCheck = share > 0 ? _baseline + Math.Max(SmallRead, _allowance) : long.MaxValue;
    }

    /// <summary>Notes that an input, such as a pipe, cannot be read a second time.</summary>
    public void ForbidStartingOver() => _canStartOver = false;

    /// <exception cref="InsufficientMemoryException">The read holds more than its share.</exception>
    public void Check()
    {
        if (GC.GetTotalMemory(forceFullCollection: false) <= Volatile.Read(ref _nextCheck))
        {
            return;
        }

        lock (_gate)
        {
            _nextCheck = Math.Max(_nextCheck, _baseline + Allowance());
            if (!_isSpent && GC.GetTotalMemory(forceFullCollection: false) > _nextCheck)
            {
                // The next collection waits for some growth, so that a read near its limit does not crawl.
                long live = LiveBytes();
                (_isSpent, _nextCheck) = (live > _baseline + _allowance, live + (_allowance / 4));
            }

            if (_isSpent)
            {
                _nextCheck = 0;
                throw new InsufficientMemoryException();
            }
        }
    }

    /// <summary>Notes the input that was open when memory ran out, and stops the other workers.</summary>
    public void NoteOverflow(int index, string place, bool isOnlyOpenInput)
    {
        lock (_gate)
        {
            _overflow ??= (index, place, isOnlyOpenInput);
            (_isSpent, _nextCheck) = (true, 0);
        }
    }

    /// <summary>Throws the error of an input that an earlier attempt has refused.</summary>
    public void ThrowIfRefused(int index, string place)
    {
        if (_refusals.Count > 0 && _refusals.TryGetValue((index, place), out GraphMiningException? refusal))
        {
            _isFullWithoutIt |= (index, place) == _latestRefused && LiveBytes() - _baseline > NearlyFull * _allowance;
            throw _isFullWithoutIt ? new InsufficientMemoryException() : refusal;
        }
    }

    /// <summary>
    /// Decides how to go on after memory ran out. It throws if reading again cannot help, and returns false if the
    /// cause was no input.
    /// </summary>
    public bool PrepareToStartOver()
    {
        if (_overflow is not var (index, place, isCertain))
        {
            return false;
        }

        string limit = $"{ProcessMemory.Megabytes(ProcessMemory.Total)} of memory that this process has";
        limit = _share > 0 ? $"{ProcessMemory.Megabytes(Allowance())} that it may take of the {limit}" : limit;
        if (_isFullWithoutIt || !_canStartOver)
        {
            throw TooLarge(place, $"reading the input as far as this file needs more than the {limit}.");
        }

        NeedsOneThread |= !isCertain;
        if (isCertain)
        {
            _refusals[_latestRefused = (index, place)] =
                TooLarge(place, $"is left out, because reading it needs more than the {limit}.");
        }

        return true;
    }

    private static GraphMiningException TooLarge(string place, string cause) => GraphMiningException.At(
        "MemoryLimit", ErrorKind.LimitExceeded, place,
        $"{cause} Get-GraphSummary streams files and builds no graph, -RecordElement divides a large document into "
        + "records, and -ExcludeLabel drops parts of it.");

    private static long LiveBytes()
    {
        GC.Collect();
        return _latestLiveBytes = GC.GetTotalMemory(forceFullCollection: false);
    }

    private long Allowance()
    {
        if (_allowance == 0)
        {
            long grown = Math.Max(0, GC.GetTotalMemory(forceFullCollection: false) - _baseline);
            _allowance = Math.Max(SmallRead, (long)(_share * (ProcessMemory.Free + grown)));
        }

        return _allowance;
    }
}
