using System.Xml;
using System.Xml.Linq;
using System.Xml.Schema;
using GraphMining.Formats;
using GraphMining.Schemas;
using static GraphMining.Tests.Schemas.Sample;

namespace GraphMining.Tests.Schemas;

public class XsdTests
{
    private const string Xsi = "xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance'";
    private const int Damages = 2;

    public static TheoryData<string> Validators => [".NET", "xmllint"];

    [SkippableTheory]
    [InlineData("policies")]
    [InlineData("test-runs")]
    public void Accepts_realistic_files_and_rejects_damaged_copies(string set)
    {
        string[] files = [.. FilesOf(set)];
        var schema = DocumentSchema.Infer(files.Select(DataInput.FromFile));
        List<Damage> damages = Damage.Choose(files.SelectMany(file => Damage.OfXml(Load(file), schema)), Damages);
        using var xsd = new XsdValidators(schema);
        string[] damaged = xsd.Write(damages.Select(damage => damage.Apply()));

        Assert.Empty(xsd.Warnings);
        Assert.Equal(3, damages.DistinctBy(damage => damage.Kind).Count());
        AssertVerdicts(xsd, ".NET", files, damages, damaged);
        AssertVerdicts(xsd, "xmllint", files, damages, damaged);
    }

    [SkippableTheory]
    [MemberData(nameof(Validators))]
    public void Accepts_generated_documents_and_rejects_damaged_copies(string validator)
    {
        Assert.All(Enumerable.Range(0, 18), seed =>
        {
            List<string> texts = RandomDocuments.Xml(seed, 5);
            DocumentSchema schema = SchemaOf(texts);
            using var xsd = new XsdValidators(schema);

            // A type name that is used in several places has one definition, which is laxer than each place alone.
            bool sharesTypes = schema.Fields.Where(field => field.Name == "@type")
                .GroupBy(field => field.Parent!.Name).Any(places => places.Count() > 1);
            bool isLax = sharesTypes || xsd.Warnings.Count > 0;
            List<Damage> damages = Damage.Choose(texts.SelectMany(text => Damage.OfXml(Parse(text), schema)), 4)
                .FindAll(damage => damage.Kind == SchemaProblemKind.Unexpected || !isLax);
            string[] damaged = xsd.Write(damages.Select(damage => damage.Apply()));
            AssertVerdicts(xsd, validator, xsd.Write(texts), damages, damaged);
        });
    }

    [SkippableTheory]
    [MemberData(nameof(Validators))]
    public void Takes_siblings_in_orders_that_it_never_saw(string validator)
    {
        string[] children = ["<a>1</a>", "<b/>", "<b/>", "<c x='1'/>", "<d><e>1</e></d>", "<f xmlns='urn:f'/>"];
        using var xsd = new XsdValidators(SchemaOf($"<r>{string.Concat(children)}</r>"));
        var random = new Random(1);
        string[] shuffled = xsd.Write(
            Enumerable.Range(0, 20).Select(_ => $"<r>{string.Concat(children.OrderBy(_ => random.Next()))}</r>"));
        string[] lacking =
            xsd.Write(children.Select(child => $"<r>{string.Concat(children.Where(other => other != child))}</r>"));

        Assert.All(xsd.Faults(validator, shuffled), Assert.Null);
        Assert.All(xsd.Faults(validator, lacking), Assert.NotNull);
    }

    [SkippableTheory]
    [InlineData($"<r {Xsi} xmlns:s='{XmlSchema.Namespace}'><v xsi:type='s:int'>1</v><v xsi:type='T'><w/></v></r>")]
    [InlineData($"<r {Xsi}><a xsi:type='rType'>1</a><b xsi:type='rType'><c/></b><d xsi:nil='false'>2</d></r>")]
    [InlineData($"<r {Xsi} xsi:nil='true' xml:lang='en' xml:space='preserve' xsi:noNamespaceSchemaLocation='r.xsd'/>")]
    [InlineData("<!DOCTYPE r [<!ATTLIST r weight CDATA '5'>]><r/>")]
    [InlineData("<r><a> </a><a/><b><![CDATA[]]></b><c>1<!-- c -->2</c></r>")]
    [InlineData("<a xmlns='urn:a'><a xmlns=''><a xmlns='urn:a'><a xmlns=''><a xmlns='urn:a'/></a></a></a></a>")]
    public void Accepts_awkward_documents(string text)
    {
        using var xsd = new XsdValidators(SchemaOf(text));
        AssertVerdicts(xsd, ".NET", xsd.Write([text]), [], []);
        AssertVerdicts(xsd, "xmllint", xsd.Write([text]), [], []);
    }

    [Fact]
    public void Says_what_it_cannot_demand()
    {
        using var xsd = new XsdValidators(SchemaOf("<r><a/><a/><b/><c/><d/><e/><f/><g/></r>"));
        Assert.StartsWith("The XSD leaves 2 required elements optional, such as /r/f:", Assert.Single(xsd.Warnings));
    }

    private static void AssertVerdicts(
        XsdValidators xsd, string validator, string[] whole, List<Damage> damages, string[] damaged)
    {
        string?[] faults = xsd.Faults(validator, [.. whole, .. damaged]);
        Assert.All(faults[..whole.Length], fault => Assert.True(fault is null, fault));
        Assert.All(damages, (damage, i) => Assert.True(
            faults[whole.Length + i] is not null, $"{validator} let through {damage.Kind} at {damage.Path}."));
    }

    private static XElement Parse(string text) => XElement.Parse(text, LoadOptions.PreserveWhitespace);

    private static XElement Load(string file)
    {
        var settings =
            new XmlReaderSettings { DtdProcessing = DtdProcessing.Parse, XmlResolver = XmlResolver.FileSystemResolver };
        using var reader = XmlReader.Create(file, settings);
        return XElement.Load(reader);
    }
}
