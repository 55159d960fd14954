namespace YeastSweep.Solvers.Ode;

/// <summary>An explicit Runge-Kutta method whose last stage lies at the end of the step.</summary>
/// <param name="A">For each stage after the first, the weights of the slopes before it. The last line gives the solution.</param>
/// <param name="Error">The weights of all slopes in the error estimate.</param>
/// <param name="StableReach">How far the region of stability reaches along the negative axis, less a margin.</param>
internal sealed record ExplicitTableau(double[][] A, double[] Error, double StableReach)
{
    /// <summary>Dormand and Prince (1980), J. Comput. Appl. Math. 6, 19: order 5, with an estimate of order 4.</summary>
    public static ExplicitTableau Dopri5 { get; } = new(
        [
            [1.0 / 5],
            [3.0 / 40, 9.0 / 40],
            [44.0 / 45, -56.0 / 15, 32.0 / 9],
            [19372.0 / 6561, -25360.0 / 2187, 64448.0 / 6561, -212.0 / 729],
            [9017.0 / 3168, -355.0 / 33, 46732.0 / 5247, 49.0 / 176, -5103.0 / 18656],
            [35.0 / 384, 0, 500.0 / 1113, 125.0 / 192, -2187.0 / 6784, 11.0 / 84],
        ],
        [71.0 / 57600, 0, -71.0 / 16695, 71.0 / 1920, -17253.0 / 339200, 22.0 / 525, -1.0 / 40],
        3);

    /// <summary>Kutta (1901), Z. Math. Phys. 46, 435: order 4. The slope at the end of the step gives an estimate of order 3.</summary>
    public static ExplicitTableau Rk4 { get; } = new(
        [[0.5], [0, 0.5], [0, 0, 1], [1.0 / 6, 1.0 / 3, 1.0 / 3, 1.0 / 6]],
        [0, 0, 0, 1.0 / 6, -1.0 / 6],
        2.7);
}

/// <summary>
/// A stiffly accurate Rosenbrock method. Stage s solves (I/γh − J)k_s = f(t + c_s·h, x + Σ a_sj·k_j) + Σ c_sj·k_j/h
/// + d_s·h·∂f/∂t. The last k completes the solution from the last stage's point, and is also the error estimate.
/// </summary>
/// <param name="Gamma">γ.</param>
/// <param name="A">A line for each stage.</param>
/// <param name="C">Likewise.</param>
internal sealed record RosenbrockTableau(double Gamma, double[][] A, double[][] C)
{
    /// <summary>Steinebach (2023), BIT Numer. Math. 63, 27: L-stable, order 5, with an estimate of order 4.</summary>
    public static RosenbrockTableau Rodas5P { get; } = new(
        0.21193756319429014,
        [
            [],
            [3],
            [2.849394379747939, 0.45842242204463923],
            [-6.954028509809101, 2.489845061869568, -10.358996098473584],
            [2.8029986275628964, 0.5072464736228206, -0.3988312541770524, -0.04721187230404641],
            [-7.502846399306121, 2.561846144803919, -11.627539656261098, -0.18268767659942256, 0.030198172008377946],
            [-7.502846399306121, 2.561846144803919, -11.627539656261098, -0.18268767659942256, 0.030198172008377946, 1],
            [-7.502846399306121, 2.561846144803919, -11.627539656261098, -0.18268767659942256, 0.030198172008377946, 1, 1],
        ],
        [
            [],
            [-14.155112264123755],
            [-17.97296035885952, -2.859693295451294],
            [147.12150275711716, -1.41221402718213, 71.68940251302358],
            [165.43517024871676, -0.4592823456491126, 42.90938336958603, -5.961986721573306],
            [24.854864614690072, -3.0009227002832186, 47.4931110020768, 5.5814197821558125, -0.6610691825249471],
            [30.91273214028599, -3.1208243349937974, 77.79954646070892, 34.28646028294783, -19.097331116725623, -28.087943162872662],
            [
                37.80277123390563, -3.2571969029072276, 112.26918849496327, 66.9347231244047, -40.06618937091002, -54.66780262877968,
                -9.48861652309627,
            ],
        ]);

    /// <summary>The d_s. They are the k_s/h of the equation dt/dt = 1, from which the times follow too.</summary>
    public double[] Drifts { get; } = C.Aggregate(Array.Empty<double>(), (earlier, line) => [.. earlier, Gamma * (1 + Dot(line, earlier))]);

    /// <summary>The c_s.</summary>
    public double[] Times => Array.ConvertAll(A, line => Math.Round(Dot(line, Drifts), 14));

    /// <summary>Whether a stage's point is the point of the stage before plus that stage.</summary>
    public bool Extends(int stage) => stage > 0 && stage < A.Length && A[stage].SequenceEqual([.. A[stage - 1], 1]);

    private static double Dot(double[] weights, double[] values)
    {
        double sum = 0;
        for (int j = 0; j < weights.Length; j++)
        {
            sum += weights[j] * values[j];
        }

        return sum;
    }
}
