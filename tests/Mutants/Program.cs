using System.CommandLine;
using System.Globalization;
using Ratan.Mutants;

if (args is ["host", var hosted, var lawsFolder, var initial])
{
    LawHost.Serve(hosted, lawsFolder, int.Parse(initial, CultureInfo.InvariantCulture));
    return 0;
}

var stryker = new Option<FileInfo>("--stryker") { Description = "Stryker's JSON report", Required = true };
var assembly = new Option<FileInfo>("--assembly") { Description = "Stryker's Ratan.Pure.dll", Required = true };
var built = new Option<DirectoryInfo>("--laws") { Description = "The build of tests/Properties", Required = true };
var output = new Option<DirectoryInfo>("--out") { Description = "Where the tables go", Required = true };
var seconds = new Option<double>("--seconds") { Description = "Processor time for one mutant", DefaultValueFactory = _ => 2 };
var only = new Option<string>("--only") { Description = "A pattern for the laws' names", DefaultValueFactory = _ => "" };
var folders = new Argument<string[]>("folders") { Description = "Folders of src/Ratan.Pure; all by default" };
var command = new RootCommand("Runs the laws against Stryker's mutants.")
{
    stryker, assembly, built, output, seconds, only, folders,
};
command.SetAction(Run);
return command.Parse(args).Invoke();

int Run(ParseResult given)
{
    var all = Mutant.Read(given.GetRequiredValue(stryker).FullName).ToLookup(mutant => mutant.Folder);
    var names = all.Select(folder => folder.Key).Order(StringComparer.Ordinal).ToArray();
    var chosen = given.GetValue(folders) is [_, ..] some ? some : names;
    if (chosen.FirstOrDefault(name => !all.Contains(name)) is { } unknown)
    {
        Console.Error.WriteLine($"No folder '{unknown}'. There are: {string.Join(", ", names)}.");
        return 2;
    }

    var (source, laws) = (given.GetRequiredValue(assembly).FullName, given.GetRequiredValue(built).FullName);
    var rewired = Path.ChangeExtension(source, ".rewired.dll");
    Switches.Recording(source, rewired, chosen.SelectMany(name => all[name]));
    var coverage = Coverage.Measure(rewired, laws, new(given.GetRequiredValue(only)));
    Console.WriteLine($"{coverage.Laws.Length} laws pass with no mutant on.\n\n{Report.Head}");
    var total = new List<Outcome>();
    foreach (var name in chosen)
    {
        var table = Path.Combine(given.GetRequiredValue(output).FullName, $"{name}.tsv");
        Switches.Switchable(source, rewired, all[name]);
        var outcomes = new Hunt(rewired, laws, coverage, given.GetValue(seconds), Report.Killers(table)).Run(all[name]);
        Report.Write(table, outcomes);
        Console.WriteLine(Report.Row(name, outcomes));
        total.AddRange(outcomes);
    }

    Console.WriteLine(Report.Row("All", total));
    return 0;
}
