using System.Globalization;
using System.Runtime.CompilerServices;

namespace Ratan.Snapshots.Support;

internal static class Setup
{
    // The tool runs with invariant globalization; so must its code inside the test process.
    [ModuleInitializer]
    public static void Initialize()
    {
        CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
        DiffEngine.DiffRunner.Disabled = true;
    }
}
