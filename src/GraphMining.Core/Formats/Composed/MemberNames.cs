using System.Runtime.CompilerServices;
using GraphMining.Graphs;

namespace GraphMining.Formats;

/// <summary>
/// Remembers the names of members from one file to the next. It is quicker than the vocabulary, whose keys have three
/// parts.
/// </summary>
internal sealed class MemberNames
{
    private Dictionary<string, TreeName> _names = [];
    private Vocabulary? _vocabulary;

    [MethodImpl(Jit.Hot)]
    public TreeName Of(string key, Vocabulary vocabulary)
    {
        if (vocabulary != _vocabulary)
        {
            (_names, _vocabulary) = ([], vocabulary);
        }

        if (!_names.TryGetValue(key, out TreeName? name))
        {
            _names.Add(key, name = vocabulary.NameOf(NodeKind.Member, key));
        }

        return name;
    }
}
