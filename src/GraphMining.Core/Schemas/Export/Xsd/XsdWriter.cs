using System.Xml.Linq;
using static GraphMining.Schemas.XsdDocument;

namespace GraphMining.Schemas;

/// <summary>
/// Writes XML Schema 1.0, with a global element for each root and a named type for each content. All other elements are
/// local, so that one name can have different types in different places. An XSD file can declare only names of its own
/// namespace, so a child or attribute from another namespace is declared in a group in that namespace's file.
/// </summary>
internal sealed class XsdWriter
{
    private readonly Dictionary<Content, XsdType> _types;
    private readonly Dictionary<XsdType, ChildConstraints> _constraints;
    private readonly XsdSet _set;
    private readonly CancellationToken _cancellation;

    private XsdWriter(List<XsdType> types, CancellationToken cancellation)
    {
        _cancellation = cancellation;
        _types = types.ToDictionary(type => type.Content);
        _constraints = types.ToDictionary(type => type, type =>
        {
            cancellation.ThrowIfCancellationRequested();
            return new ChildConstraints(type, TypeOf);
        });
        _set = new XsdSet(types.SelectMany(type => type.XsiTypes).Select(name => name.LocalName));
        foreach (XsdType type in types.Where(type => type.IsComplex))
        {
            cancellation.ThrowIfCancellationRequested();
            type.Name = _set.Names.Take($"{type.Field.Name}Type");
        }
    }

    public static List<SchemaFile> Plan(SchemaGraph graph, string path, RunContext context)
    {
        List<XsdType> types = XsdType.AllOf(graph);
        var writer = new XsdWriter(types, context.Cancellation);
        foreach (FieldStats root in graph.Top.SortedFields().OrderByDescending(root => root.Occurs.Total))
        {
            XsdDocument document = writer._set.For(root.Name.Namespace);
            document.Define(writer.Declaration(root, document));
        }

        foreach (XsdType type in types.Where(type => type.IsComplex))
        {
            context.Cancellation.ThrowIfCancellationRequested();
            writer.DefineType(type);
        }

        writer.WarnOfUnenforced(types, context);
        return writer._set.Files(path);
    }

    private XsdType TypeOf(FieldStats element) => _types[element.Content!];

    private void WarnOfUnenforced(List<XsdType> types, RunContext context)
    {
        List<string> paths = [.. types.SelectMany(
            type => _constraints[type].Unenforced, (type, child) => FieldTree.PathOf(type.Field, child.Name))];
        if (paths.Count > 0)
        {
            context.Warn(
                $"The XSD leaves {Wording.Count(paths.Count, "required element")} optional, such as {paths[0]}: "
                + "XSD 1.0 cannot demand so many among siblings that repeat in any order. Test-DocumentSchema does.");
        }
    }

    private void DefineType(XsdType type)
    {
        XsdDocument home = _set.For(type.HomeNamespace);
        XElement definition = home.Define(ComplexType(type.Name!, type));
        XElement[] attributes = [.. type.Attributes.Select(stats => Attribute(stats, type, home))];
        if (type.Elements.Count > 0)
        {
            definition.With(_constraints[type].IsPlain ? PlainModel(type, home) : ChoiceModel(type, home), attributes);
        }
        else
        {
            string text = XsdSimpleTypes.For(type.Field.Stats, home, _set.Names);
            definition.Add(Tag("simpleContent").With(Tag("extension", ("base", text)).With([.. attributes])));
        }

        foreach (XName name in type.XsiTypes.Where(name => name.Namespace != Xs))
        {
            XsdDocument document = _set.For(name.NamespaceName);
            XElement extension = Tag("extension", ("base", document.Refer(home, type.Name!)));
            document.Define(ComplexType(name.LocalName, type))
                .Add(Tag(type.Elements.Count > 0 ? "complexContent" : "simpleContent").With(extension));
        }
    }

    private static XElement ComplexType(string name, XsdType type) =>
        Tag("complexType", ("name", name), ("mixed", type.IsMixed ? "true" : null));

