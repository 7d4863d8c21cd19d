using System.Runtime.CompilerServices;
using GraphMining.Graphs;

namespace GraphMining.Formats;

/// <summary>
/// Reads V2000 connection tables, whose fields lie in fixed columns ("CTfile Formats", BIOVIA). An atom is a vertex
/// labelled with its symbol, and a bond is an edge labelled with the number of its type.
/// </summary>
internal sealed class SdfParser(TextInput input)
{
    private const int HeaderLines = 3;
    private const int NumberWidth = 3;
    private const int SymbolColumn = 31;
    private const int FieldsNamed = 8;

    private readonly FieldScanner _scanner = new(input.Text);
    private readonly GraphDraft _draft = new(input);
    private readonly List<string> _fieldNames = [];
    private int _molecules;
    private int _classified;
    private bool _isInMolecule;

    private ReadOnlySpan<char> Line => _scanner.WholeLine;

    public static bool HasCountsAndVersion(ReadOnlySpan<char> line) =>
        line.TrimEnd() is [.., 'V' or 'v', '2' or '3', '0', '0', '0'] && HasCounts(line);

    /// <summary>Reads the file. A bad molecule ends the reading, but those before it are kept.</summary>
    public DataGraph Parse()
    {
        try
        {
            for (bool isAtCounts = SkipHeader(); isAtCounts; isAtCounts = ReadDataFields() || SkipHeader())
            {
                ReadMolecule();
            }
        }
        catch (Exception error) when (FileErrors.EndsInput(error))
        {
            _draft.StopAtFault(error, _scanner.Line, column: 0, _draft.DocumentCount - (_isInMolecule ? 1 : 0));
        }

        if (input.Options.ClassField is { } field && _classified < _molecules)
        {
            string known = _fieldNames.Count == 0 ? "" : $" The fields include {string.Join(", ", _fieldNames)}.";
            input.WarnOnce("class", $"the field {Excerpt.Of(field)} is missing in "
                + $"{Wording.Number(_molecules - _classified)} of {Wording.Count(_molecules, "molecule")}.{known}");
        }

        return _draft.Build(isDirectedWithoutEdges: false);
    }

    private static bool HasCounts(ReadOnlySpan<char> line) => NumberAt(line, 0) >= 0 && NumberAt(line, 1) >= 0;

    /// <summary>Returns the number in a line's first, second or third field, or -1 if there is none.</summary>
    [MethodImpl(Jit.Hot)]
    private static int NumberAt(ReadOnlySpan<char> line, int field) => line.Length < (field + 1) * NumberWidth
        ? -1
        : WholeNumbers.Parse(line.Slice(field * NumberWidth, NumberWidth).Trim());

    /// <summary>Moves to the next molecule's counts line, and returns false if only blank lines are left.</summary>
    private bool SkipHeader()
    {
        int filled = 0;
        for (int passed = 0; _scanner.NextLine(); passed++)
        {
            // Old files give no version, and then only its place shows which line has the counts.
            if (HasCountsAndVersion(Line) || (passed == HeaderLines && HasCounts(Line)))
            {
                return true;
            }

            if (!_scanner.Rest.IsEmpty && ++filled > HeaderLines)
            {
                throw Error($"expected the counts of a molecule's atoms and bonds, but found {Excerpt.Of(Line)}.");
            }
        }

        return filled == 0 ? false : throw Error("the file ends before the counts of a molecule's atoms and bonds.");
    }

    [MethodImpl(Jit.Hot)]
    private void ReadMolecule()
    {
        if (Line.TrimEnd() is [.., '3', '0', '0', '0'])
        {
            throw Error("the molecule is in the V3000 format, and only V2000 is read. Open Babel converts it.");
        }

        (int atoms, int bonds) = (NumberAt(Line, 0), NumberAt(Line, 1));
        _draft.OfferPiece(isDirectedWithoutEdges: false);
        _draft.BeginDocument(Math.Max(1, _scanner.Line - HeaderLines));
        _isInMolecule = true;
        int first = _draft.VertexCount;
        for (int atom = 1; atom <= atoms; atom++)
        {
            _draft.AddVertex(NextSymbol() ?? throw Expected($"atom {atom} of {atoms}"), _scanner.Line);
        }

        for (int bond = 1; bond <= bonds; bond++)
        {
            if (!_scanner.NextLine() || !IsBond())
            {
                throw Expected($"bond {bond} of {bonds}");
            }

            (int source, int target) = (NumberAt(Line, 0), NumberAt(Line, 1));
            if (Math.Min(source, target) < 1 || Math.Max(source, target) > atoms)
            {
                throw Error($"the bond joins atoms {source} and {target}, but the molecule has atoms 1 to {atoms}.");
            }

            string type = Line.Slice(2 * NumberWidth, NumberWidth).Trim().ToString();
            _draft.AddEdge(first + source - 1, first + target - 1, type, isDirected: false);
        }

        if (_scanner.NextLine() && (IsBond() || IsAtom()))
        {
            throw Error($"the molecule has more than the {atoms} atoms and {bonds} bonds that its counts line gives.");
        }

        (_isInMolecule, _molecules) = (false, _molecules + 1);
    }

    private bool IsBond() => HasCounts(Line) && NumberAt(Line, 2) >= 0;

    private bool IsAtom() => Line.Length > SymbolColumn && Line[..10].IndexOf('.') >= 0 && Line[0] is not ('>' or 'M')
        && FieldScanner.IsBlank(Line[SymbolColumn - 1]);

    private string? NextSymbol()
    {
        ReadOnlySpan<char> rest = _scanner.NextLine() && IsAtom() ? Line[SymbolColumn..] : [];
        ReadOnlySpan<char> symbol = rest[..Math.Min(rest.Length, NumberWidth)].Trim();
        return symbol.IsEmpty ? null : symbol.ToString();
    }

    /// <summary>
    /// Reads from the current line to the end of the record. It returns true if it meets another molecule's counts
    /// first, as it does in molfiles that were joined without <c>$$$$</c>.
    /// </summary>
    private bool ReadDataFields()
    {
        bool isAtClass = false;
        do
        {
            if (Line is ['$', '$', '$', '$', ..] || HasCountsAndVersion(Line))
            {
                return Line[0] != '$';
            }

            if (isAtClass && !_scanner.Rest.IsEmpty && _draft.SetMissingClass(Line.Trim().ToString()))
            {
                _classified++;
            }

            isAtClass = Line is ['>', ..] && input.Options.ClassField is { } wanted && FieldName() == wanted;
        }
        while (_scanner.NextLine());
        return false;
    }

    /// <summary>Returns the name in a line such as <c>&gt; 25 &lt;ACTIVITY&gt;</c>.</summary>
    private string FieldName()
    {
        ReadOnlySpan<char> rest = Line[(Line.IndexOf('<') + 1)..];
        string name = rest[..Math.Max(0, rest.LastIndexOf('>'))].ToString();
        if (_fieldNames.Count < FieldsNamed && !_fieldNames.Contains(Excerpt.Of(name)))
        {
            _fieldNames.Add(Excerpt.Of(name));
        }

        return name;
    }

    private GraphMiningException Expected(string what) =>
        Error($"expected {what}, but {(Line.IsEmpty ? "there is no more" : "found " + Excerpt.Of(Line))}.");

    private GraphMiningException Error(string cause) => input.Error("BadMolecule", cause, _scanner.Line);
}
