using YeastSweep.Simd;

namespace YeastSweep.Model;

/// <summary>Where a kernel puts its results. An output that nobody wants is null; each of the others has slack after its end.</summary>
internal unsafe struct ResultBatch
{
    private Pointers pointers;

    /// <summary>The five fractions are wanted together or not at all.</summary>
    public readonly bool WantsFractions => this[Output.Vv] != null;

    public double* this[Output output]
    {
        readonly get => (double*)pointers[(int)output];
        set => pointers[(int)output] = (nint)value;
    }

    /// <summary>The same outputs from <paramref name="index"/> on.</summary>
    public readonly ResultBatch From(int index)
    {
        ResultBatch shifted = this;
        foreach (ref nint pointer in shifted.pointers)
        {
            pointer += pointer == 0 ? 0 : index * sizeof(double);
        }

        return shifted;
    }

    public readonly void Store<T>(nint index, in Population<T> population)
        where T : unmanaged, ILanes<T>
    {
        Store(Output.Vv, index, population.Vv);
        Store(Output.Vu, index, population.Vu);
        Store(Output.Uu, index, population.Uu);
        Store(Output.V, index, population.V);
        Store(Output.U, index, population.U);
    }

    /// <summary>Stores a vector with every NaN made the same NaN: processors differ in the sign that they give one.</summary>
    [MethodImpl(AggressiveInlining)]
    public readonly void Store<T>(Output output, nint index, T value)
        where T : unmanaged, ILanes<T> => T.Store(T.Select(T.Equal(value, value), value, double.NaN), this[output] + index);

    [InlineArray(Outputs.Count)]
    private struct Pointers
    {
        private nint first;
    }
}
