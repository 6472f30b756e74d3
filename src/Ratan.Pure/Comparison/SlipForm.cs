using Ratan.Pure.Beams;
using Ratan.Pure.Polarization;
using Ratan.Pure.Units;

namespace Ratan.Pure.Comparison;

/// <summary>One form of a slip: what it makes of the true beam.</summary>
internal sealed record SlipForm(Slip Slip, string Detail)
{
    /// <summary>The signs that reverse V.</summary>
    public static readonly Real4 MinusV = new(1, 1, 1, -1);

    private static readonly Real4 Same = new(1, 1, 1, 1);

    /// <summary>The direction whose true value stands at a direction.</summary>
    public Func<SkyOffset, SkyOffset>? Place { get; init; }

    /// <summary>What becomes of the true matrix.</summary>
    public Func<Matrix4, Matrix4>? Value { get; init; }

    /// <summary>The directions where any value would do.</summary>
    public Func<SkyOffset, bool>? Spoils { get; init; }

    /// <summary>The directions where the value is blank or zero.</summary>
    public Func<SkyOffset, bool>? Blanks { get; init; }

    /// <summary>Whether it has parameters that are still to be fitted.</summary>
    public bool IsOpen => Place is null && Value is null && Spoils is null && Blanks is null;

    /// <summary>The forms that samples like these could have taken, for values in a basis.</summary>
    public static IEnumerable<SlipForm> All(BeamSamples theirs, ReferenceBeam ours, Basis basis) =>
        [
            .. OfSigns(basis, theirs.IsFromJones),
            .. OfAxes(),
            .. theirs.Grid.Match(OfPixels, () => []),
            .. OfPower(),
            new(Slip.Scale, ""),
            .. ours.Elements.Length == 16 ? OfBasis(theirs) : [],
            .. ours.ParallacticAngle.Radians == 0 ? [] : OfRotation(2 * ours.ParallacticAngle, basis),
            new(Slip.OnAxis, "the value on the axis is blank or wrong")
            {
                Spoils = at => double.Hypot(at.X.Arcseconds, at.Y.Arcseconds) < 1e-6,
            },
            new(Slip.AzimuthWrap, "there is nothing below y = 0") { Blanks = at => at.Y.Arcseconds < -1e-6 },
            new(Slip.AzimuthWrap, "there is nothing left of x = 0") { Blanks = at => at.X.Arcseconds < -1e-6 },
            new(Slip.AzimuthWrap, "below y = 0 stand the values along +x")
            {
                Place = at => at.Y.Arcseconds < -1e-6 ? new(Radius(at), default) : at,
            },
            new(Slip.AzimuthWrap, "left of x = 0 stand the values along +y")
            {
                Place = at => at.X.Arcseconds < -1e-6 ? new(default, Radius(at)) : at,
            },
        ];

    public static SlipForm Scaled(double factor) =>
        new(Slip.Scale, InvariantText.Of($"all values are times {factor:G6}")) { Value = m => factor * m };

    /// <summary>Values that are said to be in one basis and are in another.</summary>
    public static SlipForm Relabelled(Basis said, Basis actual)
    {
        var name = Basis.FromDegrees(
            Math.Round(actual.Ellipticity.Degrees, 2) + 0.0,
            Math.Round(actual.Orientation.Degrees, 2) + 0.0);
        return new(Slip.Basis, $"the values are in the basis {name}, not {said}")
        {
            Value = Similar(new BasisChange(said, actual).ForStokes()),
        };
    }

    private static Func<Matrix4, Matrix4> Similar(Matrix4 k)
    {
        var back = k.Transpose();
        return m => k * m * back;
    }

    private static Angle Radius(SkyOffset at) => Angle.FromRadians(double.Hypot(at.X.Radians, at.Y.Radians));

    // In another basis than the linear one, a sign may be wrong in the file's own rows and columns, or in I, Q, U and V.
    private static SlipForm[] OfSigns(Basis basis, bool isFromJones)
    {
        SlipForm[] forms =
        [
            .. Signs(Slip.VSign, "V has the other sign", MinusV),
            .. Signs(Slip.ComponentSign, "one component of the field has the other sign", new(1, 1, -1, -1)),
            .. Signs(Slip.FeedsSwapped, "the two polarizations are exchanged", new(1, -1, 1, -1)),
            isFromJones
                ? new(Slip.Transposed, "the Jones matrix is transposed")
                {
                    Value = m => Cells.Scaled(m.Transpose(), MinusV, MinusV),
                }
                : new(Slip.Transposed, "the Mueller matrix is transposed") { Value = m => m.Transpose() },
            new(Slip.RealCrossTerms, "the fourth row is zero") { Value = m => m with { Row4 = default } },
            new(Slip.RealCrossTerms, "the fourth row and column are zero") { Value = m => WithoutV(m) },
            new(Slip.RealCrossTerms, "V neither leaks nor is leaked into")
            {
                Value = m => WithoutV(m) with { Row4 = new(0, 0, 0, m[4, 4]) },
            },
        ];
        var (to, from) = (
            Similar(new BasisChange(basis, default).ForStokes()),
            Similar(new BasisChange(default, basis).ForStokes()));
        return basis == Basis.Linear
            ? forms
            :
            [
                .. forms,
                .. forms.Select(form =>
                    form with
                    {
                        Detail = $"{form.Detail}, in the linear basis",
                        Value = m => from(form.Value!(to(m))),
                    }),
            ];

        static Matrix4 WithoutV(Matrix4 m) =>
            new(m.Row1 with { X4 = 0 }, m.Row2 with { X4 = 0 }, m.Row3 with { X4 = 0 }, default);

        static SlipForm[] Signs(Slip slip, string what, Real4 signs) =>
        [
            new(slip, what) { Value = m => Cells.Scaled(m, signs, signs) },
            new(slip, $"{what} at the output") { Value = m => Cells.Scaled(m, signs, Same) },
            new(slip, $"{what} on the sky") { Value = m => Cells.Scaled(m, Same, signs) },
        ];
    }

