using System.Runtime.CompilerServices;
using static Ellipform.LaneMath;

namespace Ellipform;

/// <summary>The lower triangle of a 3 × 3 matrix in each lane, symmetric or triangular. Tall matrices are K × 3, row after row.</summary>
internal unsafe struct Triangle<T>
    where T : unmanaged, ILanes<T>
{
    private T m00,
        m10,
        m11,
        m20,
        m21,
        m22;

    /// <summary>AᵀB, known to be symmetric.</summary>
    [MethodImpl(Hot)]
    public void SetToProduct(T* a, T* b, int rows)
    {
        T s00 = default,
            s10 = default,
            s11 = default,
            s20 = default,
            s21 = default,
            s22 = default;
        for (var end = a + 3 * rows; a < end; a += 3, b += 3)
        {
            s00 = T.MultiplyAdd(a[0], b[0], s00);
            s10 = T.MultiplyAdd(a[0], b[1], s10);
            s11 = T.MultiplyAdd(a[1], b[1], s11);
            s20 = T.MultiplyAdd(a[0], b[2], s20);
            s21 = T.MultiplyAdd(a[1], b[2], s21);
            s22 = T.MultiplyAdd(a[2], b[2], s22);
        }
        m00 = s00;
        m10 = s10;
        m11 = s11;
        m20 = s20;
        m21 = s21;
        m22 = s22;
    }

    /// <summary>L⁻¹ where LLᵀ is the leading D × D part of a symmetric matrix; NaN unless that is positive definite.</summary>
    [MethodImpl(Hot)]
    public void SetToInverseCholesky(in Triangle<T> symmetric, int dimensions)
    {
        var one = T.All(1);
        m00 = one / T.Sqrt(symmetric.m00);
        T l10 = symmetric.m10 * m00,
            l20 = symmetric.m20 * m00;
        m11 = one / T.Sqrt(symmetric.m11 - l10 * l10);
        var l21 = (symmetric.m21 - l20 * l10) * m11;
        m22 = dimensions == 3 ? one / T.Sqrt(symmetric.m22 - l20 * l20 - l21 * l21) : default;
        m10 = default(T) - l10 * m00 * m11;
        m21 = default(T) - l21 * m11 * m22;
        m20 = default(T) - (l20 * m00 + l21 * m10) * m22;
    }

    [MethodImpl(Inline)]
    public readonly T SquaredNorm(double offDiagonalWeight) =>
        m00 * m00 + m11 * m11 + m22 * m22 + T.All(offDiagonalWeight) * (m10 * m10 + m20 * m20 + m21 * m21);

    /// <summary>‖Y − VB‖², with this as the symmetric B.</summary>
    [MethodImpl(Hot)]
    public readonly T SquaredResidual(T* v, T* y, int rows)
    {
        T b00 = m00,
            b10 = m10,
            b11 = m11,
            b20 = m20,
            b21 = m21,
            b22 = m22,
            sum = default;
        for (var end = v + 3 * rows; v < end; v += 3, y += 3)
        {
            var r0 = T.MultiplyAdd(v[2], b20, T.MultiplyAdd(v[1], b10, v[0] * b00)) - y[0];
            var r1 = T.MultiplyAdd(v[2], b21, T.MultiplyAdd(v[1], b11, v[0] * b10)) - y[1];
            var r2 = T.MultiplyAdd(v[2], b22, T.MultiplyAdd(v[1], b21, v[0] * b20)) - y[2];
            sum += T.MultiplyAdd(r2, r2, T.MultiplyAdd(r1, r1, r0 * r0));
        }
        return sum;
    }

    /// <summary>Y times the transpose of this triangular matrix, written to the lanes in which <paramref name="keep"/> is 0.</summary>
    [MethodImpl(Hot)]
    public readonly void Apply(T* y, T* result, int rows, in T keep)
    {
        T l00 = m00,
            l10 = m10,
            l11 = m11,
            l20 = m20,
            l21 = m21,
            l22 = m22,
            kept = keep;
        for (var end = y + 3 * rows; y < end; y += 3, result += 3)
        {
            result[0] = T.IfLess(default, kept, result[0], y[0] * l00);
            result[1] = T.IfLess(default, kept, result[1], T.MultiplyAdd(y[1], l11, y[0] * l10));
            result[2] = T.IfLess(default, kept, result[2], T.MultiplyAdd(y[2], l22, T.MultiplyAdd(y[1], l21, y[0] * l20)));
        }
    }
}
