using System.Xml.Linq;
using static GraphMining.Schemas.XsdDocument;

namespace GraphMining.Schemas;

/// <summary>
/// Builds a deterministic content model that accepts children in any order and requires some of them, the tracked ones.
/// It has a group for each set of tracked children that are still missing. Such a group accepts any number of other
/// children, then one of the missing children, and then the group for those that remain.
/// </summary>
/// <param name="tracked">The required children, each with a reference to its declaration.</param>
/// <param name="others">A reference to the choice of all other children, if there are any.</param>
/// <param name="defineGroup">Names a model, and returns a reference to it.</param>
internal sealed class TrackingModel(
    List<(XElement Reference, bool Repeats)> tracked, XElement? others, Func<XElement, XElement> defineGroup)
{
    private readonly Dictionary<int, XElement?> _groups = [];

    public XElement Build() => Model((1 << tracked.Count) - 1);

    private XElement Model(int missing)
    {
        XElement free = Tag("choice", ("minOccurs", "0"), ("maxOccurs", "unbounded")).With(Copy(others));
        XElement next = Tag("choice");
        for (int i = 0; i < tracked.Count; i++)
        {
            if ((missing & (1 << i)) != 0)
            {
                next.Add(Tag("sequence").With(Copy(tracked[i].Reference), Group(missing & ~(1 << i))));
            }
            else if (tracked[i].Repeats)
            {
                free.Add(Copy(tracked[i].Reference));
            }
        }

        return Tag("sequence").With(free.HasElements ? free : null, next.HasElements ? next : null);
    }

    private XElement? Group(int missing)
    {
        if (!_groups.TryGetValue(missing, out XElement? reference))
        {
            XElement model = Model(missing);
            _groups.Add(missing, reference = model.HasElements ? defineGroup(model) : null);
        }

        return Copy(reference);
    }

    private static XElement? Copy(XElement? element) => element is null ? null : new XElement(element);
}