    private XElement PlainModel(XsdType type, XsdDocument home)
    {
        XElement model = Tag(type.Elements.Count == 1 ? "sequence" : "all");
        foreach (FieldStats stats in type.Elements)
        {
            XElement element = Declaration(stats, home);
            element.SetAttributeValue("minOccurs", type.Requires(stats) ? null : "0");
            element.SetAttributeValue("maxOccurs", stats.Occurs.Max > 1 ? "unbounded" : null);
            model.Add(element);
        }

        return model;
    }

    private XElement ChoiceModel(XsdType type, XsdDocument home)
    {
        List<FieldStats> tracked = _constraints[type].Tracked;
        XElement others =
            Tag("choice").With(type.Elements.Except(tracked).Select(stats => Particle(stats, type, home)));
        if (tracked.Count == 0)
        {
            return others.With(new XAttribute("minOccurs", "0"), new XAttribute("maxOccurs", "unbounded"));
        }

        return new TrackingModel(
            tracked.ConvertAll(stats => (GroupOf(stats, type, home), stats.Occurs.Max > 1)),
            others.HasElements ? Group($"{type.Name}.others", others, home, home) : null,
            model => Group($"{type.Name}.rest", model, home, home)).Build();
    }

    private XElement Particle(FieldStats stats, XsdType parent, XsdDocument user) =>
        stats.Name.Namespace is "" || stats.Name.Namespace == user.Namespace
            ? Declaration(stats, user)
            : GroupOf(stats, parent, user);

    private XElement GroupOf(FieldStats stats, XsdType parent, XsdDocument user)
    {
        XsdDocument home = stats.Name.Namespace is "" ? user : _set.For(stats.Name.Namespace);
        return Group($"{parent.Name}.{stats.Name.Local}", Tag("sequence").With(Declaration(stats, home)), home, user);
    }

    /// <summary>
    /// Defines a group in the file <c>home</c>, and returns a reference to it for use in the file <c>user</c>.
    /// </summary>
    private XElement Group(string preferred, XElement body, XsdDocument home, XsdDocument user, string kind = "group")
    {
        string name = _set.Names.Take(preferred);
        home.Define(Tag(kind, ("name", name)).With(body));
        return Tag(kind, ("ref", user.Refer(home, name)));
    }

    private XElement Declaration(FieldStats stats, XsdDocument document)
    {
        _cancellation.ThrowIfCancellationRequested();
        XsdType type = TypeOf(stats);
        string typeName = type.IsOpen ? "xs:anyType"
            : type.IsComplex ? document.Refer(_set.For(type.HomeNamespace), type.Name!)
            : XsdSimpleTypes.For(type.Field.Stats, document, _set.Names);
        return Tag(
            "element", ("name", stats.Name.Local), ("type", typeName),
            ("form", stats.Name.Namespace == document.Namespace ? null : "unqualified"),
            ("nillable", type.IsNillable ? "true" : null))
            .With(_constraints[type].Keys.Select(path => Key(stats, path, document)));
    }

    private XElement Key(FieldStats parent, List<FieldName> path, XsdDocument document)
    {
        IEnumerable<string> steps = path.Select(name => (name.Kind == FieldKind.Attribute ? "@" : "")
            + (name.Namespace is "" ? name.Local : document.Refer(_set.For(name.Namespace), name.Local)));
        return Tag("key", ("name", _set.Names.Take($"{parent.Name.Local}.needs.{path[0].Local}")))
            .With(Tag("selector", ("xpath", ".")), Tag("field", ("xpath", string.Join("/", steps))));
    }

    private XElement Attribute(FieldStats stats, XsdType type, XsdDocument user)
    {
        XsdDocument home = stats.Name.Namespace is "" ? user : _set.For(stats.Name.Namespace);
        XElement attribute = Tag(
            "attribute", ("name", stats.Name.Local), ("type", XsdSimpleTypes.For(stats, home, _set.Names)),
            ("form", stats.Name.Namespace is "" ? null : "qualified"),
            ("use", type.Requires(stats) ? "required" : null));
        return home == user
            ? attribute
            : Group($"{type.Name}.{stats.Name.Local}", attribute, home, user, "attributeGroup");
    }
}
