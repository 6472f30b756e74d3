using Ratan.Pure.Polarization;

namespace Ratan.Pure.Numerics;

/// <summary>
/// Seeded values that are the same in every release and runtime, which <see cref="Random"/> does not promise: SplitMix64.
/// </summary>
internal sealed class Draws(int seed)
{
    private ulong _state = unchecked((ulong)seed);

    /// <summary>A number in a range, with three decimals so that it is exact as text.</summary>
    public double Between(double least, double most)
    {
        unchecked
        {
            var z = _state += 0x9E3779B97F4A7C15;
            z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
            z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
            return Math.Round(least + (most - least) * ((z ^ (z >> 31)) >> 11) / (1L << 53), 3) + 0.0;
        }
    }

    /// <summary>A complex number with parts within ±1.</summary>
    public Complex Complex() => new(Between(-1, 1), Between(-1, 1));

    /// <summary>A matrix of such numbers.</summary>
    public Matrix2 Matrix() => new(Complex(), Complex(), Complex(), Complex());

    /// <summary>Any basis.</summary>
    public Basis Basis() => Polarization.Basis.FromDegrees(Between(-45, 45), Between(-90, 90));
}
