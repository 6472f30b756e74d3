namespace Ratan.Pure.Numerics;

/// <summary>A function's value at a point of the plane.</summary>
internal readonly record struct Maximum(double X, double Y, double Value)
{
    /// <summary>
    /// Climbs from a point to the nearest maximum of a smooth function whose features are about 1 wide, by damped Newton steps.
    /// Only a gain above rounding moves the point, so a start on a flat or symmetric top stays exactly where it is.
    /// </summary>
    public static Maximum Near(Func<double, double, double> f, double x, double y)
    {
        const double H = 1e-3;
        var best = new Maximum(x, y, f(x, y));
        for (var step = 0; step < 100; step++)
        {
            (x, y, var value) = best;
            var (right, left, up, down) = (f(x + H, y), f(x - H, y), f(x, y + H), f(x, y - H));
            var (gx, gy) = ((right - left) / (2 * H), (up - down) / (2 * H));
            var (xx, yy) = ((2 * value - right - left) / (H * H), (2 * value - up - down) / (H * H));
            var xy = (right + left + up + down - 2 * value - f(x + H, y + H) - f(x - H, y - H)) / (2 * H * H);
            var (noise, slope) = (1e-14 * Math.Abs(value) + 1e-24, double.Hypot(gx, gy));

            // Enough damping to make the curvature positive, and to keep a step on a flat ridge shorter than 1.
            var damping = Math.Max(0, double.Hypot((xx - yy) / 2, xy) - (xx + yy) / 2) + slope;
            for (; best.Value == value; damping *= 8)
            {
                var determinant = (xx + damping) * (yy + damping) - xy * xy;
                var (dx, dy) = (((yy + damping) * gx - xy * gy) / determinant, ((xx + damping) * gy - xy * gx) / determinant);
                if (!(gx * dx + gy * dy > noise))
                {
                    return best;
                }

                best = f(x + dx, y + dy) is var trial && trial > value + noise / 4 ? new(x + dx, y + dy, trial) : best;
            }
        }

        return best;
    }
}
