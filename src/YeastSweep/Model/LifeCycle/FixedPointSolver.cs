using System.Diagnostics;
using YeastSweep.Simd;

namespace YeastSweep.Model.LifeCycle;

/// <summary>
/// Finds a fixed point of a <see cref="Generation{T}"/> by Newton's method on the logarithms of the births and of φ. Long steps are
/// cut short and damped (pseudo-transient continuation). A lane that has finished stands still, so it never sees its neighbours.
/// </summary>
internal sealed unsafe class FixedPointSolver<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>A population that cannot replace itself at this φ dies out.</summary>
    public const double LeastPhi = 1e-100;

    private const int PlainGenerations = 10, MostSteps = 80;
    private const double Tolerance = 1e-13, LongestStep = 2;

    private readonly Scratch<T> scratch = new();
    private readonly Generation<T> generation;
    private readonly Linearization<T> linear;
    private readonly int parents, stride;

    // Columns −1 and −2 of the matrix are the two right-hand sides: the response to φ, and the residual.
    private readonly T* matrix, residuals, change;
    private T damping, radius, lastStep;

    public FixedPointSolver(Generation<T> generation, Linearization<T> linear)
    {
        (this.generation, this.linear, parents, stride) = (generation, linear, generation.Parents, linear.Size + 2);
        matrix = scratch.Take(linear.Size * stride) + 2;
        residuals = scratch.Take(parents);
        change = scratch.Take(parents);
        Births = scratch.Take(parents);
    }

    public T* Births { get; }

    public T Phi { get; private set; }

    /// <summary>Solves from a population of one class of diploid. The generation is left advanced from the result.</summary>
    /// <param name="wanted">The lanes to solve.</param>
    /// <param name="startClass">The class at the start.</param>
    /// <param name="startPhi">φ at the start.</param>
    /// <param name="known">A solver whose result ends this search once it is close; or null.</param>
    /// <returns>The lanes that converged, and those that came close to the known result.</returns>
    [MethodImpl(AggressiveOptimization)]
    public (T Converged, T Joined) Solve(T wanted, int startClass, T startPhi, FixedPointSolver<T>? known)
    {
        Debug.Assert((uint)startClass < (uint)parents && (known is null || known.parents == parents));
        new Span<T>(Births, parents).Clear();
        (Births[startClass], Phi, damping, radius, lastStep) = (1, startPhi, 0.01, LongestStep, 0);

        // Plain generations are cheap, and bring the search within a few steps of the end.
        for (int i = 0; i < PlainGenerations; i++)
        {
            T growth = generation.Advance(Births, Phi), scale = 1 / growth;
            Phi *= Lanes.Clamp<T>(growth, 0.25, 4);
            for (int k = 0; k < parents; k++)
            {
                Births[k] = generation.Next[k] * scale;
            }
        }

        for (int step = 0; ; step++)
        {
            T growth = generation.Advance(Births, Phi), logGrowth = Elementary.Ln(growth);
            T converged = HasSmallResiduals(growth) & ((T.Abs(logGrowth) < Tolerance) | ((Phi <= LeastPhi) & (logGrowth < 0)));
            T joined = known is null ? 0 : IsNear(known), active = wanted & ~(converged | joined);
            if (step == MostSteps || !Lanes.Any(active))
            {
                return (converged, joined);
            }

            linear.Update(Births, Phi);
            Assemble();
            Eliminate();
            Step(active, logGrowth);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private T HasSmallResiduals(T growth)
    {
        T small = T.Equal(0, 0);
        for (int k = 0; k < parents; k++)
        {
            // Only budding can be absent.
            residuals[k] = Elementary.Ln(generation.Next[k] / (growth * Births[k])) & ~T.Equal(generation.Next[k], 0);
            small &= T.Abs(residuals[k]) < Tolerance;
        }

        return small;
    }

    [MethodImpl(AggressiveOptimization)]
    private T IsNear(FixedPointSolver<T> other)
    {
        T near = T.Abs(Phi - other.Phi) <= 1e-3 * Phi;
        for (int k = 0; k < parents; k++)
        {
            near &= T.Abs(Births[k] - other.Births[k]) <= 1e-2 * Births[k];
        }

        return near;
    }

    /// <summary>
    /// Scaling all births alike changes nothing, which makes the matrix singular. Adding the births to each parent's row mends that,
    /// and turns the mean of a solution into the change in ln R.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    private void Assemble()
    {
        nint size = linear.Size, parentCount = parents;
        T* births = Births;
        for (int i = 0; i < size; i++)
        {
            T* row = matrix + (i * stride), direct = linear.Row(linear.Direct, i), delayed = linear.Row(linear.Delayed, i);
            T isParent = i < parentCount ? 1 : 0;
            for (nint k = 0; k < parentCount; k++)
            {
                row[k] = T.Fma(isParent, births[k], direct[k] + delayed[k]);
            }

            (row[size - 2], row[size - 1]) = (direct[size - 2] + delayed[size - 2], direct[size - 1]);
            (row[-2], row[-1]) = (i < parentCount ? residuals[i] : 0, direct[-1] + delayed[-1]);
            row[i] = T.Fma(isParent, damping, row[i]);
        }
    }

    /// <summary>Gaussian elimination from the last unknown to the first. A poor pivot can only slow the search, not mislead it.</summary>
    [MethodImpl(AggressiveOptimization)]
    private void Eliminate()
    {
        nint step = stride;
        for (nint p = linear.Size - 1; p >= 0; p--)
        {
            T* pivotRow = matrix + (p * step);
            T inverse = pivotRow[p] = 1 / pivotRow[p];
            for (T* row = matrix; row < pivotRow; row += step)
            {
                T factor = row[p] * inverse;
                for (T* to = row - 2, from = pivotRow - 2, end = row + p; to < end; to++, from++)
                {
                    *to = T.Fnma(factor, *from, *to);
                }
            }
        }

        for (int i = 0; i < parents; i++)
        {
            T* row = matrix + (i * stride);
            T first = row[-1], second = row[-2];
            for (int k = 0; k < i; k++)
            {
                first = T.Fnma(row[k], matrix[(k * stride) - 1], first);
                second = T.Fnma(row[k], matrix[(k * stride) - 2], second);
            }

            (row[-1], row[-2]) = (first * row[i], second * row[i]);
        }
    }

    [MethodImpl(AggressiveOptimization)]
    private void Step(T active, T logGrowth)
    {
        T fall = 0, rise = 0, length = 0;
        for (int k = 0; k < parents; k++)
        {
            fall = T.Fma(Births[k], matrix[(k * stride) - 1], fall);
            rise = T.Fma(Births[k], matrix[(k * stride) - 2], rise);
        }

        T phiStep = PhiStep(T.Fma(rise, 1 + damping, logGrowth), T.Max(fall * (1 + damping), 1e-300));
        for (int k = 0; k < parents; k++)
        {
            // The rarer a class, the further it may move.
            change[k] = T.Fnma(matrix[(k * stride) - 1] - fall, phiStep, matrix[(k * stride) - 2] - rise);
            length = T.Max(T.Abs(change[k]) / T.Max(1, -0.5 * Elementary.Ln(Births[k])), length);
        }

        length /= LongestStep;
        T part = T.Min(1, 1 / length);
        damping = T.Select(length > 1, Lanes.Clamp<T>(damping * length, 1e-12, 1), damping * Lanes.Clamp<T>(length, 1e-3, 0.3));
        lastStep = phiStep * part;
        radius = T.Select(T.Abs(lastStep) >= radius, 3 * radius, radius);
        Move(active, part);
    }

    /// <summary>The step in ln φ that makes R = 1, within a trust region.</summary>
    /// <param name="logGrowth">ln R once the births have settled.</param>
    /// <param name="slope">How fast that falls with ln φ.</param>
    [MethodImpl(AggressiveOptimization)]
    private T PhiStep(T logGrowth, T slope)
    {
        // 1/R is nearly linear in φ. Going down, that line may pass zero, so the step is in the logarithms.
        T up = Elementary.Ln(1 + ((Elementary.Exp(T.Min(logGrowth, 5)) - 1) / slope));
        T step = T.Select(logGrowth > 0, up, logGrowth / slope);
        radius = T.Select(step * lastStep < 0, T.Max(0.5 * T.Abs(lastStep), 0.5), radius);
        return T.Max(Lanes.Clamp(step, -radius, radius), Elementary.Ln(LeastPhi / Phi));
    }

    [MethodImpl(AggressiveOptimization)]
    private void Move(T active, T part)
    {
        T total = 0, phi = Phi * Elementary.Exp(lastStep);
        Phi = T.Select(active, T.Select(phi < 1.001 * LeastPhi, LeastPhi, phi), Phi);
        for (int k = 0; k < parents; k++)
        {
            T moved = T.Max(Births[k] * Elementary.Exp(T.Min(change[k] * part, 600)), 1e-280);
            total += change[k] = moved & (Births[k] > 0);
        }

        for (int k = 0; k < parents; k++)
        {
            Births[k] = T.Select(active, change[k] / total, Births[k]);
        }
    }
}
