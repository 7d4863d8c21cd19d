using System.Globalization;
using System.Reflection;
using GraphMining.Benchmarks;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
var benchmarks = typeof(BenchmarkAttribute).Assembly.GetTypes()
    .SelectMany(type => type.GetMethods(BindingFlags.Public | BindingFlags.Static))
    .Where(method => method.IsDefined(typeof(BenchmarkAttribute)))
    .ToDictionary(method => method.GetCustomAttribute<BenchmarkAttribute>()!.Name);
string[] names = [.. benchmarks.Keys.Order(StringComparer.Ordinal)];
if (args.Except(names).Any())
{
    Console.Error.WriteLine($"The benchmarks are: {string.Join(", ", names)}");
    return 2;
}

foreach (string name in args.Length > 0 ? args : names)
{
    Console.WriteLine($"## {name}\n");
    benchmarks[name].CreateDelegate<Action>()();
    Console.WriteLine();
}

return 0;
