using System.Reflection;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using YeastSweep.Equations;
using YeastSweep.Simd;

namespace YeastSweep.Compiler;

/// <summary>
/// The methods that emitted code calls at one width. They are the runtime's own intrinsics and not those of
/// <see cref="ILanes{T}"/>, which the JIT would have to inline one by one.
/// </summary>
internal sealed class VectorMethods
{
    private static readonly VectorMethods?[] Known = new VectorMethods?[(int)SimdWidth.Bits512 + 1];

    private readonly Dictionary<string, MethodInfo?> found = [];
    private readonly Type helpers;
    private readonly Type[] instructionSets;

    private VectorMethods(int bytes, Type doubles, Type integers, Type lanes, Type helpers, params Type[] instructionSets) =>
        (Bytes, Doubles, Integers, Lanes, this.helpers, this.instructionSets) = (bytes, doubles, integers, lanes, helpers, instructionSets);

    public int Bytes { get; }

    public Type Doubles { get; }

    public Type Integers { get; }

    /// <summary>The type that the elementary functions take.</summary>
    public Type Lanes { get; }

    private static Type[] NarrowSets => Fma.IsSupported ? [typeof(Sse2), typeof(Fma)] : [];

    public static VectorMethods For(SimdWidth width) => Known[(int)width] ??= width switch
    {
        SimdWidth.Bits512 =>
            new(64, typeof(Vector512<double>), typeof(Vector512<long>), typeof(Lanes512), typeof(Vector512), typeof(Avx512F)),
        SimdWidth.Bits256 =>
            new(32, typeof(Vector256<double>), typeof(Vector256<long>), typeof(Lanes256), typeof(Vector256), typeof(Avx), typeof(Fma)),
        _ => new(16, typeof(Vector128<double>), typeof(Vector128<long>), typeof(Lanes128), typeof(Vector128), NarrowSets),
    };

    /// <summary>A method or an operator that every processor has.</summary>
    public MethodInfo Portable(string name) =>
        Remember(name, () => Find(name.StartsWith("op_", StringComparison.Ordinal) ? Doubles : helpers, name))!;

    /// <summary>An instruction of x86 processors; null on others.</summary>
    public MethodInfo? Native(string name) =>
        Remember("x86 " + name, () => instructionSets.Select(set => Find(set, name)).FirstOrDefault(method => method is not null));

    public MethodInfo OnIntegers(string name) =>
        Remember("long " + name, () => Integers.GetMethod(name) ?? helpers.GetMethod(name)!.MakeGenericMethod(typeof(long)))!;

    public MethodInfo Function(Op function) =>
        typeof(Elementary).GetMethod(function == Op.Power ? nameof(Elementary.Pow) : function.ToString())!.MakeGenericMethod(Lanes);

    private MethodInfo? Remember(string key, Func<MethodInfo?> find)
    {
        lock (found)
        {
            return found.TryGetValue(key, out MethodInfo? method) ? method : found[key] = find();
        }
    }

    /// <summary>The overload that takes only vectors of doubles, or for Create a single double.</summary>
    private MethodInfo? Find(Type type, string name)
    {
        Type taken = name == nameof(Vector128.Create) ? typeof(double) : Doubles;
        return type.GetMember(name, MemberTypes.Method, BindingFlags.Public | BindingFlags.Static)
            .Cast<MethodInfo>()
            .Select(method => method.IsGenericMethodDefinition ? method.MakeGenericMethod(typeof(double)) : method)
            .FirstOrDefault(method => method.GetParameters() is var parameters
                && (taken == Doubles || parameters.Length == 1)
                && Array.TrueForAll(parameters, parameter => parameter.ParameterType == taken));
    }
}
