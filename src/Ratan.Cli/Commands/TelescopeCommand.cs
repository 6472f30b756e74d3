using Ratan.Cli.Flags;
using Ratan.Cli.Shell;
using Ratan.Effects.Files;
using Ratan.Effects.Formats;
using Ratan.Pure;
using Ratan.Pure.Antenna;

namespace Ratan.Cli.Commands;

/// <summary><c>ratan telescope</c>.</summary>
internal static class TelescopeCommand
{
    private static readonly Outputs Out = new("The telescope, to edit and give to --telescope", Format.Json);

    public static CommandSpec Spec() => new(
        "telescope",
        "A telescope as JSON, to edit and read back",
        ["ratan telescope ratan600 --out mine.json", "ratan telescope mine.json"],
        [PointingFlags.TelescopeName, PointingFlags.PanelHeight, Out.Flag],
        Run)
    {
        Operands = ("name", "ratan600 (the default), bpr or a JSON file to check"),
    };

    private static Fin<Report> Run(Inputs inputs, Terminal terminal)
    {
        var paths = Out.Read(inputs);
        inputs.Refuse(
            Fault.Unless(
                inputs.Operands.Length == 0 || (inputs.Operands.Length == 1 && !inputs.Has(PointingFlags.TelescopeName)),
                "name one telescope"));
        var telescope = PointingFlags.ReadTelescope(
            inputs,
            inputs.Operands is [var name] ? inputs.Accept(PointingFlags.ParseTelescope(name)).IfNone(Telescope.Ratan600) : null);
        var text = TelescopeFile.ToText(telescope);
        return inputs.Faults
            ?? Outputs.Write(
                paths.Select(path => OutputFile.OfText(path.Path, text + "\n")),
                terminal,
                new(() => text, () => TelescopeFile.ToJson(telescope)));
    }
}
