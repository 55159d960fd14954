using YeastSweep.Solvers;
using YeastSweep.Solvers.Ode;

namespace YeastSweep.Model.Dynamics;

/// <summary>How one lane gets from its start to a time. This course goes straight there; another may stop on the way.</summary>
internal class Course
{
    public virtual void Start(Lane lane, double end, bool mayExtend) => lane.Start(end, mayExtend);

    public virtual void Extend(Lane lane, double end, bool mayExtend) => lane.Extend(end, mayExtend);

    /// <summary>Takes a lane that has stopped.</summary>
    /// <returns>How it has ended; null if it has been sent on.</returns>
    public virtual SolveStatus? Arrive(Lane lane, SolveStatus status) => status;
}
