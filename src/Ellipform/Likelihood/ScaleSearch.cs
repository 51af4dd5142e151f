namespace Ellipform;

/// <summary>Maximises a function of one variable that has one peak and may be −∞ to its left, as a bounded law's likelihood is.</summary>
/// <remarks>Math.NET's one-dimensional minimiser has only golden sections, which take three times the evaluations.</remarks>
internal static class ScaleSearch
{
    private const double GoldenShare = 0.3819660112501051;
    private const int MostExpansions = 16,
        MostRefinements = 100;

    /// <summary>The place of the maximum, to about the tolerance; null if none is found.</summary>
    public static double? Maximise(Func<double, double> function, double start, double step, double tolerance)
    {
        var (left, best, right) = (At(start - step), At(start), At(start + step));
        for (var expansion = 0; !(double.IsFinite(best.Y) && best.Y >= left.Y && best.Y >= right.Y); expansion++)
        {
            if (expansion == MostExpansions)
                return null;
            step *= 2;
            (left, best, right) = left.Y > right.Y ? (At(left.X - step), left, best) : (best, right, At(right.X + step));
        }

        // Brent's scheme: a parabola through the three highest points while its steps keep shrinking, otherwise a golden section.
        var (second, third) = left.Y > right.Y ? (left, right) : (right, left);
        var (low, high, last, beforeLast) = (left.X, right.X, 4 * step, 4 * step);
        for (var refinement = 0; refinement < MostRefinements && Math.Max(best.X - low, high - best.X) > 2 * tolerance; refinement++)
        {
            var wider = high - best.X > best.X - low ? high - best.X : low - best.X;
            var (p, q) = ((best.X - second.X) * (best.Y - third.Y), (best.X - third.X) * (best.Y - second.Y));
            var move = ((best.X - third.X) * q - (best.X - second.X) * p) / (2 * (p - q));
            if (Math.Abs(move) < Math.Abs(beforeLast) / 2 && best.X + move > low && best.X + move < high)
                beforeLast = last;
            else
                (move, beforeLast) = (GoldenShare * wider, wider);
            last = Math.Abs(move) < tolerance ? Math.CopySign(tolerance, wider) : move;

            var trial = At(best.X + last);
            if (trial.Y > best.Y)
            {
                (low, high) = last > 0 ? (best.X, high) : (low, best.X);
                (best, second, third) = (trial, best, second);
                continue;
            }
            (low, high) = last > 0 ? (low, trial.X) : (trial.X, high);
            (second, third) = trial.Y > second.Y ? (trial, second) : (second, trial.Y > third.Y ? trial : third);
        }
        return best.X;

        (double X, double Y) At(double x) => function(x) is var y && double.IsFinite(y) ? (x, y) : (x, double.NegativeInfinity);
    }
}
