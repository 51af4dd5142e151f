using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace Ellipform.Tests;

/// <summary>The appendix's own route to the density of B (arXiv 1507.03315), which shares no code with the quadrature.</summary>
internal static class ZonalSeries
{
    /// <summary>Theorem A.1 for B = YΘ⁻¹Yᵀ under a Kotz law, with the exponent of |L| mended.</summary>
    /// <param name="y">Centred, like <paramref name="mu"/> and <paramref name="sigma"/>.</param>
    public static double LogDensity(
        KotzLaw law,
        Matrix<double> y,
        Matrix<double> mu,
        Matrix<double> sigma,
        Matrix<double> theta,
        int degree
    )
    {
        var (k, d) = (y.RowCount, y.ColumnCount);
        var inverse = sigma.SymmetricPseudoInverse(1e-10);
        var b = y * theta.Inverse() * y.Transpose();
        var omega = inverse * mu * theta.Inverse() * mu.Transpose();
        var roots = (omega * inverse * b).Evd().EigenValues.Select(value => value.Real).OrderDescending().Take(d).ToArray();
        var argument = (inverse * b + omega).Trace();
        var sum = Enumerable
            .Range(0, degree + 1)
            .Sum(t =>
                KotzDerivative(law, 2 * t, argument)
                / SpecialFunctions.Factorial(t)
                * Polynomials(t, roots).Sum(term => term.Value / Pochhammer(d / 2.0, term.Partition))
            );

        var p = (k - 1) * d;
        var shape = (2 * law.N + p - 2) / (2 * law.S);
        var generator =
            law.S * Math.Pow(law.R, shape) * SpecialFunctions.Gamma(p / 2.0) / (Math.Pow(Math.PI, p / 2.0) * SpecialFunctions.Gamma(shape));
        return d * d / 2.0 * Math.Log(Math.PI)
            - LogMultivariateGamma(d, d / 2.0)
            + (d - k) / 2.0 * b.Eigen().Values.Take(d).Sum(Math.Log)
            - d / 2.0 * sigma.Eigen().Values.Take(k - 1).Sum(Math.Log)
            + Math.Log(generator * sum);
    }

    public static double LogMultivariateGamma(int size, double a) =>
        size * (size - 1) / 4.0 * Math.Log(Math.PI) + Enumerable.Range(0, size).Sum(j => SpecialFunctions.GammaLn(a - j / 2.0));

    /// <summary>C_κ for each partition of t into no more parts than there are roots, by James's recurrence on monomials.</summary>
    public static IEnumerable<(int[] Partition, double Value)> Polynomials(int t, double[] roots)
    {
        var partitions = Partitions(t, roots.Length, t).ToList();
        var monomials = partitions.Select(partition => Monomial(partition, roots)).ToList();
        foreach (var (first, kappa) in partitions.Index())
        {
            var coefficients = new double[partitions.Count];
            coefficients[first] = LeadingCoefficient(kappa);
            for (var at = first + 1; at < partitions.Count; at++)
            {
                var lambda = partitions[at];
                var sum = (
                    from pair in LandmarkPair.All(roots.Length)
                    from moved in Enumerable.Range(1, lambda[pair.To])
                    let raised = lambda
                        .Select(
                            (part, i) =>
                                part
                                + (
                                    i == pair.From ? moved
                                    : i == pair.To ? -moved
                                    : 0
                                )
                        )
                        .OrderDescending()
                        .ToArray()
                    select (lambda[pair.From] - lambda[pair.To] + 2 * moved) * coefficients[partitions.FindIndex(raised.SequenceEqual)]
                ).Sum();
                coefficients[at] = sum == 0 ? 0 : sum / (Rho(kappa) - Rho(lambda));
            }
            yield return (kappa, coefficients.Zip(monomials, (c, m) => c * m).Sum());
        }
    }

    /// <summary>The appendix's k-th derivative of y^(N−1) exp(−r yˢ), as a sum over partitions.</summary>
    public static double KotzDerivative(KotzLaw law, int k, double y) =>
        Math.Pow(y, law.N - 1)
        * Math.Exp(-law.R * Math.Pow(y, law.S))
        * Enumerable
            .Range(0, k + 1)
            .Sum(m =>
                SpecialFunctions.Binomial(k, m)
                * Falling(law.N - 1, m)
                * Math.Pow(y, -m)
                * SpecialFunctions.Factorial(k - m)
                * Partitions(k - m, k - m, k - m).Sum(partition => PartitionTerm(law, partition, y))
            );

    /// <summary>The appendix's shorter form for s = 1.</summary>
    public static double KotzDerivative(double n, double r, int k, double y) =>
        Math.Pow(-r, k)
        * Math.Pow(y, n - 1)
        * Math.Exp(-r * y)
        * Enumerable.Range(0, k + 1).Sum(v => SpecialFunctions.Binomial(k, v) * Falling(n - 1, v) * Math.Pow(-r * y, -v));

    private static double PartitionTerm(KotzLaw law, int[] partition, double y) =>
        partition
            .Where(part => part > 0)
            .CountBy(part => part)
            .Aggregate(1.0, (product, v) =>
                product
                / SpecialFunctions.Factorial(v.Value)
                * Math.Pow(-law.R * Falling(law.S, v.Key) * Math.Pow(y, law.S - v.Key) / SpecialFunctions.Factorial(v.Key), v.Value)
            );

    /// <summary>Largest first, each padded with zeros to <paramref name="parts"/>.</summary>
    private static IEnumerable<int[]> Partitions(int total, int parts, int largest) =>
        total == 0 ? [new int[parts]]
        : parts == 0 ? []
        : Enumerable
            .Range(1, Math.Min(total, largest))
            .Reverse()
            .SelectMany(head => Partitions(total - head, parts - 1, head).Select(tail => (int[])[head, .. tail]));

    private static double Monomial(int[] exponents, double[] roots) =>
        roots.Length == 0
            ? 1
            : exponents
                .Distinct()
                .Sum(power =>
                    Math.Pow(roots[0], power) * Monomial([.. exponents.Where((_, at) => at != Array.IndexOf(exponents, power))], roots[1..])
                );

    /// <summary>2ᵗt! over the product of the upper hook lengths.</summary>
    private static double LeadingCoefficient(int[] kappa) =>
        kappa
            .SelectMany(
                (part, row) =>
                    Enumerable.Range(0, part).Select(column => kappa.Count(other => other > column) - row - 1 + 2 * (part - column))
            )
            .Aggregate(Math.Pow(2, kappa.Sum()) * SpecialFunctions.Factorial(kappa.Sum()), (value, hook) => value / hook);

    private static int Rho(int[] partition) => partition.Select((part, i) => part * (part - i - 1)).Sum();

    private static double Falling(double a, int count) => Enumerable.Range(0, count).Aggregate(1.0, (product, i) => product * (a - i));

    private static double Pochhammer(double a, int[] kappa) =>
        kappa.Select((part, j) => Falling(a - j / 2.0 + part - 1, part)).Aggregate(1.0, (product, factor) => product * factor);
}
