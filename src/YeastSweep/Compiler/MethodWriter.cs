using System.Reflection;
using System.Reflection.Emit;

namespace YeastSweep.Compiler;

/// <summary>
/// Writes the body of a dynamic method. The runtime's own <see cref="ILGenerator"/> keeps a new object for every call and load for as
/// long as the method lives, which for a large model is several megabytes.
/// </summary>
internal sealed class MethodWriter
{
    private const int DeepestStack = 8;

    private readonly DynamicMethod method;
    private readonly DynamicILInfo body;
    private readonly SignatureHelper locals = SignatureHelper.GetLocalVarSigHelper();
    private readonly Dictionary<MemberInfo, int> tokens = [];
    private readonly List<byte> code = [];
    private int localCount;

    public MethodWriter(string name, Type result, Type[] parameters)
    {
        method = new(name, result, parameters, typeof(MethodWriter).Module, skipVisibility: true) { InitLocals = false };
        body = method.GetDynamicILInfo();
    }

    /// <summary>The place of the next instruction.</summary>
    public int Position => code.Count;

    /// <returns>The local's number.</returns>
    public int DeclareLocal(Type type)
    {
        locals.AddArgument(type);
        return localCount++;
    }

    /// <param name="operation">The instruction.</param>
    /// <param name="operand">A number, the bits of a double, or the position that a jump goes to.</param>
    public void Emit(OpCode operation, long operand = 0)
    {
        if (operation.Size == 2)
        {
            code.Add((byte)(operation.Value >> 8));
        }

        code.Add((byte)operation.Value);
        int bytes = operation.OperandType switch
        {
            OperandType.InlineNone => 0,
            OperandType.ShortInlineVar => 1,
            OperandType.InlineVar => 2,
            OperandType.InlineR => 8,
            _ => 4,
        };
        operand -= operation.OperandType == OperandType.InlineBrTarget ? Position + bytes : 0;
        for (int i = 0; i < bytes; i++)
        {
            code.Add((byte)(operand >> (8 * i)));
        }
    }

    /// <summary>An instruction that names a type or a method.</summary>
    public void Emit(OpCode operation, MemberInfo member)
    {
        if (!tokens.TryGetValue(member, out int token))
        {
            tokens[member] = token = member switch
            {
                DynamicMethod dynamic => body.GetTokenFor(dynamic),
                MethodInfo known => body.GetTokenFor(known.MethodHandle, known.DeclaringType!.TypeHandle),
                _ => body.GetTokenFor(((Type)member).TypeHandle),
            };
        }

        Emit(operation, token);
    }

    public DynamicMethod Finish()
    {
        body.SetLocalSignature(locals.GetSignature());
        body.SetCode([.. code], DeepestStack);
        return method;
    }
}
