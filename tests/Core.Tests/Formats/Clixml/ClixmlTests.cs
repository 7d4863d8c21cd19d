using GraphMining.Formats;

namespace GraphMining.Tests.Formats;

/// <summary>Module.Tests reads what Export-Clixml really writes. These are the rarer forms, and the faults.</summary>
public class ClixmlTests
{
    [Theory]
    [InlineData("<S> a_x000A__x005F_x0041_</S><C>97</C><Nil/><B>true</B><Db>-INF</Db><D>1.50</D>",
        """ " a\n_x0041_" "a" null true -Infinity 1.50 """)]
    [InlineData("<Obj><Props><S N='a_x0020_b'/></Props><MS><MS N='set'><I32 N='c'>1</I32></MS></MS></Obj>",
        """{"a b": "", "set": {"c": 1}}""")]
    [InlineData("<Obj><TN RefId='0'><T>E</T><T>System.Enum</T></TN><ToString>On</ToString><I32>1</I32></Obj>"
        + "<Obj><TNRef RefId='0'/><ToString>Off</ToString><I32>0</I32></Obj>", """ "On" "Off" """)]
    [InlineData("<Obj><DCT><En><S N='Key'>b</S><Nil N='Value'/></En><En><Obj N='Key'><ToString>a</ToString><MS>"
        + "<Nil N='x'/></MS></Obj><Obj N='Value'><LST/></Obj></En></DCT></Obj>", """{"a": [], "b": null}""")]
    [InlineData("<Obj><IE><I32>1</I32></IE><Props><I32 N='Count'>1</I32></Props></Obj>",
        """{"Count": 1, "value": [1]}""")]
    [InlineData("<Obj RefId='0'><MS><Ref N='me' RefId='0'/></MS></Obj><Ref RefId='0'/>", """{"me": {}} {"me": {}}""")]
    public void Clixml_gives_the_events_of_its_json(string objects, string json) => Assert.Equal(
        EventText.Of(DataInput.FromText(json), InputFormat.Json),
        EventText.Of(DataInput.FromText($"<Objs>{objects}</Objs>"), InputFormat.Clixml));

    [Theory]
    [InlineData("\n<a/>", "the root of CLIXML is Objs")]
    [InlineData("<Objs>\n<Ref RefId='1'/></Objs>", "names no object")]
    [InlineData("<Objs><Obj RefId='1'/></Objs><Objs>\n<Ref RefId='1'/></Objs>", "1 whole record")]
    [InlineData("<Objs>\n<I32>x</I32></Objs>", "not a value of the type I32")]
    [InlineData("<Objs>\n<What/></Objs>", "not an element")]
    [InlineData("<Objs><Obj><MS>\n<S/></MS></Obj></Objs>", "has no name")]
    [InlineData("<Objs><Obj><DCT>\n<En/></DCT></Obj></Objs>", "needs a Key and a Value")]
    [InlineData("<Objs>\n<Obj>", "not closed")]
    public void A_fault_is_a_located_error(string text, string cause) =>
        GraphText.AssertFault(text, line: 2, cause, InputFormat.Clixml);

    [Fact]
    public void References_that_swell_are_refused()
    {
        var levels = Enumerable.Range(0, 70)
            .Select(i => $"<Obj RefId='{i + 1}'><LST><Ref RefId='{i}'/><Ref RefId='{i}'/></LST></Obj>");
        string text = $"<Objs><Obj><LST><Obj RefId='0'/>{string.Concat(levels)}</LST></Obj></Objs>";
        GraphText.AssertFault(text, line: 1, "references expand to more than", InputFormat.Clixml);
    }
}
