using System.Diagnostics;
using YeastSweep.Simd;

namespace YeastSweep.Model.LifeCycle;

/// <summary>
/// The life cycle's response to small relative changes that grow as e^(st). Newton's method needs it at s = 0, and the test of
/// stability along s = iω. docs/reference/life-cycle.md has the equations.
/// </summary>
/// <remarks>
/// The unknowns are the changes in each parent's births, in the rate of meeting, and in the viable haploids. Broken haploids are
/// eliminated: they all stay equally long, so the matrix is Direct + Delayed/(1 + s·BrokenLag) + s·diag(Lags). Column −1 of each
/// row belongs to the change in φ.
/// </remarks>
internal sealed unsafe class Linearization<T>
    where T : unmanaged, ILanes<T>
{
    private readonly Scratch<T> scratch = new();
    private readonly Generation<T> generation;
    private readonly T* origins, weights;

    public Linearization(Generation<T> generation)
    {
        this.generation = generation;
        Size = generation.Parents + 2;
        Direct = scratch.Take(Size * Stride) + 1;
        Delayed = scratch.Take(Size * Stride) + 1;
        Lags = scratch.Take(Size);
        origins = scratch.Take(generation.Classes * generation.Parents);
        weights = scratch.Take(generation.Classes);
        for (int i = generation.Classes; i < Size; i++)
        {
            Row(Direct, i)[i] = 1;
        }

        // Budding is in proportion to the viable haploids.
        Row(Direct, generation.Classes)[Viable] = -1;
    }

    public int Size { get; }

    private int Stride => Size + 1;

    public T* Direct { get; }

    public T* Delayed { get; }

    /// <summary>How long a member of each unknown's class stays in it.</summary>
    public T* Lags { get; }

    public T BrokenLag { get; private set; }

    private int Meeting => Size - 2;

    private int Viable => Size - 1;

    [MethodImpl(AggressiveInlining)]
    public T* Row(T* matrix, int index)
    {
        Debug.Assert((matrix == Direct || matrix == Delayed) && (uint)index < (uint)Size);
        return matrix + (index * Stride);
    }

    /// <summary>Linearises the generation that was last advanced, from these arguments.</summary>
    [MethodImpl(AggressiveOptimization)]
    public void Update(T* births, T phi)
    {
        nint classes = generation.Classes, parents = classes + 1;

        // Row j of the origins holds each parent's part in the haploids of class j, negated.
        for (nint j = 0; j < classes; j++)
        {
            T* origin = origins + (j * parents), spores = generation.Spores + j;
            T scale = -1 / generation.Made[j];
            for (nint k = 0; k < parents; k++, spores += classes)
            {
                origin[k] = births[k] * *spores * scale;
            }
        }

        // The rate of meeting is in proportion to the ready haploids, which are φ times their number for each birth.
        T* meeting = Row(Direct, Meeting), viable = Row(Direct, Viable), pool = Row(Delayed, Meeting);
        T broken = 0;
        Scratch<T>.Combine(generation.Pool + 1, origins + parents, classes - 1, parents, pool);
        for (nint j = 1; j < classes; j++)
        {
            broken += generation.Pool[j];
        }

        (pool[Meeting], pool[-1]) = (broken * generation.Broken.Mates, broken * generation.Broken.Waits);
        (meeting[Viable], meeting[-1]) = (-generation.Pool[0], -1);
        (viable[Meeting], viable[-1]) = generation.Viable;
        for (nint k = 0; k < parents; k++)
        {
            meeting[k] = births[k];
            viable[k] = origins[k];
        }

        for (int l = 0; l < classes; l++)
        {
            DiploidRow(l, births, phi);
        }

        Lags[Viable] = generation.Viable.Waits / phi;
        BrokenLag = generation.Broken.Waits / phi;
    }

    [MethodImpl(AggressiveOptimization)]
    private void DiploidRow(int l, T* births, T phi)
    {
        Debug.Assert((uint)l < (uint)generation.Classes);
        nint classes = generation.Classes, columns = Size - 1;
        T* row = Row(Direct, l), delayed = Row(Delayed, l), pool = Row(Delayed, Meeting), daughters = generation.Daughters + l;
        T perBorn = -1 / generation.Born[l], fusing = -(generation.Fusing * perBorn), fused = fusing * generation.Zygotes[l], broken = 0;
        for (nint k = 0; k < classes; k++, daughters += classes)
        {
            row[k] = births[k] * *daughters * perBorn;
        }

        // More haploids of class j make more zygotes with their partners, and take partners from the whole pool.
        for (nint j = 1; j <= l; j++)
        {
            broken += weights[j] = (fusing + fusing) * generation.Pool[j] * generation.Partners[(l * classes) + j];
        }

        Scratch<T>.Combine(weights + 1, origins + classes + 1, l, classes + 1, delayed);
        (delayed[Meeting], delayed[-1]) = (broken * generation.Broken.Mates, broken * generation.Broken.Waits);
        for (nint k = -1; k < columns; k++)
        {
            delayed[k] = T.Fnma(fused, pool[k], delayed[k]);
        }

        Lags[l] = 1 / (generation.Rates[l] + phi);
        row[l] += 1;
        row[Viable] = generation.Pool[0] * T.Fnma(fusing + fusing, generation.Partners[l * classes], fused);
        (row[Meeting], row[-1]) = (-fused, phi * Lags[l]);
    }
}
