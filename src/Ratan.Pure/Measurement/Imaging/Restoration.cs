using Ratan.Pure.Beams;
using Ratan.Pure.Numerics;

namespace Ratan.Pure.Measurement.Imaging;

/// <summary>What a restoration is to give.</summary>
public enum RestoreTarget
{
    /// <summary>The sky as M11 alone would smooth it: the record, free of instrumental polarization.</summary>
    Smoothed,

    /// <summary>The sky's own flux in each pixel, at the spatial frequencies that the antenna passes.</summary>
    Sky,
}

/// <summary>
/// A record with its instrumental polarization removed, by solving the 4×4 system of Transfer (6) at each spatial frequency, as
/// Theory proposes after (81). The beam's wings reach beyond any map, so a rough sky is first fitted to the pixels that there
/// are; the system is then solved for what that leaves, which is small at the map's edges.
/// </summary>
/// <param name="Image">The result. Blanks stay blank.</param>
/// <param name="Passband">Which spatial frequencies the antenna passes.</param>
public sealed record Restoration(StokesImage Image, Passband Passband)
{
    /// <summary>The most pixels: 1024 × 1024.</summary>
    public const int MaxPixels = 1 << 20;

    // The rough sky needs only the strong, low frequencies, on which conjugate gradients converge within a few steps.
    private const double RoughLevel = 1e-2;
    private const int RoughSteps = 16;

    /// <summary>The usual regularization: removing leakage amplifies no noise and can go deep, but sharpening does.</summary>
    public static double UsualRegularization(RestoreTarget target) => target == RestoreTarget.Smoothed ? 1e-4 : 3e-3;

    /// <summary>
    /// Restores a record. A frequency at which M̄₁₁ is below <paramref name="regularization"/> (1e-8 to 1) times its greatest
    /// value counts as not passed: it is left as recorded in a smoothed result, and left out of a sky.
    /// </summary>
    public static Fin<Restoration> Of(
        StokesImage record,
        Beam beam,
        RestoreTarget target = default,
        Option<double> regularization = default,
        Engine engine = default)
    {
        var level = regularization.IfNone(UsualRegularization(target));
        return Fault.Gather(
            SizeFault(record),
            Fault.Unless(level is >= 1e-8 and <= 1, $"the regularization is {level}; it must be from 1e-8 to 1")
        ) ?? Kernel.Of(beam, record, record.Planes, record.Planes, engine).Map(kernel => Solve(kernel, record, target, level));
    }

    /// <summary>An error unless a record is small enough to restore, and not all blank.</summary>
    internal static Error? SizeFault(StokesImage record) =>
        Fault.Gather(
            Fault.Unless(
                record.Grid.Pixels <= MaxPixels,
                $"a record of {record.Grid.Columns}x{record.Grid.Rows} is beyond the limit of {MaxPixels} pixels (1024x1024); "
                    + $"cut it down"),
            Fault.Unless(record.Values.Any(double.IsFinite), "the record is all blank"));

    private static Restoration Solve(Kernel kernel, StokesImage record, RestoreTarget target, double level)
    {
        var (terms, planes, data) = (kernel.Spectra(), record.Planes, record.Values.ToArray());
        var rough = RoughSky(kernel, terms, data, Math.Max(level, RoughLevel) * terms[0].Values[0]);
        var model = kernel.Back(kernel.Multiply(terms, rough, planes));
        KernelTerm[] smoothing = [terms[0] with { Places = [.. Enumerable.Range(0, planes).Select(i => (i, i, 1))] }];
        var wanted = kernel.Back(target == RestoreTarget.Smoothed ? kernel.Multiply(smoothing, rough, planes) : rough);

        var tapered = kernel.Spectra(tapered: true);
        var rest = Extended(kernel, [.. data.Select((value, i) => double.IsNaN(value) ? 0 : value - model[i])]);
        Filter(kernel.Fft, tapered, rest, target, level * tapered[0].Values[0]);
        var fine = kernel.Back(rest);
        return new(
            record.With([.. data.Select((value, i) => double.IsNaN(value) ? value : wanted[i] + fine[i])]),
            Passband.Of(kernel, tapered[0].Values, level));
    }

