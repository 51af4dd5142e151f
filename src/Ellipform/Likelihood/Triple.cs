namespace Ellipform;

/// <summary>A vector of three doubles, for inner loops that cannot afford to allocate. Plane data leave Z at 0.</summary>
internal readonly record struct Triple(double X, double Y, double Z)
{
    public double this[int axis] =>
        axis == 0 ? X
        : axis == 1 ? Y
        : Z;

    public double Length => Math.Sqrt(Dot(this));

    public static Triple operator +(Triple a, Triple b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    public static Triple operator -(Triple a, Triple b) => new(a.X - b.X, a.Y - b.Y, a.Z - b.Z);

    public static Triple operator *(double factor, Triple a) => new(factor * a.X, factor * a.Y, factor * a.Z);

    public static Triple Unit(int axis) => new(axis == 0 ? 1 : 0, axis == 1 ? 1 : 0, axis == 2 ? 1 : 0);

    public double Dot(Triple other) => X * other.X + Y * other.Y + Z * other.Z;

    public Triple Cross(Triple other) => new(Y * other.Z - Z * other.Y, Z * other.X - X * other.Z, X * other.Y - Y * other.X);
}

/// <summary>A 3 × 3 matrix, by its columns.</summary>
internal readonly record struct Triad(Triple X, Triple Y, Triple Z)
{
    public static Triad Identity => new(Triple.Unit(0), Triple.Unit(1), Triple.Unit(2));

    public Triple this[int column] =>
        column == 0 ? X
        : column == 1 ? Y
        : Z;

    public static Triad operator +(Triad a, Triad b) => new(a.X + b.X, a.Y + b.Y, a.Z + b.Z);

    public static Triad operator *(double factor, Triad a) => new(factor * a.X, factor * a.Y, factor * a.Z);

    public static Triple operator *(Triad a, Triple v) => v.X * a.X + v.Y * a.Y + v.Z * a.Z;

    /// <summary>abᵀ.</summary>
    public static Triad Outer(Triple a, Triple b) => new(b.X * a, b.Y * a, b.Z * a);

    /// <summary>A 2 × 2 or 3 × 3 matrix, padded with zeros.</summary>
    public static Triad Of(MathNet.Numerics.LinearAlgebra.Matrix<double> m) =>
        m.RowCount == 2
            ? new(new(m[0, 0], m[1, 0], 0), new(m[0, 1], m[1, 1], 0), default)
            : new(new(m[0, 0], m[1, 0], m[2, 0]), new(m[0, 1], m[1, 1], m[2, 1]), new(m[0, 2], m[1, 2], m[2, 2]));

    public Triple TransposeTimes(Triple v) => new(X.Dot(v), Y.Dot(v), Z.Dot(v));

    /// <summary>This matrix times the rotation about <paramref name="turn"/> by its length.</summary>
    public Triad Turned(Triple turn)
    {
        var angle = turn.Length;
        if (angle == 0)
            return this;
        var (axis, sine, versine) = (1 / angle * turn, Math.Sin(angle), 2 * Math.Pow(Math.Sin(angle / 2), 2));
        return new(X + this * Shift(0), Y + this * Shift(1), Z + this * Shift(2));

        Triple Shift(int column) => sine * axis.Cross(Triple.Unit(column)) + versine * axis.Cross(axis.Cross(Triple.Unit(column)));
    }

    /// <summary>The upper triangular U with UUᵀ the inverse of this symmetric matrix; null unless that is positive definite.</summary>
    public Triad? InverseRoot()
    {
        Span<Triple> columns = stackalloc Triple[3];
        for (var column = 0; column < 3; column++)
        {
            var vector = Triple.Unit(column);
            foreach (var earlier in columns[..column])
                vector -= earlier.Dot(this * vector) * earlier;
            var squaredLength = vector.Dot(this * vector);
            if (!(squaredLength > 0))
                return null;
            columns[column] = 1 / Math.Sqrt(squaredLength) * vector;
        }
        return new(columns[0], columns[1], columns[2]);
    }
}
