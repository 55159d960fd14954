using YeastSweep.Compiler;
using YeastSweep.Equations;
using YeastSweep.Simd;

namespace YeastSweep.Tests.Compiler;

/// <summary>Compiled code for seeded random expressions, against the interpreter.</summary>
public class CompilerTests
{
    private const int Expressions = 400;
    private const double K = 0.7;

    private static readonly string[] StateNames = ["x", "y"];
    private static readonly Expr[] Roots = Draw(new Random(7));
    private static readonly double[][] Places = [[0.31, -0.83, 1.9], [1.7, 0.45, 0.12], [-0.6, 2.2, 0.77]];

    [Fact]
    public void Values_match_the_interpreter()
    {
        foreach ((double[] place, double[][] compiled) in Places.Zip(Run(SimdWidth.Auto)))
        {
            Assert.Equal(
                Interpret(place),
                compiled.Select(results => results[0]),
                (plain, own) => !double.IsFinite(plain) || Math.Abs(own - plain) <= 1e-9 * Math.Max(1, Math.Abs(plain)));
        }
    }

    [Fact]
    public void Derivatives_by_the_states_and_the_time_match_finite_differences()
    {
        int varying = 0;
        foreach ((double[] place, double[][] compiled) in Places.Zip(Run(SimdWidth.Auto)))
        {
            for (int j = 0; j < place.Length; j++)
            {
                double[] Moved(double by) => Interpret([.. place.Select((value, i) => i == j ? value + by : value)]);
                double[] Slopes(double nudge) => [.. Moved(nudge).Zip(Moved(-nudge), (above, below) => (above - below) / (2 * nudge))];
                (double[] coarse, double[] fine) = (Slopes(1e-5), Slopes(1e-6));

                // Differences that disagree with each other straddle a pole, a jump or the edge of a domain.
                bool IsSmooth(int i) => Math.Abs(coarse[i] - fine[i]) < 1e-7 * (1 + Math.Abs(fine[i]));
                foreach (int i in Enumerable.Range(0, Expressions).Where(IsSmooth))
                {
                    varying += fine[i] == 0 ? 0 : 1;
                    Assert.Equal(fine[i], compiled[i][1 + j], 1e-6 * (1 + Math.Abs(fine[i])));
                }
            }
        }

        Assert.InRange(varying, 2 * Expressions, int.MaxValue);
    }

    [Fact]
    public void Every_width_gives_the_same_bits()
    {
        double[] Flat(SimdWidth width) => [.. Run(width).SelectMany(place => place).SelectMany(results => results)];

        Assert.Equal(Flat(SimdWidth.Bits128), Flat(SimdWidth.Auto));
    }

    [Fact]
    public unsafe void The_assignments_of_a_pass_happen_at_once()
    {
        var graph = new Graph();
        (Node a, Node b) = (graph.NewRow(), graph.NewRow());
        var frames = new Frames(SimdWidth.Bits128, graph.Rows, 2);
        double* lane = frames.Lane(3);
        (lane[0], lane[frames.Lanes]) = (1, 2);

        uint flags = new Pass("Swap", [new(a, b), new(b, a)], a < b).Run(frames, 0, 2);

        Assert.Equal((2, 1, 1u << 3), (lane[0], lane[frames.Lanes], flags));
    }

    private static Expr[] Draw(Random random)
    {
        Expr[] leaves = [Expr.State("x"), Expr.State("y"), Expr.Time, Expr.State("x"), Expr.State("y"), Expr.Parameter("k"), 2, -1, 0.5, 3];
        Op[] operations = [.. Enum.GetValues<Op>().Where(op => op >= Op.Add), .. Enumerable.Range(0, 16).Select(i => Op.Add + (i % 4))];
        Expr Next(int depth)
        {
            Op op = operations[random.Next(operations.Length)];
            int operands = op == Op.If ? 3 : op < Op.Negate ? 2 : 1;
            return depth == 0
                ? leaves[random.Next(leaves.Length)]
                : Expr.Apply(op, [.. Enumerable.Range(0, operands).Select(_ => Next(depth - 1))]);
        }

        return [.. Enumerable.Range(0, Expressions).Select(i => Next(1 + (i % 4)))];
    }

    /// <summary>Each expression's value, or NaN if any part of it is not finite.</summary>
    private static double[] Interpret(double[] place) => Array.ConvertAll(Roots, root =>
    {
        List<Expr> parts = Expr.InOrder(root);
        double[] values = new double[parts.Count];
        new Interpreter(parts, StateNames, _ => K).Evaluate(place[2], place, values);
        return Array.TrueForAll(values, double.IsFinite) ? values[^1] : double.NaN;
    });

    /// <summary>At each place, for each expression, its value and then its derivatives by x, y and t.</summary>
    private static unsafe double[][][] Run(SimdWidth width)
    {
        var graph = new Graph();
        (Node[] variables, Node k) = (graph.NewRows(3), graph.NewRow(isFixed: true));
        Node[] values = graph.Lower(
            Roots, leaf => leaf.Op == Op.Parameter ? k : variables[leaf.Op == Op.Time ? 2 : StateNames.IndexOf(leaf.Name)]);
        Node[] results = [.. values.Zip(graph.Jacobian(values, variables)).SelectMany(pair => pair.Second.Prepend(pair.First))];
        Node[] rows = graph.NewRows(results.Length);
        var frames = new Frames(Frames.WidthFor(width), graph.Rows, 2);
        for (int lane = 0; lane < Places.Length; lane++)
        {
            foreach ((Node row, double value) in variables.Append(k).Zip(Places[lane].Append(K)))
            {
                frames.Lane(lane)[row.Index * frames.Lanes] = value;
            }
        }

        new Pass("Random", rows.Zip(results, (row, value) => new Assignment(row, value))).Run(frames, 0, 2);
        return [.. Places.Select((_, lane) => rows.Select(row => frames.Lane(lane)[row.Index * frames.Lanes]).Chunk(4).ToArray())];
    }
}
