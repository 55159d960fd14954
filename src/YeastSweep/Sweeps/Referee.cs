using System.Runtime.Intrinsics;
using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Simd;

namespace YeastSweep.Sweeps;

/// <summary>Compares the strategies' fitnesses and gives each point its winner code.</summary>
internal abstract unsafe class Referee
{
    public static Referee Create(Contest contest, SimdWidth width) => width.Create(new Factory(contest));

    /// <param name="fitnesses">A column for each of the contest's strategies.</param>
    /// <param name="points">The points; r12 and r13 are read only if some may be infeasible.</param>
    /// <param name="allSolved">True if no fitness is NaN.</param>
    /// <param name="codes">One code for each point, with slack after them.</param>
    /// <returns>The code of every point if it is plain that they share one, and then none is written; otherwise null.</returns>
    public abstract byte? Judge(Column[] fitnesses, in PointBatch points, bool allSolved, byte* codes);

    /// <summary>Writes one code for every point. Span.Fill would spend a short run unoptimised.</summary>
    [MethodImpl(AggressiveInlining)]
    public static void Fill(byte* codes, byte code, int count)
    {
        var repeated = Vector256.Create(code);
        for (nint i = 0; i < count; i += Vector256<byte>.Count)
        {
            repeated.Store(codes + i);
        }
    }

    /// <summary>A code as a lane's bit pattern.</summary>
    [MethodImpl(AggressiveInlining)]
    private static double Code(byte code) => BitConverter.Int64BitsToDouble(code);

    private static double[] BitsOf(Contest contest)
    {
        double[] bits = new double[contest.Strategies.Count];
        for (int s = 0; s < bits.Length; s++)
        {
            bits[s] = Code(contest.Strategies[s].WinnerBit);
        }

        return bits;
    }

    private sealed class Factory(Contest contest) : ILaneFactory<Referee>
    {
        // Four vectors at a time, so that the loops over strategies cost little.
        public Referee Create<T>()
            where T : unmanaged, ILanes<T> => T.Count == 1 ? new Vectorised<T>(contest) : new Vectorised<Pair<Pair<T>>>(contest);
    }

    /// <summary>A strategy's fitnesses, and its winner bit as a lane's bit pattern.</summary>
    private readonly struct Entrant(Column fitness, double bit)
    {
        public readonly Column Fitness = fitness;
        public readonly double Bit = bit;
    }

    private sealed class Vectorised<T>(Contest contest) : Referee
        where T : unmanaged, ILanes<T>
    {
        private readonly double tie = contest.ResolvedTie;
        private readonly double[] bits = BitsOf(contest), bests = new double[contest.Strategies.Count];
        private readonly Entrant[] entrants = new Entrant[contest.Strategies.Count];

        [MethodImpl(AggressiveOptimization)]
        public override byte? Judge(Column[] fitnesses, in PointBatch points, bool allSolved, byte* codes)
        {
            ReadOnlySpan<Entrant> field = Shortlist(fitnesses, points.Count);
            bool ordinary = points.AllFeasible && allSolved;
            if (ordinary && field.Length == 1)
            {
                return (byte)BitConverter.DoubleToInt64Bits(field[0].Bit);
            }

            Compare(field, tie, points.Count, codes);
            if (!ordinary)
            {
                MarkExceptions(fitnesses, points, codes);
            }

            return null;
        }

        /// <summary>Leaves out each strategy whose best in the batch is below another's worst. Away from a boundary only one is left.</summary>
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
                    entrants[count++] = new Entrant(fitnesses[s], bits[s]);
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
        private static void Compare(ReadOnlySpan<Entrant> field, double tie, nint count, byte* codes)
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

                T.StoreLowBytes(code, codes + i);
            }
        }

        [MethodImpl(AggressiveOptimization)]
        private static void MarkExceptions(Column[] fitnesses, in PointBatch points, byte* codes)
        {
            byte* marks = stackalloc byte[PointBatch.Capacity + Lanes.Slack];
            for (nint i = 0; i < points.Count; i += T.Count)
            {
                T total = 0;
                foreach (Column fitness in fitnesses)
                {
                    total += fitness.Load<T>(i);
                }

                T mark = ~T.Equal(total, total) & Code(WinnerCode.Failed);
                if (!points.AllFeasible)
                {
                    mark = T.Select(Parameters.Feasible(points.R12.Load<T>(i), points.R13.Load<T>(i)), mark, Code(WinnerCode.Infeasible));
                }

                T.StoreLowBytes(mark, marks + i);
            }

            for (nint i = 0; i < points.Count; i += Vector128<byte>.Count)
            {
                Vector128<byte> mark = Vector128.Load(marks + i);
                (mark | (Vector128.Load(codes + i) & Vector128.Equals(mark, Vector128<byte>.Zero))).Store(codes + i);
            }
        }
    }
}
