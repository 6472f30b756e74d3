using System.Runtime.InteropServices;
using System.Text;
using Ratan.Cli.Shell;

WarmUp.Start(args);
using var interrupt = new CancellationTokenSource();
using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
using var onHangUp = PosixSignalRegistration.Create(PosixSignal.SIGHUP, Stop);
var output = new StreamWriter(Console.OpenStandardOutput(), new UTF8Encoding(false)) { NewLine = "\n" };
using var errors = new StreamWriter(Console.OpenStandardError(), new UTF8Encoding(false)) { NewLine = "\n", AutoFlush = true };
return App.Run(args, new Terminal(output, errors, !Console.IsErrorRedirected, interrupt.Token));

// Cancelling removes any file that is half written, so there is no need to wait for the work to notice.
void Stop(PosixSignalContext signal)
{
    signal.Cancel = true;
    Console.Error.WriteLine("\rratan: interrupted; no file is left half written");
    interrupt.Cancel();
    Environment.Exit(App.Interrupted);
}
