using System.Collections.Concurrent;
using YeastSweep.Equations;
using YeastSweep.Kernels;
using YeastSweep.Model.Dynamics;
using YeastSweep.Model.Seasons;
using static YeastSweep.Model.Parameters;

namespace YeastSweep.Model;

/// <summary>A user's own equations.</summary>
internal sealed class ModelStrategy : Strategy
{
    private readonly ConcurrentDictionary<string, OdeModel> withStarts = [];

    /// <param name="name">The strategy's name.</param>
    /// <param name="text">The model file's text.</param>
    /// <param name="fileName">What to call the file in messages.</param>
    public ModelStrategy(string name, string text, string fileName)
        : base(name, name)
    {
        ModelText = text.Replace("\r\n", "\n", StringComparison.Ordinal);
        Model = OdeReader.Read(ModelText, fileName);
        ParameterSpec[] own =
        [
            .. Model.Parameters.Select(parameter => new ParameterSpec(parameter.Name, parameter.Default)),
            .. Model.States.Select(state => new ParameterSpec(state.Name, null) { IsStart = true }),
        ];
        Parameters = Array.Exists(own, spec => spec.Name == Period.Name) ? own : [.. own.UnionBy(Seasonal, spec => spec.Name)];
    }

    public OdeModel Model { get; }

    internal override ParameterSpec[] Parameters { get; }

    internal override string ModelText { get; }

    internal override string Definition => ModelName;

    internal override bool HasFitness => Model.Fitness is not null;

    /// <summary>The model, with a parameter for each start that the question gives.</summary>
    public OdeModel ModelFor(Question question)
    {
        string[] starts = Array.FindAll(Array.ConvertAll(Model.States, state => state.Name), question.Gives);
        return starts.Length == 0 ? Model : withStarts.GetOrAdd(string.Join(',', starts), _ => Model.WithGivenStarts(starts));
    }

    internal override OdeModel ModelAt(Question question, Func<string, double> valueOf) => ModelFor(question);

    internal override Route RouteFor(Question question)
    {
        if (question.IsSteady && Model.UsesTime())
        {
            throw new BadInputException($"The equations of {Name} use t, so they have no steady state. Give a time with --t-end.");
        }

        OdeModel given = ModelFor(question), model = question.IsSteady ? Simplex.Reduced(given) : given;
        OutputSpec[] values = IntegratedRoute.ValuesOf(given);
        return HasSeasons(question) ? SeasonalRoute.For(model, question, values) : new IntegratedRoute(model, question, values);
    }
}
