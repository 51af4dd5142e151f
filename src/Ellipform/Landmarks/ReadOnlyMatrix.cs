using MathNet.Numerics.LinearAlgebra;

namespace Ellipform;

/// <summary>A matrix that never changes. A configuration is K landmarks (rows) × D axes (columns).</summary>
public sealed class ReadOnlyMatrix
{
    private readonly double[] cells;

    /// <param name="values">Row after row.</param>
    public ReadOnlyMatrix(int rows, int columns, IReadOnlyList<double> values)
    {
        if (rows < 0 || columns < 0 || values.Count != (long)rows * columns)
            throw new ArgumentException($"A {rows} × {columns} matrix cannot hold {values.Count} values.", nameof(values));
        (Rows, Columns, cells) = (rows, columns, [.. values]);
    }

    public int Rows { get; }

    public int Columns { get; }

    /// <summary>Row after row.</summary>
    public IReadOnlyList<double> Values => Array.AsReadOnly(cells);

    public double this[int row, int column] =>
        (uint)column < (uint)Columns ? cells[row * Columns + column] : throw new ArgumentOutOfRangeException(nameof(column));

    public static implicit operator ReadOnlyMatrix(Matrix<double> matrix) =>
        new(matrix.RowCount, matrix.ColumnCount, matrix.ToRowMajorArray());

    public static implicit operator ReadOnlyMatrix(double[,] values) => Matrix<double>.Build.DenseOfArray(values);

    /// <summary>A copy to calculate with.</summary>
    public Matrix<double> ToMatrix() => Matrix<double>.Build.DenseOfRowMajor(Rows, Columns, cells);

    public ReadOnlySpan<double> AsSpan() => cells;
}
