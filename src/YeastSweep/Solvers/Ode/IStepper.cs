namespace YeastSweep.Solvers.Ode;

/// <summary>A method of integration, bound to a <see cref="LaneBlock{T}"/>.</summary>
internal interface IStepper
{
    /// <summary>Tries one step in every lane of the linearised block, and sets its candidate, error and stable rows.</summary>
    void Attempt();
}
