using YeastSweep.Compiler;

namespace YeastSweep.Solvers.Ode;

/// <summary>Where a model's parameters, states and time lie in a frame.</summary>
/// <param name="Parameters">In the model's order.</param>
/// <param name="State">The states that are integrated, and then the growth if it is wanted.</param>
/// <param name="Time">The time.</param>
/// <param name="StateNames">The states that are integrated, in the model's order.</param>
internal sealed record SystemRows(Node[] Parameters, Node[] State, Node Time, string[] StateNames)
{
    public int Size => State.Length;
}
