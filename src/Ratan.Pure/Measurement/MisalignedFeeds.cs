using Ratan.Pure.Polarization;
using Ratan.Pure.Units;

namespace Ratan.Pure.Measurement;

/// <summary>How far a feed's polarization is from the one meant. The default is no error.</summary>
/// <param name="Ellipticity">Δγ.</param>
/// <param name="Orientation">Δψ.</param>
public readonly record struct FeedError(Angle Ellipticity, Angle Orientation);

/// <summary>The response to I, Q, U and V of the sum of two readings, and of their difference.</summary>
/// <param name="Sum">What is recorded as the intensity.</param>
/// <param name="Difference">What is recorded as the basis's second Stokes parameter.</param>
public readonly record struct FeedResponse(Real4 Sum, Real4 Difference);

/// <summary>Both polarizations of a basis, read through feeds that are each set a little wrong: Theory (99)–(104).</summary>
/// <param name="Basis">What the feeds are meant to be set to.</param>
/// <param name="First">The error of the feed for the first polarization.</param>
/// <param name="Second">The error of the feed for the second.</param>
public sealed record MisalignedFeeds(Basis Basis, FeedError First, FeedError Second)
{
    private static readonly Basis Diagonal = Basis.FromDegrees(0, 45);

    private (double G1, double P1, double G2, double P2) Radians =>
        (First.Ellipticity.Radians, First.Orientation.Radians, Second.Ellipticity.Radians, Second.Orientation.Radians);

    /// <summary>The exact response of an antenna, Theory (99)–(101).</summary>
    public FeedResponse Exact(MuellerMatrix antenna)
    {
        var rows = Scheme
            .Of([new(Mode(First)), new(Mode(Second), Orthogonal: true)], _ => antenna, default, Basis.Linear)
            .SumsAndDifferences()
            .Rows;
        return new(rows[0], rows[1]);
    }

    /// <summary>
    /// The paper's expansion: (102) for the linear basis and (103) for (0, 45°), with remainders of third order; (104) for the
    /// circular basis, with one of second order. None for any other: (104) holds only at ψ = 0.
    /// </summary>
    public Option<FeedResponse> Expansion(MuellerMatrix antenna)
    {
        var ((m1, m2, m3, m4), (g1, p1, g2, p2)) = (antenna.In(Basis.Linear).Elements, Radians);
        var (first, second) = (g1 * g1 + p1 * p1, g2 * g2 + p2 * p2);
        return Basis == Basis.Linear
                ? new FeedResponse(
                    m1 + (second - first) * m2 + (p1 - p2) * m3 + (g1 - g2) * m4,
                    (1 - first - second) * m2 + (p1 + p2) * m3 + (g1 + g2) * m4)
            : Basis == Diagonal
                ? new FeedResponse(
                    m1 - (p1 - p2) * m2 + (second - first) * m3 + (g1 - g2) * m4,
                    (1 - first - second) * m3 - (p1 + p2) * m2 + (g1 + g2) * m4)
            : Basis == Basis.Circular
                ? new FeedResponse(m1 - (g1 - g2) * m2 + (g2 * g2 - g1 * g1) * m4, (1 - g1 * g1 - g2 * g2) * m4 - (g1 + g2) * m2)
            : Option<FeedResponse>.None;
    }

    /// <summary>
    /// The paper's short forms, for an antenna with a scalar feed: (102a) and (103a) for a weak linear polarization with no V,
    /// and (104b) for the circular basis, which for an unpolarized source and no errors is (104a).
    /// </summary>
    public Option<FeedResponse> ShortForm(MuellerMatrix antenna)
    {
        var (m, (g1, _, g2, _)) = (antenna.In(Basis.Linear), Radians);
        var (row, kept) = (Basis == Basis.Linear ? 2 : 3, 1 - g1 * g1 - g2 * g2);
        return Basis == Basis.Linear || Basis == Diagonal
                ? new FeedResponse(new(m[1, 1], 0, 0, 0), new(m[row, 1] + m[4, 1] * (g1 + g2), m[row, 2], m[row, 3], 0))
            : Basis == Basis.Circular
                ? new FeedResponse(
                    new(m[1, 1], -m[2, 2] * (g1 - g2), -m[2, 3] * (g1 - g2), m[1, 4]),
                    new(m[4, 1] * kept, -m[2, 2] * (g1 + g2), -m[2, 3] * (g1 + g2), m[4, 4] * kept))
            : Option<FeedResponse>.None;
    }

    /// <summary>
    /// What the sum and the difference read from a right-handed noise source of 1 at the feed, less what perfect feeds would.
    /// For linear feeds they are Δγ₁ − Δγ₂ and Δγ₁ + Δγ₂, to third order.
    /// </summary>
    public (double Sum, double Difference) Calibration()
    {
        var (response, source) = (Exact(new(Matrix4.Identity, Basis.Linear)), new Real4(1, 0, 0, 1));
        return (response.Sum.Dot(source) - 1, response.Difference.Dot(source) - (2 * Basis.Ellipticity).Sin);
    }

    /// <summary>The exact response, less the calibrated share of the V that the antenna delivers.</summary>
    public FeedResponse Calibrated(MuellerMatrix antenna)
    {
        var (exact, (sum, difference), v) = (Exact(antenna), Calibration(), antenna.In(Basis.Linear).Elements.Row4);
        return new(exact.Sum - sum * v, exact.Difference - difference * v);
    }

    private Basis Mode(FeedError error) => new(Basis.Ellipticity + error.Ellipticity, Basis.Orientation + error.Orientation);
}
