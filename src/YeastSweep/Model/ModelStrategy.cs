using YeastSweep.Equations;
using YeastSweep.Kernels;

namespace YeastSweep.Model;

/// <summary>A user's own equations.</summary>
internal sealed class ModelStrategy : Strategy
{
    /// <param name="name">The strategy's name.</param>
    /// <param name="text">The model file's text.</param>
    /// <param name="fileName">What to call the file in messages.</param>
    public ModelStrategy(string name, string text, string fileName)
        : base(name, name)
    {
        ModelText = text.Replace("\r\n", "\n", StringComparison.Ordinal);
        Model = OdeReader.Read(ModelText, fileName);
        Parameters =
        [
            .. Model.Parameters.Select(parameter => new ParameterSpec(parameter.Name, parameter.Default)),
            .. Model.States.Select(state => new ParameterSpec(state.Name, null) { IsStart = true }),
        ];
    }

    public OdeModel Model { get; }

    internal override ParameterSpec[] Parameters { get; }

    internal override string ModelText { get; }

    internal override string Definition => ModelName;

    internal override bool HasFitness => Model.Fitness is not null;

    internal override Route RouteFor(Question question) => throw new BadInputException("Model files cannot be integrated.");
}
