using System.Runtime.CompilerServices;
using GraphMining.Graphs;

namespace GraphMining.Values;

/// <summary>
/// Selects nodes by paths with wildcards. A <c>*</c> stands for any text, slashes included, and every other character
/// for itself. A path also selects all that lies below it. A step with no key fits an entry with any key, so
/// <c>/a/add</c> selects <c>/a/add[@key='x']</c>. A path with no slash in front may start at any step.
/// </summary>
/// <remarks>
/// The paths are matched together, as one automaton. A state is a position in their joined text, and each node gets the
/// set of states that its path leads to from the set of its parent.
/// </remarks>
internal sealed class PathFilter
{
    private const char EndOfPath = '\0';

    private readonly IReadOnlyList<string> _paths;
    private readonly string _joined;
    private readonly int[] _start;

    /// <summary>For the position of each path's end, whether that path has selected anything.</summary>
    private readonly bool[] _hasMatched;

    public PathFilter(IReadOnlyList<string> paths)
    {
        _paths = paths;
        _joined = string.Concat(paths.Select(path => Normalize(path) + EndOfPath));
        _hasMatched = new bool[_joined.Length];
        var start = new IntList();
        foreach (int state in Enumerable.Range(0, _joined.Length).Where(at => at == 0 || _joined[at - 1] == EndOfPath))
        {
            AddState(start, state);
        }

        _start = start.ToArray();
    }

    public bool IsEmpty => _paths.Count == 0;

    /// <summary>The given paths that have selected no node so far.</summary>
    public IEnumerable<string> Unmatched => _hasMatched.Where((_, at) => _joined[at] == EndOfPath)
        .Zip(_paths, (hasMatched, path) => hasMatched ? null : path).OfType<string>();

    /// <summary>For each node, whether a path selects it. Any thread may call this.</summary>
    [MethodImpl(Jit.Hot)]
    public bool[] Select(KeyedDocument document)
    {
        DocumentTree tree = document.Tree;
        var isSelected = new bool[tree.Count];
        var states = new int[tree.Count][];
        (IntList current, IntList next) = (new IntList(), new IntList());
        for (int node = 0; node < tree.Count; node++)
        {
            int parent = tree[node].Parent;
            int[] before = parent < 0 ? _start : states[parent];
            states[node] = before.Length == 0
                ? before
                : Step(before, tree[node].Path.Step, document.KeyOf(node), current, next);
            isSelected[node] = NoteMatches(states[node]) || (parent >= 0 && isSelected[parent]);
        }

        return isSelected;
    }

    /// <summary>Whether a path selects every node with this label path, whatever their keys.</summary>
    public bool Selects(LabelPath labelPath) => Selects(labelPath.Steps.Select(step => (step.Step, "")));

    /// <summary>Whether a path selects all that these steps lead to. Each step begins with its slash.</summary>
    public bool Selects(IEnumerable<(string Step, string Key)> steps)
    {
        int[] states = _start;
        return !IsEmpty && steps.Any(step => NoteMatches(states = Step(states, step.Step, step.Key, new(), new())));
    }

    /// <summary>
    /// Warns of each path that selected nothing, since a typing error would otherwise look like an answer.
    /// </summary>
    public void WarnOfUnmatched(string parameter, RunContext context) => WarnOfUnmatched(Unmatched, parameter, context);

    public static void WarnOfUnmatched(IEnumerable<string> paths, string parameter, RunContext context)
    {
        foreach (string path in paths)
        {
            context.Warn(
                $"-{parameter} '{path}' matches no path. Paths are case-sensitive, and * stands for any text.");
        }
    }

    private static string Normalize(string path)
    {
        path = PathText.PreferSingleQuotes(path.Replace(EndOfPath, ' '));
        return path is "/" ? "*" : path is ['/' or '*', ..] ? path.TrimEnd('/') : "*/" + path.TrimEnd('/');
    }

    /// <summary>Whether any state is the end of a path. Such a path is recorded as matched.</summary>
    private bool NoteMatches(int[] states)
    {
        bool isMatch = false;
        foreach (int state in states)
        {
            if (_joined[state] == EndOfPath)
            {
                isMatch = _hasMatched[state] = true;
            }
        }

        return isMatch;
    }

    /// <summary>The states after one step, with its key and without. The two lists are scratch space.</summary>
    private int[] Step(int[] before, string step, string key, IntList current, IntList next)
    {
        current.Clear();
        current.AddRange(before);
        Advance(ref current, ref next, step);
        int[] withoutKey = current.ToArray();
        if (key.Length == 0)
        {
            return withoutKey;
        }

        Advance(ref current, ref next, key);
        current.AddRange(withoutKey);
        current.SortDistinct();
        return current.ToArray();
    }

    [MethodImpl(Jit.Hot)]
    private void Advance(ref IntList current, ref IntList next, string text)
    {
        for (int i = 0; i < text.Length && current.Count > 0; i++)
        {
            next.Clear();
            foreach (int state in current.Span)
            {
                if (_joined[state] == '*' || (_joined[state] == text[i] && text[i] != EndOfPath))
                {
                    AddState(next, _joined[state] == '*' ? state : state + 1);
                }
            }

            (current, next) = (next, current);
        }
    }

    /// <summary>Adds a state to a set, and the states after it if it is at a star, which may match no text.</summary>
    private void AddState(IntList states, int state)
    {
        for (; states.Span.IndexOf(state) < 0; state++)
        {
            states.Add(state);
            if (_joined[state] != '*')
            {
                break;
            }
        }
    }
}
