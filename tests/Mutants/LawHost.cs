using System.Globalization;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.Loader;
using Xunit.Abstractions;
using Xunit.Sdk;

namespace Ratan.Mutants;

/// <summary>
/// The child process, which stays warm from one mutant to the next. It writes a line of its laws' names and a line of the
/// mutants that Ratan.Pure's initializers reach. Then it answers each line <c>MUTANT LAW</c> with a verdict and the
/// mutants reached.
/// </summary>
internal static class LawHost
{
    /// <summary>The number that switches no mutant on.</summary>
    public const int NoMutant = -1;

    private const int MostMutants = 1 << 16;

    /// <summary>Serves until the input ends. The initializers run first, with <paramref name="initial"/> on.</summary>
    public static void Serve(string assembly, string folder, int initial)
    {
        var output = Console.Out;
        Console.SetOut(TextWriter.Null);
        var context = AssemblyLoadContext.Default;
        context.Resolving += (_, name) =>
            Path.Combine(folder, $"{name.Name}.dll") is var path && File.Exists(path) ? context.LoadFromAssemblyPath(path) : null;
        var (pure, tests) = (context.LoadFromAssemblyPath(assembly), Assembly.Load("Properties"));
        var (board, reached) = (pure.GetType(Switches.Board)!, new bool[MostMutants]);
        var on = board.GetField(Switches.On)!;
        board.GetField(Switches.Reached)!.SetValue(null, reached);
        on.SetValue(null, initial);

        // Otherwise a static field would keep, for all later mutants, the value that it got under one of them.
        Initialize(pure, initial);
        var atStart = Taken(reached);
        Initialize(tests, initial);
        var laws = Discover(tests);
        output.WriteLine(string.Join('\t', laws.Keys));
        output.WriteLine(atStart);
        while (Console.ReadLine()?.Split(' ', 2) is [var mutant, var name])
        {
            on.SetValue(null, int.Parse(mutant, CultureInfo.InvariantCulture));
            Array.Clear(reached);
            output.WriteLine($"{laws[name].Any(Fails)} {Taken(reached)}");
        }
    }

    private static void Initialize(Assembly assembly, int mutant)
    {
        foreach (var type in assembly.GetTypes().Where(type => mutant == NoMutant && !type.ContainsGenericParameters))
        {
            RuntimeHelpers.RunClassConstructor(type.TypeHandle);
        }
    }

    private static string Taken(bool[] reached) =>
        reached.AsSpan().Contains(true) ? string.Join(' ', Enumerable.Range(0, reached.Length).Where(id => reached[id])) : "";

    private static bool Fails(IXunitTestCase law)
    {
        using var sink = new Sink();
        using var cancellation = new CancellationTokenSource();

        // The only thing that a class of laws asks for is a place for its output.
        var asked = law.TestMethod.TestClass.Class.ToRuntimeType().GetConstructors()[0].GetParameters();
        object[] arguments = [.. asked.Select(_ => (Func<TestOutputHelper>)(() => new()))];
        return law.RunAsync(sink, sink, arguments, new(), cancellation).GetAwaiter().GetResult().Failed > 0;
    }

    private static Dictionary<string, IXunitTestCase[]> Discover(Assembly tests)
    {
        using var sink = new Sink();
        using var framework = new XunitTestFramework(sink);
        framework.GetDiscoverer(Reflector.Wrap(tests)).Find(false, sink, sink);
        sink.Done.Wait();
        return sink.Found.GroupBy(Name).ToDictionary(same => same.Key, same => same.ToArray());
    }

    private static string Name(IXunitTestCase law) =>
        string.Concat(law.DisplayName
            .Replace("Ratan.Properties.", "", StringComparison.Ordinal)
            .Select(c => c is < ' ' or > '~' ? '?' : c));

    /// <summary>What xUnit needs of a runner: default options, and a place for its messages.</summary>
    private sealed class Sink : Xunit.LongLivedMarshalByRefObject, IMessageSink, IMessageBus, ITestFrameworkDiscoveryOptions
    {
        public List<IXunitTestCase> Found { get; } = [];

        public ManualResetEventSlim Done { get; } = new();

        public bool OnMessage(IMessageSinkMessage message)
        {
            if (message is ITestCaseDiscoveryMessage { TestCase: IXunitTestCase law })
            {
                Found.Add(law);
            }
            else if (message is IDiscoveryCompleteMessage)
            {
                Done.Set();
            }

            return true;
        }

        public bool QueueMessage(IMessageSinkMessage message) => true;

        public TValue GetValue<TValue>(string name) => default!;

        public void SetValue<TValue>(string name, TValue value) => throw new NotSupportedException();

        public void Dispose() => Done.Dispose();
    }
}
