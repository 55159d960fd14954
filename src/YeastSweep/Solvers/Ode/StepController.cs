using YeastSweep.Compiler;
using static YeastSweep.Compiler.Node;

namespace YeastSweep.Solvers.Ode;

/// <summary>Builds the pass that accepts or refuses each lane's attempted step, chooses its next, and flags the lanes that stop.</summary>
internal sealed class StepController(OdeSystem system, ControlRows rows, Stepper stepper, bool isSteady)
{
    /// <summary>The error of a step that overflowed or gave NaN.</summary>
    public const double Overflow = 1e300;

    /// <summary>A time too short to change anything.</summary>
    public const double Instant = 1e-200;

    /// <summary>A step is too small once it is under this fraction of the time, plus <see cref="ShortestStep"/>.</summary>
    public const double TimeResolution = 2e-16, ShortestStep = 1e-120;

    /// <summary>An explicit method gives up when stability has held it back this often, and to a step this short.</summary>
    public const double StiffSetbacks = 200, HopelessStep = 1e-5;

    /// <summary>The error allowed to a fixed step on the way to a steady state, which is checked by other means.</summary>
    private const double PathTolerance = 1e-3;

    /// <summary>A lane is looked at once its steps move it by less than this, and by less each time.</summary>
    private const double SmallChange = 3e-4;

    /// <summary>
    /// What a step counts towards the limit on steps to a given time. One of the greatest allowed length does get somewhere. One that
    /// stability held back, or that is a tiny fraction of the time so far, seldom does.
    /// </summary>
    private const double LongestStepCost = 0.1, FutileStepCost = 10, FutileStep = 1e-8;

    /// <summary>
    /// The estimate assumes smooth rates, so that of a step across a jump is multiplied by this, unless the step is already below
    /// the given fraction of the time.
    /// </summary>
    private const double JumpError = 300, FinestJump = 1e-12;

    /// <summary>Following a seed may shorten a step only to this fraction of the time, since its rise may be a kink or noise.</summary>
    private const double FinestSeedStep = 1e-3, SmallestSeed = 1e-60;

    private const double Safety = 0.9, MostShrinking = 0.2, MostGrowth = 8;

    private readonly Graph graph = system.Graph;
    private readonly Sequence sequence = new(system.Graph);

    /// <summary>Keeps the root mean square of error/(atol + rtol·|x|) below 1, for an estimate of order 4.</summary>
    public IPass Adaptive()
    {
        Node squares = graph.Zero, h = rows.TakenStep, stop = graph.Zero;
        Node[] reached = Reached();
        for (int i = 0; i < system.Size; i++)
        {
            // An overshoot past zero is an error too, even where the estimate misses it.
            Node ratio = Max(reached[i] - stepper.Candidate[i], Abs(stepper.Error[i])) / Allowed(i, reached[i]);
            squares += ratio * ratio;
        }

        if (system.JumpsBefore(system.Time + h, reached) is { } jumps)
        {
            // A step whose stages cross the jump may yet end short of it.
            jumps |= system.JumpsBefore(system.Time + h, [.. system.State.Zip(system.Rates, (x, rate) => x + (h * rate))])!;
            squares = Select(jumps & (h > FinestJump * system.Time), JumpError * JumpError * squares, squares);
        }

        Node error = Min(1.0 / system.Size * squares, Overflow), setback = graph.Zero;
        if (stepper.Sound is { } sound)
        {
            setback = ~sound & (error < Overflow);
            error = Select(sound, error, Max(error, 1e4));
        }

        (error, setback, reached) = (sequence.Keep(error), sequence.Keep(setback), sequence.Keep(reached));
        sequence.End("Error");

        // The ideal step would just have met the tolerance. While steps succeed its trend is carried forward (Gustafsson's
        // prediction), and a step that follows a refusal does not grow.
        Node ideal = h * RoughInverseTenthRoot(error), accepted = error <= 1;
        Node trend = Select(Max(error, rows.LastError) <= 1, Min(Max(ideal / rows.LastIdealStep, 0.8), 1.25), 1);
        Node next = Min(Max(Safety * ideal * trend, MostShrinking * h), Select(rows.LastError <= 1, MostGrowth * h, h));
        if (stepper.StableStep is { } stable)
        {
            // At the edge of stability a step hardly damps the fastest mode, and a steady state needs it gone.
            stable = isSteady ? 0.6 * stable : stable;
            setback = accepted & (stable < next);
            next = Select(setback, Max(stable, MostShrinking * h), next);
            stop = (rows.Setbacks >= StiffSetbacks) & (next < HopelessStep);
        }

        sequence.Assign(rows.Setbacks, Max(rows.Setbacks + Select(setback, graph.Constant(1), -0.02), 0));
        sequence.Assign([rows.LastError, rows.LastIdealStep, rows.Step], [error, ideal, Min(next, rows.MaxStep)]);
        Node futile = setback | (h < FutileStep * system.Time), one = graph.Constant(1);
        Node cost = isSteady ? one : Select(rows.Step < rows.MaxStep, Select(futile, FutileStepCost * one, one), LongestStepCost);
        return Commit(accepted, reached, Min(next, rows.MaxStep), cost, stop | (next < (TimeResolution * system.Time) + ShortestStep));
    }

