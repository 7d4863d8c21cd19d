namespace GraphMining.Tests.Formats;

internal static class Molecules
{
    public const string Water = "water\n\n\n  3  2  0  0  0  0  0  0  0  0999 V2000\n"
        + "    0.0000    0.0000    0.0000 O   0  0\n"
        + "    0.9572    0.0000    0.0000 H   0  0\n"
        + "   -0.2400    0.9266    0.0000 H   0  0\n"
        + "  1  2  1  0\n  1  3  1  0\nM  END\n";

    public const string Salt = "\n\n\n  2  0\n    0.0000    0.0000    0.0000 Na\n    1.0000    0.0000    0.0000 Cl\n"
        + "M  CHG  2   1   1   2  -1\nM  END\n";
}
