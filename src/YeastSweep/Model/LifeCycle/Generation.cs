using YeastSweep.Simd;

namespace YeastSweep.Model.LifeCycle;

/// <summary>
/// The steady life cycle as a map from one generation to the next. Its argument is φ and each class's part in the births:
/// α^k d_k/φ for the diploids, and then βh_0/φ for budding. A steady state is a fixed point. No term is a difference, so
/// every class keeps its digits however rare or slow it is.
/// </summary>
internal sealed unsafe class Generation<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>The least number of any kind of offspring. It keeps every class present, so that it has a logarithm.</summary>
    public const double LeastOffspring = 1e-60;

    private const double SlowestRate = 1e-130, ShortestWait = 1e-140;

    private readonly Scratch<T> scratch = new();
    private readonly Inheritance<Wide<T>> inheritance;
    private readonly double[] survival;
    private Life<T> life;

    public Generation(int pairs)
    {
        (Classes, inheritance) = (pairs + 1, new(pairs));
        Daughters = scratch.Take(Classes * Classes);
        Spores = scratch.Take(Parents * Classes);
        Partners = scratch.Take(Classes * Classes);
        Rates = scratch.Take(Classes);
        Made = scratch.Take(Classes);
        Pool = scratch.Take(Classes);
        Zygotes = scratch.Take(Classes);
        Born = scratch.Take(Classes);
        Next = scratch.Take(Parents);
        survival = new double[Classes * Classes];
        Formula[][] chances = Fusion.Survival(pairs, pairs);
        for (int l = 0; l < Classes; l++)
        {
            for (int i = 0; i <= l; i++)
            {
                survival[(l * Classes) + i] = chances[i][l - i].Expr.Value;
            }
        }
    }

    public int Classes { get; }

    /// <summary>The classes that give birth: the diploids, and the viable haploids.</summary>
    public int Parents => Classes + 1;

    /// <summary>The parameters, with α and β zero where they cannot act.</summary>
    public ref readonly Life<T> Life => ref life;

    /// <summary>Set where some haploids leave the tetrad. Elsewhere the life cycle is linear.</summary>
    public T Outcrosses { get; private set; }

    /// <summary>α^k.</summary>
    public T* Rates { get; }

    /// <summary>The diploids that each class of diploid leaves.</summary>
    public T* Daughters { get; }

    /// <summary>The haploids that each class of parent leaves.</summary>
    public T* Spores { get; }

    /// <summary>The haploids of each class that are made for each birth.</summary>
    public T* Made { get; }

    /// <summary>The chance that a viable haploid mates before growth dilutes it, and the chance that it does not.</summary>
    public (T Mates, T Waits) Viable { get; private set; }

    /// <summary>The same for a broken one.</summary>
    public (T Mates, T Waits) Broken { get; private set; }

    /// <summary>F: the haploids that fuse for each birth.</summary>
    public T Fusing { get; private set; }

    /// <summary>q: the frequency of each class among them.</summary>
    public T* Pool { get; }

    /// <summary>Row l, column i: the chance that a fusing haploid of class i enters a zygote of class l.</summary>
    public T* Partners { get; }

    /// <summary>The chance that a zygote is of each class.</summary>
    public T* Zygotes { get; }

    /// <summary>The diploids of each class that are formed for each birth, by any means.</summary>
    public T* Born { get; }

    /// <summary>The births of the next generation.</summary>
    public T* Next { get; }

    [MethodImpl(AggressiveOptimization)]
    public void Prepare(in Life<T> given)
    {
        life = given;
        T e = Elementary.Pow<T>(life.P, 1.0 / (Classes - 1));
        Outcrosses = life.Sex * (1 - life.Selfing) > 0;

        // Classes that the wild type never makes must not grow from their least number.
        life.Alpha &= e < 1;
        life.Beta &= Outcrosses & (life.Cost > LeastOffspring) & (life.Beta > LeastOffspring);

        ref Life<Wide<T>> wide = ref Unsafe.As<Life<T>, Life<Wide<T>>>(ref life);
        inheritance.Daughters(wide, new(e), new(Daughters, Classes * Classes));
        inheritance.Spores(wide, new(e), new(Spores, Classes * Classes));
        inheritance.Buds(new(e), new(Spores + (Classes * Classes), Classes));
        AtLeast(LeastOffspring, Daughters, Classes * Classes);
        AtLeast(LeastOffspring, Spores, Parents * Classes);
        Rates[0] = 1;
        for (int k = 1; k < Classes; k++)
        {
            Rates[k] = T.Max(Rates[k - 1] * life.Alpha, SlowestRate);
        }
    }

    /// <summary>Fills <see cref="Next"/> and all that leads to it.</summary>
    /// <returns>R, the sum of the next births: the growth in a generation.</returns>
    [MethodImpl(AggressiveOptimization)]
    public T Advance(T* births, T phi)
    {
        int classes = Classes;
        Scratch<T>.Combine(births, Spores, Parents, classes, Made);
        Scratch<T>.Combine(births, Daughters, classes, classes, Born);
        Mate(phi);
        T growth = Next[classes] = life.Beta * Viable.Waits / phi * Made[0];
        for (int l = 0; l < classes; l++)
        {
            T* pool = Pool, partners = Partners + (l * classes);
            ReadOnlySpan<double> survives = survival.AsSpan(l * classes, l + 1);
            T zygotes = 0;
            for (int i = 0; i < survives.Length; i++)
            {
                zygotes = T.Fma(pool[i], partners[i] = pool[l - i] * survives[i], zygotes);
            }

            Zygotes[l] = zygotes;
            Born[l] = T.Fma(Fusing, zygotes, Born[l]);

            // A new cell divides before growth dilutes it with chance α^l/(α^l + φ).
            growth += Next[l] = Born[l] * (Rates[l] / (Rates[l] + phi));
        }

        return growth;
    }

    /// <summary>The paper's five fractions, at the fixed point that was last advanced.</summary>
    [MethodImpl(AggressiveOptimization)]
    public Population<T> Fractions(T phi)
    {
        T damaged = 0, broken = 0;
        for (int l = 1; l < Classes; l++)
        {
            damaged += Born[l] * (phi / (Rates[l] + phi));
            broken += Made[l];
        }

        T vv = Born[0] * (phi / (1 + phi)), v = Made[0] * Viable.Waits, u = broken * Broken.Waits;
        return new(vv, damaged, T.Max(1 - vv - damaged - v - u, 0), v, u);
    }

    [MethodImpl(AggressiveOptimization)]
    private static void AtLeast(double least, T* values, int count)
    {
        for (int i = 0; i < count; i++)
        {
            values[i] = T.Max(values[i], least);
        }
    }

    /// <summary>The positive root t of t²·made·readiness/(readiness + t) = load.</summary>
    [MethodImpl(AggressiveInlining)]
    private static T WaitOfOneClass(T made, T readiness, T load)
    {
        T half = 0.5 * load / (made * readiness);
        return half + T.Sqrt(T.Fma(half, half, load / made));
    }

    /// <summary>
    /// With t for φ times a viable haploid's wait, a haploid of readiness w mates with chance w/(w + t). Mass action makes t²F = cφ.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private void Mate(T phi)
    {
        T viable = Made[0], broken = 0, load = life.Cost * phi, readiness = 1 - life.Choosiness;
        for (int j = 1; j < Classes; j++)
        {
            broken += Made[j];
        }

        // Each class alone would wait longer, the better of them at most twice as long. t²F is convex, so Newton falls from there.
        T wait = T.Max(T.Min(WaitOfOneClass(broken, readiness, load), WaitOfOneClass(viable, 1, load)), ShortestWait);
        for (int step = 0; step < 6; step++)
        {
            T first = 1 / (1 + wait), second = readiness / (readiness + wait);
            T excess = (viable * first) + (broken * second) - (load / (wait * wait));
            T slope = (viable * first * (1 + first)) + (broken * second * (1 + second));
            wait = T.Max(T.Fnma(wait, excess / slope, wait), ShortestWait);
        }

        (Viable, Broken) = ((1 / (1 + wait), wait / (1 + wait)), (readiness / (readiness + wait), wait / (readiness + wait)));
        T viableFusing = viable * Viable.Mates, brokenMate = Broken.Mates;
        Fusing = T.Fma(broken, brokenMate, viableFusing);
        Pool[0] = viableFusing / Fusing;
        T scale = brokenMate / Fusing;
        for (int j = 1; j < Classes; j++)
        {
            Pool[j] = Made[j] * scale;
        }
    }
}
