namespace YeastSweep.Equations.Reading;

internal enum DefinitionKind
{
    /// <summary><c>par a=1</c></summary>
    Parameter,

    /// <summary><c>number a=1</c></summary>
    Number,

    /// <summary><c>!a=formula</c></summary>
    Derived,

    /// <summary><c>a=formula</c>, which XPPAUT calls a fixed variable.</summary>
    Fixed,

    /// <summary><c>f(x)=formula</c></summary>
    Function,

    /// <summary><c>x'=formula</c></summary>
    State,

    /// <summary><c>init x=1</c> or <c>x(0)=formula</c></summary>
    Start,

    /// <summary><c>aux a=formula</c></summary>
    Auxiliary,
}

internal sealed record Definition(DefinitionKind Kind, string Name, int At, Term[] Formula)
{
    public string[] Arguments { get; init; } = [];

    public bool IsNumber => Formula is [{ Kind: TermKind.Number }];
}