    private static SlipForm[] OfAxes() =>
        [
            new(Slip.XFlipped, "x has the other sign") { Place = at => at with { X = -at.X } },
            new(Slip.YFlipped, "y has the other sign") { Place = at => at with { Y = -at.Y } },
            new(Slip.AxesSwapped, "x and y are exchanged") { Place = at => new(at.Y, at.X) },
            new(Slip.AxesSwapped, "x is exchanged with -y") { Place = at => new(-at.Y, -at.X) },
        ];

    private static IEnumerable<SlipForm> OfPixels(Grid grid)
    {
        var (first, last, (dx, dy)) = (grid[0, 0], grid[grid.Columns - 1, grid.Rows - 1], grid.Step);
        var (aspect, centre) = (dx.Radians / dy.Radians, grid.Centre);
        yield return new(Slip.XFlipped, "the columns are in reverse order")
        {
            Place = at => at with { X = first.X + last.X - at.X },
        };
        yield return new(Slip.YFlipped, "the rows are in reverse order")
        {
            Place = at => at with { Y = first.Y + last.Y - at.Y },
        };
        yield return new(Slip.AxesSwapped, "rows and columns are exchanged")
        {
            Place = at => new(centre.X + aspect * (at.Y - centre.Y), centre.Y + (at.X - centre.X) / aspect),
        };
        for (var i = 0; i < 18; i++)
        {
            var (across, up) = ((i % 3 - 1) / (1.0 + i / 9), (i / 3 % 3 - 1) / (1.0 + i / 9));
            if ((across, up) != (0, 0))
            {
                yield return new(Slip.PixelOffset, InvariantText.Of($"the beam is moved by {across} columns and {up} rows"))
                {
                    Place = at => new(at.X - across * dx, at.Y - up * dy),
                };
            }
        }
    }

    private static SlipForm[] OfPower() =>
        [
            new(Slip.FieldNotPower, "each value is the square root")
            {
                Value = m => Cells.Select(m, cell => double.CopySign(Math.Sqrt(Math.Abs(cell)), cell)),
            },
            new(Slip.FieldNotPower, "each value is the square root of the modulus")
            {
                Value = m => Cells.Select(m, cell => Math.Sqrt(Math.Abs(cell))),
            },
            new(Slip.FieldNotPower, "each value is squared, with its sign")
            {
                Value = m => Cells.Select(m, cell => cell * Math.Abs(cell)),
            },
            new(Slip.FieldNotPower, "each value is squared") { Value = m => Cells.Select(m, cell => cell * cell) },
            new(Slip.FieldNotPower, "the field's amplitude is its square root")
            {
                Value = m => m[1, 1] > 0 ? 1 / Math.Sqrt(m[1, 1]) * m : 0 * m,
            },
            new(Slip.FieldNotPower, "the field's amplitude is squared") { Value = m => m[1, 1] * m },
        ];

    // Only all sixteen elements can pin down a fitted basis; a few could be fitted by one whatever their fault.
    private static IEnumerable<SlipForm> OfBasis(BeamSamples theirs) =>
        new[] { Basis.Linear, Basis.Circular, Basis.FromDegrees(45, 45), Basis.FromDegrees(0, 45), Basis.FromDegrees(0, 90) }
            .Where(basis => basis != theirs.Basis).Select(basis => Relabelled(theirs.Basis, basis))
            .Concat(theirs.IsComplete ? [new(Slip.Basis, "")] : []);

    private static SlipForm[] OfRotation(Angle twice, Basis basis)
    {
        var moved = new SlipForm(Slip.ParallacticReversed, "the map is turned the other way")
        {
            Place = at => new(twice.Cos * at.X + twice.Sin * at.Y, twice.Cos * at.Y - twice.Sin * at.X),
        };
        var turn = Similar(Devices.Rotator(-twice).In(basis).ToMueller().Elements);
        return [moved with { Detail = "the map and its polarization are turned the other way", Value = turn }, moved];
    }
}