    /// <summary>
    /// Takes equal steps, and stops a lane at the first that is too inaccurate. The estimate is one order below the method, so that
    /// of a single step is about the error that all the steps add up to.
    /// </summary>
    public IPass Fixed()
    {
        Node error = system.State.Zip(stepper.Error, (x, estimate) => Abs(estimate) / Max(Abs(x), 1)).Aggregate((sum, each) => sum + each);
        error /= isSteady ? graph.Constant(PathTolerance) : rows.RelativeTolerance + rows.GivenTolerance;
        sequence.Assign([rows.LastError, rows.StableStep], [Min(error, Overflow), stepper.StableStep!]);
        return Commit(error <= 1, Reached(), rows.Step, graph.Constant(1), ~(error <= 1));
    }

    /// <summary>x^(−13/128) within 6%, from the bit pattern, which is nearly a logarithm. It is the same on every processor.</summary>
    private Node RoughInverseTenthRoot(Node x)
    {
        const long One = 0x3FF0000000000000, Bias = One + (One >> 3) - (One >> 5) + (One >> 7);
        Node Shifted(int bits) => graph.Apply(Code.ShiftBits, [x], bits);
        Node Sum(Node a, Node b) => graph.Apply(Code.AddBits, [a, b]);
        return graph.Apply(Code.SubtractBits, [Sum(graph.Bits(Bias), Shifted(5)), Sum(Shifted(3), Shifted(7))]);
    }

    /// <summary>
    /// atol + rtol·|x|. But a rare class that is rising may be the seed of a takeover, whose time depends on its digits, so its atol is
    /// cut to match its size.
    /// </summary>
    private Node Allowed(int state, Node reached)
    {
        Node x = system.State[state], absolute = rows.AbsoluteTolerances[state];
        Node relative = rows.RelativeTolerance * Max(Abs(x), Abs(reached));
        Node isRisingClass = (reached > x) & (rows.Signs[state] < 1) & (x > SmallestSeed);
        return relative + Select(isRisingClass & (rows.TakenStep > FinestSeedStep * system.Time), Min(relative, absolute), absolute);
    }

    /// <summary>
    /// Where the step ends. A state that cannot turn negative is reflected if it overshoots, which unlike clipping it to zero
    /// leaves a seed that can regrow.
    /// </summary>
    private Node[] Reached() => [.. stepper.Candidate.Zip(rows.Signs, (candidate, sign) => Max(sign * candidate, candidate))];

    private IPass Commit(Node accepted, Node[] reached, Node nextStep, Node cost, Node stop)
    {
        Node change = graph.Zero;
        for (int i = 0; i < system.Size; i++)
        {
            Node x = system.State[i];
            sequence.Assign(x, Select(accepted, reached[i], x));
            change = Max(change, Abs(reached[i] - x) / Max(Abs(x), 1));
        }

        Node time = Select(accepted, Select(rows.Step >= rows.End - system.Time, rows.End, system.Time + rows.Step), system.Time);
        Node left = rows.StepsLeft - cost;
        sequence.Assign([system.Time, rows.StepsLeft], [time, left]);
        stop |= Min(rows.End - time, left) <= Instant;
        if (isSteady)
        {
            sequence.Assign(rows.Change, Select(accepted, change, rows.Change));
            sequence.Assign(rows.Path, rows.Path + (accepted & change));
            stop |= accepted & (change <= Min(rows.Change, SmallChange)) & (time >= rows.NextVisit);
        }
        else
        {
            stop |= nextStep >= rows.PauseBefore - time;
        }

        sequence.End("Control", stop);
        return sequence.Passes[0];
    }
}
