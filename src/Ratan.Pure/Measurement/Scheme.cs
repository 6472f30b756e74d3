using MathNet.Numerics.LinearAlgebra;
using Ratan.Pure.Polarization;
using Ratan.Pure.Units;

namespace Ratan.Pure.Measurement;

/// <summary>One power reading: the feed set to one polarization, with the errors of Theory (78).</summary>
/// <param name="Mode">The pair of polarizations that the feed is set to.</param>
/// <param name="Orthogonal">Whether the second of them is read.</param>
public sealed record Reading(Basis Mode, bool Orthogonal = false)
{
    /// <summary>q, the error of calibration as a factor.</summary>
    public double Gain { get; init; } = 1;

    /// <summary>Δx and Δy: the beam is met so much farther out than it should be.</summary>
    public SkyOffset PointingError { get; init; }

    /// <summary>
    /// The six readings of Theory (89)–(93): both polarizations of a basis, and of the two whose S₂ is its S₃ and its S₄.
    /// </summary>
    public static ImmutableArray<Reading> Six(Basis basis)
    {
        var (third, fourth) = PrintedForms.Companions(basis);
        return [.. new[] { basis, third, fourth }.SelectMany(mode => new Reading[] { new(mode), new(mode, Orthogonal: true) })];
    }
}

/// <summary>A set of readings of a point source, as a linear system in its Stokes parameters: Theory (76)–(96).</summary>
public sealed class Scheme
{
    /// <summary>The condition number beyond which rounding alone would spoil a solution's first six digits.</summary>
    public const double MaxCondition = 1e10;

    private Scheme(ImmutableArray<Real4> rows, Basis basis) => (Rows, Basis) = (rows, basis);

    /// <summary>Each reading's response to the four parameters: q·aᵢ/2, as in Theory (81) and (82).</summary>
    public ImmutableArray<Real4> Rows { get; }

    /// <summary>The basis of those parameters.</summary>
    public Basis Basis { get; }

    /// <summary>The scheme of some readings, for a source in a direction of an antenna's beam.</summary>
    public static Scheme Of(
        IEnumerable<Reading> readings,
        Func<SkyOffset, MuellerMatrix> antenna,
        SkyOffset source,
        Basis basis) =>
        new(
            [
                .. readings.Select(reading =>
                {
                    var modes = AntennaStokes
                        .FromMueller(antenna(new(source.X + reading.PointingError.X, source.Y + reading.PointingError.Y)))
                        .InMode(reading.Mode)
                        .InRepresentation(basis);
                    return reading.Gain / 2 * (reading.Orthogonal ? modes.B : modes.A);
                }),
            ],
            basis);

    /// <summary>
    /// The scheme that records the sum and the difference of each two readings, Theory (79), (83), (86), (93). An odd one out
    /// stays.
    /// </summary>
    public Scheme SumsAndDifferences() =>
        new(
            [.. Rows.Chunk(2).SelectMany(pair => pair is [var first, var second] ? [first + second, first - second] : pair)],
            Basis);

    /// <summary>
    /// How much a relative error of the readings can grow in the solution; infinite for fewer than four, or with a NaN.
    /// </summary>
    public double ConditionNumber()
    {
        var values =
            Rows.Length < 4 || !Rows.All(row => double.IsFinite(row.Largest())) ? null : Matrix().Svd(computeVectors: false).S;
        return values is null || values[3] == 0 ? double.PositiveInfinity : values[0] / values[3];
    }

    /// <summary>What the readings give for a source in this scheme's basis.</summary>
    public Fin<ImmutableArray<double>> Record(StokesVector source) =>
        source.Basis == Basis ? Rows.Select(row => row.Dot(source.Elements)).ToImmutableArray() : Basis.MixedWith(source.Basis);

    /// <summary>The source, from a value for each reading: exactly from four, by least squares from more.</summary>
    public Fin<StokesVector> Solve(IReadOnlyList<double> values)
    {
        var condition = ConditionNumber();
        var faults = Fault.Gather(
            Fault.Unless(
                values.Count == Rows.Length && values.All(double.IsFinite),
                $"the scheme needs {Rows.Length} finite values, one for each reading"),
            Fault.Unless(
                condition <= MaxCondition,
                $"these {Rows.Length} readings cannot tell the four Stokes parameters apart (the condition number is "
                    + $"{condition:G2}); "
                    + $"use at least four modes that do not lie on one circle of the Poincaré sphere"));
        if (faults is not null)
        {
            return faults;
        }

        var s = Matrix().QR().Solve(Vector<double>.Build.DenseOfEnumerable(values));
        return new StokesVector(new(s[0], s[1], s[2], s[3]), Basis);
    }

    private Matrix<double> Matrix() => Matrix<double>.Build.Dense(Rows.Length, 4, (row, column) => Rows[row][column + 1]);
}
