using System.Diagnostics;
using System.Runtime.Intrinsics;
using YeastSweep.Grids;
using YeastSweep.Kernels;
using YeastSweep.Simd;

namespace YeastSweep.Sweeps;

/// <summary>Compares the strategies' fitnesses and gives each point its winner code.</summary>
internal abstract unsafe class Referee(Contest contest)
{
    public static Referee Create(Contest contest, SimdWidth width) => width.Create(new Factory(contest));

    /// <summary>The size of a code: 1 or 4.</summary>
    public int CodeBytes { get; } = contest.HasWideCodes ? sizeof(uint) : sizeof(byte);

    /// <param name="fitnesses">A column for each of the contest's strategies.</param>
    /// <param name="count">The number of points.</param>
    /// <param name="feasible">Not zero where a point is feasible; null if all are.</param>
    /// <param name="allSolved">True if no fitness is NaN.</param>
    /// <param name="codes">One code for each point, with slack after them.</param>
    /// <returns>The code of every point if it is plain that they share one, and then none is written; otherwise null.</returns>
    public abstract uint? Judge(Column[] fitnesses, int count, Column? feasible, bool allSolved, byte* codes);

    /// <summary>Writes one code for every point. Span.Fill would spend a short run unoptimised.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Fill(byte* codes, uint code, int count)
    {
        Vector256<byte> repeated = CodeBytes == sizeof(byte) ? Vector256.Create((byte)code) : Vector256.Create(code).AsByte();
        for (nint i = 0, end = count * CodeBytes; i < end; i += Vector256<byte>.Count)
        {
            repeated.Store(codes + i);
        }
    }

    /// <summary>A code as a lane's bit pattern.</summary>
    [MethodImpl(AggressiveInlining)]
    private static double Code(uint code) => BitConverter.Int64BitsToDouble(code);

    private sealed class Factory(Contest contest) : ILaneFactory<Referee>
    {
        // Four vectors at a time, so that the loops over strategies cost little.
        public Referee Create<T>()
            where T : unmanaged, ILanes<T> => T.Count == 1 ? Create<T>(contest) : Create<Pair<Pair<T>>>(contest);

        private static Referee Create<T>(Contest contest)
            where T : unmanaged, ILanes<T> => contest.HasWideCodes ? new Vectorised<T, uint>(contest) : new Vectorised<T, byte>(contest);
    }

    /// <summary>A strategy's fitnesses, and its winner bit as a lane's bit pattern.</summary>
    private readonly struct Entrant(Column fitness, double bit)
    {
        public readonly Column Fitness = fitness;
        public readonly double Bit = bit;
    }

