using YeastSweep.Grids;
using YeastSweep.Model;
using YeastSweep.Simd;

namespace YeastSweep.Sweeps;

/// <summary>Compares the strategies' fitnesses and gives each point its winner code.</summary>
internal abstract unsafe class Referee
{
    public static Referee Create(Contest contest, SimdWidth width) => width.Create(new Factory(contest));

    /// <param name="fitnesses">A column for each of the contest's strategies.</param>
    /// <param name="points">The points; r12 and r13 are read only if <paramref name="allFeasible"/> is false.</param>
    /// <param name="allFeasible">True if no point is infeasible.</param>
    /// <param name="allSolved">True if no fitness is NaN.</param>
    /// <param name="codes">One code for each point, with slack after them.</param>
    public abstract void Judge(Column[] fitnesses, in PointBatch points, bool allFeasible, bool allSolved, byte* codes);

    private sealed class Factory(Contest contest) : ILaneFactory<Referee>
    {
        // Four vectors at a time, so that the loop over strategies costs little.
        public Referee Create<T>()
            where T : unmanaged, ILanes<T> => T.Count == 1 ? new Vectorised<T>(contest) : new Vectorised<Pair<Pair<T>>>(contest);
    }

    private sealed class Vectorised<T> : Referee
        where T : unmanaged, ILanes<T>
    {
        private readonly double tie;
        private readonly double[] bits;

        public Vectorised(Contest contest)
        {
            tie = contest.ResolvedTie;
            bits = new double[contest.Strategies.Count];
            for (int s = 0; s < bits.Length; s++)
            {
                bits[s] = Code(contest.Strategies[s].WinnerBit);
            }
        }

        public override void Judge(Column[] fitnesses, in PointBatch points, bool allFeasible, bool allSolved, byte* codes)
        {
            if (fitnesses.Length == 1)
            {
                Unsafe.InitBlockUnaligned(codes, (byte)BitConverter.DoubleToInt64Bits(bits[0]), (uint)points.Count);
            }
            else
            {
                Compare(fitnesses, points.Count, codes);
            }

            if (!(allFeasible && allSolved))
            {
                MarkExceptions(fitnesses, points, allFeasible, codes);
            }
        }

        /// <summary>A code as a lane's bit pattern.</summary>
        [MethodImpl(AggressiveInlining)]
        private static double Code(byte code) => BitConverter.Int64BitsToDouble(code);

        [MethodImpl(AggressiveOptimization)]
        private void Compare(Column[] fitnesses, nint count, byte* codes)
        {
            double[] winnerBits = bits;
            T gap = tie;
            for (nint i = 0; i < count; i += T.Count)
            {
                T best = fitnesses[0].Load<T>(i), code = 0;
                for (int s = 1; s < fitnesses.Length; s++)
                {
                    best = T.Max(best, fitnesses[s].Load<T>(i));
                }

                T floor = best - gap;
                for (int s = 0; s < fitnesses.Length; s++)
                {
                    code |= (fitnesses[s].Load<T>(i) >= floor) & winnerBits[s];
                }

                T.StoreLowBytes(code, codes + i);
            }
        }

        [MethodImpl(AggressiveOptimization)]
        private static void MarkExceptions(Column[] fitnesses, in PointBatch points, bool allFeasible, byte* codes)
        {
            byte* marks = stackalloc byte[Lanes.Slack];
            for (nint i = 0; i < points.Count; i += T.Count)
            {
                T total = 0;
                foreach (Column fitness in fitnesses)
                {
                    total += fitness.Load<T>(i);
                }

                T mark = ~T.Equal(total, total) & Code(WinnerCode.Failed);
                if (!allFeasible)
                {
                    mark = T.Select(Parameters.Feasible(points.R12.Load<T>(i), points.R13.Load<T>(i)), mark, Code(WinnerCode.Infeasible));
                }

                T.StoreLowBytes(mark, marks);
                for (int lane = 0; lane < T.Count; lane++)
                {
                    codes[i + lane] = marks[lane] == 0 ? codes[i + lane] : marks[lane];
                }
            }
        }
    }
}
