using GraphMining.Graphs;

namespace GraphMining.Formats;

/// <summary>
/// Sends the objects of an OEM text as trees, for sinks that read values. A reference is a leaf whose value is the id.
/// A top-level object has no parent to be sent under, so it takes the place of the first bare reference to it. If only
/// labelled references lead to it, it comes last under the root.
/// </summary>
internal sealed class OemTrees(List<OemObject> objects)
{
    private readonly bool[] _isSent = new bool[objects.Count];

    public List<OemObject> Roots { get; } = OemDocuments.Roots(objects);

    public void Send(TextInput input, TreeFeed feed)
    {
        Roots.ForEach(root => _isSent[root.Index] = true);
        foreach (OemObject root in Roots)
        {
            Queue<OemObject> referred = [];
            Stack<(OemObject Owner, int Next)> open = [];
            Open(root, root.Label == OemParser.UnlabelledRoot ? NodeKind.Root : NodeKind.Element);
            while (open.Count > 0)
            {
                input.Cancellation.ThrowIfCancellationRequested();
                (OemObject owner, int next) = open.Pop();
                if (next < owner.Members.Count)
                {
                    open.Push((owner, next + 1));
                    SendMember(owner.Members[next]);
                }
                else if (owner == root && referred.Count > 0)
                {
                    open.Push((owner, next));
                    if (referred.Dequeue() is var target && !_isSent[target.Index])
                    {
                        Open(target, NodeKind.Element);
                    }
                }
                else
                {
                    Close(owner.Value, feed);
                }
            }

            void Open(OemObject item, NodeKind kind)
            {
                _isSent[item.Index] = true;
                open.Push(open.Count < ReadLimits.Nesting ? (item, 0) : throw ReadLimits.TooDeep());
                feed.Enter(feed.Vocabulary.NameOf(kind, item.Label), item.Line, NodeTraits.None);
            }

            void SendMember(OemMember member)
            {
                bool isBare = member.EdgeLabel == StandardLabels.Child;
                bool needsPlace = member.Target.Parent is null && !_isSent[member.Target.Index];
                if (member.IsNested || (isBare && needsPlace))
                {
                    Open(member.Target, NodeKind.Element);
                    return;
                }

                if (needsPlace)
                {
                    referred.Enqueue(member.Target);
                }

                string label = isBare ? member.Target.Label : member.EdgeLabel;
                feed.Enter(feed.Vocabulary.NameOf(NodeKind.Element, label), member.Line, NodeTraits.None);
                Close("&" + member.Target.Id, feed);
            }
        }
    }

    private static void Close(string? value, TreeFeed feed)
    {
        if (value is not null && feed.IsKept)
        {
            feed.Value(value.AsSpan(), ValueKind.Text);
        }

        feed.Leave();
    }
}
