using System.Xml.Linq;
using static GraphMining.Schemas.XsdDocument;

namespace GraphMining.Schemas;

/// <summary>
/// A deterministic content model for children in any order, of which some must come. Each set of those still due is a
/// group: any number of the others, then one that is due and the group for the rest.
/// </summary>
/// <param name="tracked">The children that must come, each with the way to refer to its declaration.</param>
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
