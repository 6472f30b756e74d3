using Ratan.Pure.Beams;
using Ratan.Pure.Numerics;
using Ratan.Pure.Polarization;

namespace Ratan.Pure.Measurement.Imaging;

/// <summary>
/// What an antenna records when pointed at each pixel of a sky: the sums of Transfer (5), and Theory (59) and (77).
/// </summary>
public static class Observer
{
    /// <summary>
    /// I, Q, U and V as recorded, by FFT with no wrap-around. A one-pixel source of 1 gives the mirrored beam; blanks count as 0.
    /// </summary>
    public static Fin<StokesImage> Observe(StokesImage sky, Beam beam, Engine engine = Engine.Fast) =>
        Observe(sky, beam, engine, Workspace.InTurn);

    /// <summary>The same at one pixel, by the direct sum over the sky: the second route.</summary>
    public static StokesVector ObserveAt(StokesImage sky, Beam beam, int column, int row)
    {
        var (grid, turn, sum) = (sky.Grid, sky.Rotation, default(Real4));
        for (var pixel = 0; pixel < grid.Pixels; pixel++)
        {
            var source = new Real4(Flux(1), Flux(2), Flux(3), Flux(4));
            var (x, y) = ((pixel % grid.Columns - column) * grid.Step.X, (pixel / grid.Columns - row) * grid.Step.Y);
            sum +=
                source == default
                    ? default
                    : beam.MuellerAt(new(turn.Cos * x - turn.Sin * y, turn.Sin * x + turn.Cos * y)).Elements * source;

            double Flux(int parameter) =>
                parameter > sky.Planes || double.IsNaN(sky[parameter][pixel]) ? 0 : sky[parameter][pixel];
        }

        return new(sum, Basis.Linear);
    }

    /// <summary>
    /// The image's steps over the largest that sample the beam fully, along its two axes: above 1 it is undersampled.
    /// </summary>
    public static (double X, double Y) Undersampling(StokesImage image, Beam beam)
    {
        var (step, most) = (image.Grid.Step, beam.OnAxes(image.Rotation).NyquistStep());
        return (
            image.Grid.Columns > 1 ? Math.Abs(step.X.Radians) / most.X.Radians : 0,
            image.Grid.Rows > 1 ? Math.Abs(step.Y.Radians) / most.Y.Radians : 0);
    }

    /// <summary>The record, with its tiles and transforms shared out by a scheduler.</summary>
    internal static Fin<StokesImage> Observe(StokesImage sky, Beam beam, Engine engine, Scheduler schedule) =>
        Kernel
            .Of(beam, sky, sky.Planes, 4, engine, schedule)
            .Map(kernel =>
                sky.With(kernel.Back(kernel.Multiply(kernel.FleetingSpectra(), kernel.Transform(sky.Values.AsSpan()), 4))));
}
