using YeastSweep.Equations;
using YeastSweep.Kernels;
using YeastSweep.Simd;
using YeastSweep.Solvers;

namespace YeastSweep.Model.Dynamics;

/// <summary>
/// Integrates a model from its start, to the steady state or to a time. Its inputs are the model's parameters, and the time.
/// </summary>
internal class IntegratedRoute : Route
{
    /// <param name="model">The equations. Their code is compiled once for each instance.</param>
    /// <param name="question">What is asked.</param>
    /// <param name="reported">
    /// The states and auxiliary values to give, of which one that the model lacks is 0; null for all of the model's own.
    /// </param>
    public IntegratedRoute(OdeModel model, Question question, OutputSpec[]? reported = null)
        : this(model, InputsFor(model, question), question, reported)
    {
    }

    /// <summary>The inputs may leave out the model's last parameters, if the <see cref="Course"/> sets those.</summary>
    protected IntegratedRoute(OdeModel model, string[] inputs, Question question, OutputSpec[]? reported)
        : base(inputs, OutputsFor(question, reported ?? ValuesOf(model), model.Fitness is not null))
    {
        (Model, Options) = (model, question.Solver.Integrating);
        (IsSlow, Tie) = (true, TieFor(question));
    }

    public OdeModel Model { get; }

    public SolverOptions Options { get; }

    public static string[] InputsFor(OdeModel model, Question question) =>
        [.. Array.ConvertAll(model.Parameters, parameter => parameter.Name), .. question.IsSteady ? [] : new[] { Question.Time }];

    public static OutputSpec[] OutputsFor(Question question, OutputSpec[] reported, bool hasFitness = true) =>
    [
        hasFitness ? OutputSpec.Phi : OutputSpec.Solved,
        .. reported,
        OutputSpec.Status,
        .. question.IsSteady ? [OutputSpec.SettleTime]
            : question.WantsGrowth && hasFitness ? [OutputSpec.Growth]
            : Array.Empty<OutputSpec>(),
    ];

    public static double TieFor(Question question) =>
        (question.Solver.Integrating with { EndTime = question.IsSteady ? null : 0 }).DefaultTie;

    /// <summary>An output for each of a model's states, and then for each of its auxiliary values.</summary>
    public static OutputSpec[] ValuesOf(OdeModel model) =>
    [
        .. Array.ConvertAll(model.States, state => OutputSpec.State(state.Name, "state " + state.Name)),
        .. Array.ConvertAll(model.Auxiliaries, auxiliary => OutputSpec.State(auxiliary.Name, "auxiliary value " + auxiliary.Name)),
    ];

    public virtual Course CreateCourse() => new();

    public override Kernel Create<T>() => new IntegratingKernel(this, SimdWidths.Of<T>());
}