    private sealed class Vectorised<T, TCode>(Contest contest) : Referee(contest)
        where T : unmanaged, ILanes<T>
        where TCode : unmanaged
    {
        private readonly double tie = contest.ResolvedTie;
        private readonly uint[] bits = Contest.BitsOf(contest.Strategies);
        private readonly double[] bests = new double[contest.Strategies.Count];
        private readonly Entrant[] entrants = new Entrant[contest.Strategies.Count];

        [MethodImpl(AggressiveOptimization)]
        public override uint? Judge(Column[] fitnesses, int count, Column? feasible, bool allSolved, byte* codes)
        {
            Debug.Assert(count is > 0 and <= InputBatch.Capacity && fitnesses.Length == entrants.Length);
            ReadOnlySpan<Entrant> field = Shortlist(fitnesses, count);
            bool ordinary = feasible is null && allSolved;
            if (ordinary && field.Length == 1)
            {
                return (uint)BitConverter.DoubleToInt64Bits(field[0].Bit);
            }

            Compare(field, tie, count, (TCode*)codes);
            if (!ordinary)
            {
                MarkExceptions(fitnesses, count, feasible, (TCode*)codes);
            }

            return null;
        }

        /// <summary>Leaves out each strategy whose best in the batch is below another's worst. Mostly only one is left.</summary>
        [MethodImpl(AggressiveInlining)]
        private ReadOnlySpan<Entrant> Shortlist(Column[] fitnesses, int points)
        {
            double assured = double.NegativeInfinity;
            for (int s = 0; s < fitnesses.Length; s++)
            {
                (double worst, bests[s]) = fitnesses[s].IsConstant || fitnesses.Length == 1 || points == 1
                    ? (fitnesses[s][0], fitnesses[s][0])
                    : Range(fitnesses[s], points);
                assured = worst > assured && worst <= bests[s] ? worst : assured;
            }

            int count = 0;
            for (int s = 0; s < fitnesses.Length; s++)
            {
                if (!(bests[s] < assured - tie))
                {
                    entrants[count++] = new Entrant(fitnesses[s], Code(bits[s]));
                }
            }

            return entrants.AsSpan(0, count);
        }

        /// <summary>Bounds on the fitnesses that are not NaN. Slack lanes can only widen them.</summary>
        [MethodImpl(AggressiveOptimization)]
        private static (double Worst, double Best) Range(Column fitness, nint count)
        {
            T worst = double.PositiveInfinity, best = double.NegativeInfinity;
            for (nint i = 0; i < count; i += T.Count)
            {
                T values = fitness.Load<T>(i);
                worst = T.Min(values, worst);
                best = T.Max(values, best);
            }

            return (T.Least(worst), -T.Least(-best));
        }

        [MethodImpl(AggressiveOptimization)]
        private static void Compare(ReadOnlySpan<Entrant> field, double tie, nint count, TCode* codes)
        {
            Entrant first = field[0];
            ReadOnlySpan<Entrant> others = field[1..];
            T gap = tie, firstBit = first.Bit;
            for (nint i = 0; i < count; i += T.Count)
            {
                T fitness = first.Fitness.Load<T>(i), best = fitness;
                foreach (ref readonly Entrant other in others)
                {
                    best = T.Max(best, other.Fitness.Load<T>(i));
                }

                T floor = best - gap, code = (fitness >= floor) & firstBit;
                foreach (ref readonly Entrant other in others)
                {
                    code |= (other.Fitness.Load<T>(i) >= floor) & other.Bit;
                }

                Store(code, codes + i);
            }
        }

        /// <summary>Stores the low end of each lane's bit pattern.</summary>
        [MethodImpl(AggressiveInlining)]
        private static void Store(T lanes, TCode* codes)
        {
            if (sizeof(TCode) == sizeof(byte))
            {
                T.StoreLowBytes(lanes, (byte*)codes);
                return;
            }

            T stored = lanes;
            for (int lane = 0; lane < T.Count; lane++)
            {
                ((uint*)codes)[lane] = (uint)((ulong*)&stored)[lane];
            }
        }

        [MethodImpl(AggressiveOptimization)]
        private static void MarkExceptions(Column[] fitnesses, nint count, Column? feasible, TCode* codes)
        {
            TCode* marks = stackalloc TCode[InputBatch.Capacity + Lanes.Slack];
            for (nint i = 0; i < count; i += T.Count)
            {
                T total = 0;
                foreach (Column fitness in fitnesses)
                {
                    total += fitness.Load<T>(i);
                }

                T mark = ~T.Equal(total, total) & Code(WinnerCode.Failed);
                if (feasible is { } mask)
                {
                    mark = T.Select(T.Equal(mask.Load<T>(i), 0), Code(WinnerCode.Infeasible), mark);
                }

                Store(mark, marks + i);
            }

            for (nint i = 0; i < count; i += Vector128<TCode>.Count)
            {
                Vector128<TCode> mark = Vector128.Load(marks + i);
                (mark | (Vector128.Load(codes + i) & Vector128.Equals(mark, Vector128<TCode>.Zero))).Store(codes + i);
            }
        }
    }
}