    // Solves (M·M† + ε²)·z = record on the known pixels by preconditioned conjugate gradients; the sky's spectra are M†·z.
    private static double[][] RoughSky(Kernel kernel, KernelTerm[] terms, double[] data, double epsilon)
    {
        var (planes, fft) = (data.Length / kernel.Image.Pixels, kernel.Fft);
        double[] known = Array.ConvertAll(data, value => double.IsNaN(value) ? 0.0 : 1), damping = new double[fft.Size];
        for (var at = 0; at < damping.Length; at++)
        {
            var (opposite, power) = (fft.Opposite(at), 0.0);
            foreach (var term in terms)
            {
                power +=
                    term.Places.Length
                    * (term.Values[at] * term.Values[at] + term.Values[opposite] * term.Values[opposite])
                    / (2 * planes);
            }

            damping[at] = 1 / (power + epsilon * epsilon);
        }

        KernelTerm[] preconditioner =
        [
            new(default, [.. Enumerable.Range(0, planes).Select(i => (i, i, 1))]) { Values = damping },
        ];
        double[] z = new double[data.Length],
            direction = new double[data.Length],
            residual = Array.ConvertAll(data, value => double.IsNaN(value) ? 0 : value);
        for (var (step, before) = (0, 1.0); step < RoughSteps; step++)
        {
            var guess = kernel.Back(kernel.Multiply(preconditioner, kernel.Transform(residual), planes));
            var size = Regression.Dot(residual, guess, known);
            if (!(size > 0))
            {
                break;
            }

            Combine(direction, size / before, guess, 1);
            var image = kernel.Back(
                kernel.Multiply(terms, kernel.Multiply(terms, kernel.Transform(direction), planes, adjoint: true), planes));
            Combine(image, 1, direction, epsilon * epsilon);
            var length = size / Regression.Dot(direction, image, known);
            Combine(z, 1, direction, length);
            Combine(residual, 1, image, -length);
            before = size;
        }

        return kernel.Multiply(terms, kernel.Transform(z), planes, adjoint: true);

        void Combine(double[] a, double keep, double[] b, double add)
        {
            for (var i = 0; i < a.Length; i++)
            {
                a[i] = known[i] * (keep * a[i] + add * b[i]);
            }
        }
    }

    // The spectra of planes that are mirrored at their edges and faded out, so that no step rings through the filter.
    private static double[][] Extended(Kernel kernel, double[] planes)
    {
        var (grid, fft) = (kernel.Image, kernel.Fft);
        var (across, up, spectra) = (
            Fold(grid.Columns, fft.Width),
            Fold(grid.Rows, fft.Height),
            kernel.Zeros(planes.Length / grid.Pixels));
        for (var plane = 0; plane < spectra.Length; plane++)
        {
            for (var at = 0; at < fft.Size; at++)
            {
                var (x, y) = (across[at % fft.Width], up[at / fft.Width]);
                spectra[plane][at] = x.Fade * y.Fade * planes[plane * grid.Pixels + y.From * grid.Columns + x.From];
            }
        }

        fft.Transform(spectra);
        return spectra;

        static (int From, double Fade)[] Fold(int length, int padded) => [.. Enumerable.Range(0, padded).Select(i =>
        {
            var (beyond, before, half) = (i - length + 1, padded - i, length / 2);
            return i < length ? (i, 1)
                : beyond < half ? (length - 1 - beyond, Math.Pow(double.CosPi(0.5 * beyond / half), 2))
                : before < half ? (before, Math.Pow(double.CosPi(0.5 * before / half), 2))
                : (0, 0.0);
        })];
    }

    // At each frequency s = (M†M + ε²)⁻¹·M†·d. The smoothed result is d + (M̄₁₁ − M)·s: the record less its leakage.
    private static void Filter(Hartley fft, KernelTerm[] terms, double[][] spectra, RestoreTarget target, double epsilon)
    {
        var n = spectra.Length;
        Span<Complex> m = stackalloc Complex[16], system = stackalloc Complex[20], d = stackalloc Complex[4];
        for (var at = 0; at < fft.Size; at++)
        {
            var opposite = fft.Opposite(at);
            if (opposite < at)
            {
                continue;
            }

            foreach (var term in terms)
            {
                foreach (var (row, column, sign) in term.Places)
                {
                    m[4 * row + column] = sign * Hartley.Get(term.Values, at, opposite);
                }
            }

            for (var i = 0; i < n; i++)
            {
                d[i] = Hartley.Get(spectra[i], at, opposite);
            }

            SolveDamped(m, d, n, epsilon, system);
            for (var i = 0; i < n; i++)
            {
                var value = target == RestoreTarget.Sky ? system[5 * i + 4] : d[i] + m[0] * system[5 * i + 4];
                for (var k = 0; k < n && target == RestoreTarget.Smoothed; k++)
                {
                    value -= m[4 * i + k] * system[5 * k + 4];
                }

                Hartley.Set(spectra[i], at, opposite, value);
            }
        }
    }

    // Leaves the solution in the system's fifth column. The matrix is positive definite, so elimination needs no pivots.
    private static void SolveDamped(ReadOnlySpan<Complex> m, ReadOnlySpan<Complex> d, int n, double epsilon, Span<Complex> system)
    {
        system.Clear();
        for (var i = 0; i < n; i++)
        {
            system[6 * i] = epsilon * epsilon;
            for (var row = 0; row < n; row++)
            {
                var left = Complex.Conjugate(m[4 * row + i]);
                for (var k = 0; k < 5 && left != default; k++)
                {
                    system[5 * i + k] += left * (k < 4 ? m[4 * row + k] : d[row]);
                }
            }
        }

        for (var pivot = 0; pivot < n; pivot++)
        {
            var scale = 1 / system[6 * pivot].Real;
            for (var k = pivot; k < 5; k++)
            {
                system[5 * pivot + k] *= scale;
            }

            for (var i = 0; i < n; i++)
            {
                var factor = system[5 * i + pivot];
                for (var k = pivot; k < 5 && i != pivot && factor != default; k++)
                {
                    system[5 * i + k] -= factor * system[5 * pivot + k];
                }
            }
        }
    }
}
