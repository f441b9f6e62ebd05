namespace ZonalFusion.Numeric;

/// <summary>Arithmetic on several numbers at once, so that one loop serves every vector width and precision.</summary>
internal interface IReals<T>
    where T : unmanaged, IReals<T>
{
    /// <summary>The number of lanes.</summary>
    static abstract int Count { get; }

    static abstract T operator +(T a, T b);

    static abstract T operator -(T a, T b);

    static abstract T operator *(T a, T b);

    /// <summary>x + low in every lane, as far as the precision reaches.</summary>
    static abstract T All(double x, double low = 0);

    /// <summary>a·b + c, fused where the processor can.</summary>
    static abstract T MultiplyAdd(T a, T b, T c);
}
