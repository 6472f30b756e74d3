namespace Ratan.Pure.Numerics;

/// <summary>A vector in space, in double precision.</summary>
internal readonly record struct Vector3(double X, double Y, double Z)
{
    public double Dot(Vector3 v) => X * v.X + Y * v.Y + Z * v.Z;

    public Vector3 Cross(Vector3 v) => new(Y * v.Z - Z * v.Y, Z * v.X - X * v.Z, X * v.Y - Y * v.X);

    public double Length() => Math.Sqrt(Dot(this));

    public Vector3 Unit() => 1 / Length() * this;

    /// <summary>The mirror image in a plane with this unit normal.</summary>
    public Vector3 Reflected(Vector3 normal) => this - 2 * Dot(normal) * normal;

    public static Vector3 operator +(Vector3 a, Vector3 b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    public static Vector3 operator -(Vector3 a, Vector3 b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    public static Vector3 operator *(double factor, Vector3 a) => new(factor * a.X, factor * a.Y, factor * a.Z);
}
