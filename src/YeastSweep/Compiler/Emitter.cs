using System.Reflection;
using System.Reflection.Emit;
using System.Runtime.Intrinsics.X86;
using YeastSweep.Equations;
using YeastSweep.Simd;

namespace YeastSweep.Compiler;

/// <summary>Writes one part of a block as a loop over frames, for the JIT to compile.</summary>
internal sealed unsafe class Emitter
{
    private const byte FrameArgument = 1, StrideArgument = 2, CountArgument = 3, ScratchArgument = 4;

    private readonly MethodWriter il;
    private readonly VectorMethods vector;
    private readonly Schedule schedule;
    private readonly Dictionary<Node, int> locals = [];
    private readonly int flags, lane;

    private Emitter(MethodWriter il, VectorMethods vector, Schedule schedule)
    {
        (this.il, this.vector, this.schedule) = (il, vector, schedule);
        (flags, lane) = (il.DeclareLocal(typeof(uint)), il.DeclareLocal(typeof(int)));
    }

    /// <param name="frame">The first frame.</param>
    /// <param name="stride">The bytes from one frame to the next.</param>
    /// <param name="count">The frames; at least one.</param>
    /// <param name="scratch">The schedule's scratch rows, for each frame.</param>
    /// <returns>The flag's bits.</returns>
    public delegate uint Method(double* frame, nint stride, int count, double* scratch);

    /// <summary>One method that runs every part of every schedule in turn.</summary>
    public static Method Emit(Schedule[] schedules, SimdWidth width)
    {
        MethodWriter il = NewMethod("Pass");
        il.Emit(OpCodes.Ldc_I4_0);
        foreach (Schedule schedule in schedules)
        {
            foreach (Instruction[] part in schedule.Parts)
            {
                MethodWriter method = NewMethod(schedule.Name);
                new Emitter(method, VectorMethods.For(width), schedule).Loop(part);
                for (byte argument = 0; argument <= ScratchArgument; argument++)
                {
                    il.Emit(OpCodes.Ldarg_S, argument);
                }

                il.Emit(OpCodes.Call, method.Finish());
                il.Emit(OpCodes.Or);
            }
        }

        il.Emit(OpCodes.Ret);
        return il.Finish().CreateDelegate<Method>(null);
    }

    // The first parameter is the delegate's target, without which every call would first shift the other arguments.
    private static MethodWriter NewMethod(string name) =>
        new(name, typeof(uint), [typeof(object), typeof(double*), typeof(nint), typeof(int), typeof(double*)]);

    private void Loop(Instruction[] part)
    {
        il.Emit(OpCodes.Ldc_I4_0);
        il.Emit(OpCodes.Dup);
        il.Emit(OpCodes.Stloc, flags);
        il.Emit(OpCodes.Stloc, lane);
        int top = il.Position;
        Array.ForEach(part, Execute);

        il.Emit(OpCodes.Ldarg_S, FrameArgument);
        il.Emit(OpCodes.Ldarg_S, StrideArgument);
        il.Emit(OpCodes.Add);
        il.Emit(OpCodes.Starg_S, FrameArgument);
        Offset(ScratchArgument, schedule.ScratchRows * vector.Bytes);
        il.Emit(OpCodes.Starg_S, ScratchArgument);
        Offset(CountArgument, -1);
        il.Emit(OpCodes.Starg_S, CountArgument);
        il.Emit(OpCodes.Ldarg_S, CountArgument);
        il.Emit(OpCodes.Brtrue, top);
        il.Emit(OpCodes.Ldloc, flags);
        il.Emit(OpCodes.Ret);
    }

    private void Execute(Instruction instruction)
    {
        Node node = instruction.Node;
        if (instruction.Target is { } row)
        {
            Store(FrameArgument, row.Index, node);
        }
        else if (instruction.IsFlag)
        {
            Report(node);
        }
        else
        {
            Compute(instruction);
            il.Emit(OpCodes.Stloc, locals[node] = il.DeclareLocal(vector.Doubles));
            if (schedule.ScratchRow(node) is >= 0 and int scratchRow)
            {
                Store(ScratchArgument, scratchRow, node);
            }
        }
    }

    private void Compute(Instruction instruction)
    {
        Node node = instruction.Node;
        switch (node.Code)
        {
            case Code.Constant or Code.Load:
                Read(node);
                break;
            case Code.Add or Code.Subtract when instruction.Product is { } product:
                bool subtracts = node.Code == Code.Subtract, isSecond = product == node.B;
                MultiplyAdd(instruction.Operands, negateProduct: subtracts && isSecond, negateAddend: subtracts && !isSecond);
                break;
            case Code.Min or Code.Max:
                Extreme(node);
                break;
            case Code.AddBits or Code.SubtractBits or Code.ShiftBits:
                OnBits(node);
                break;
            case Code.Call:
                CallFunction(node);
                break;
            default:
                Array.ForEach(node.Operands, Push);
                Call(vector.Portable(NameOf(node.Code)));
                break;
        }
    }

    private static string NameOf(Code code) => code switch
    {
        Code.Add or Code.AddBits => "op_Addition",
        Code.Subtract or Code.SubtractBits => "op_Subtraction",
        Code.ShiftBits => "op_UnsignedRightShift",
        Code.Multiply => "op_Multiply",
        Code.Divide => "op_Division",
        Code.Negate => "op_UnaryNegation",
        Code.And => "op_BitwiseAnd",
        Code.Or => "op_BitwiseOr",
        Code.Not => "op_OnesComplement",
        Code.Less => "LessThan",
        Code.LessOrEqual => "LessThanOrEqual",
        Code.Equal => "Equals",
        Code.Select => "ConditionalSelect",
        Code.Abs => "Abs",
        Code.Floor => "Floor",
        _ => "Sqrt",
    };

    private void MultiplyAdd(Node[] operands, bool negateProduct, bool negateAddend)
    {
        string form = negateProduct ? "MultiplyAddNegated" : negateAddend ? "MultiplySubtract" : "MultiplyAdd";
        MethodInfo? native = vector.Native("Fused" + form) ?? vector.Native(form);
        for (int i = 0; i < operands.Length; i++)
        {
            Push(operands[i]);
            if (native is null && (i == 0 ? negateProduct : i == 2 && negateAddend))
            {
                Call(vector.Portable(NameOf(Code.Negate)));
            }
        }

        Call(native ?? vector.Portable("FusedMultiplyAdd"));
    }

    // The portable Min and Max treat NaN otherwise.
    private void Extreme(Node node)
    {
        MethodInfo? native = vector.Native(node.Code == Code.Min ? "Min" : "Max");
        if (native is null)
        {
            Array.ForEach(node.Operands, Push);
            Call(vector.Portable(node.Code == Code.Min ? "LessThan" : "GreaterThan"));
        }

        Array.ForEach(node.Operands, Push);
        Call(native ?? vector.Portable(NameOf(Code.Select)));
    }

    private void OnBits(Node node)
    {
        foreach (Node operand in node.Operands)
        {
            Push(operand);
            Call(vector.Portable("AsInt64"));
        }

        if (node.Code == Code.ShiftBits)
        {
            il.Emit(OpCodes.Ldc_I4, node.Index);
        }

        Call(vector.OnIntegers(NameOf(node.Code)));
        Call(vector.OnIntegers("AsDouble"));
    }

    private void CallFunction(Node node)
    {
        foreach (Node operand in node.Operands)
        {
            Push(operand);
            Reinterpret(vector.Doubles, vector.Lanes);
        }

        Call(vector.Function((Op)node.Index));
        Reinterpret(vector.Lanes, vector.Doubles);
    }

    private void Reinterpret(Type from, Type to)
    {
        int value = il.DeclareLocal(from);
        il.Emit(OpCodes.Stloc, value);
        il.Emit(OpCodes.Ldloca, value);
        il.Emit(OpCodes.Ldobj, to);
    }

    // flags |= bits(mask) << lane; lane += lanes
    private void Report(Node mask)
    {
        Push(mask);
        Call(vector.Portable("ExtractMostSignificantBits"));
        il.Emit(OpCodes.Conv_U4);
        il.Emit(OpCodes.Ldloc, lane);
        il.Emit(OpCodes.Shl);
        il.Emit(OpCodes.Ldloc, flags);
        il.Emit(OpCodes.Or);
        il.Emit(OpCodes.Stloc, flags);
        il.Emit(OpCodes.Ldloc, lane);
        il.Emit(OpCodes.Ldc_I4, vector.Bytes / sizeof(double));
        il.Emit(OpCodes.Add);
        il.Emit(OpCodes.Stloc, lane);
    }

    private void Push(Node node)
    {
        if (locals.TryGetValue(node, out int local))
        {
            il.Emit(OpCodes.Ldloc, local);
        }
        else if (schedule.ScratchRow(node) is >= 0 and int row)
        {
            Offset(ScratchArgument, row * vector.Bytes);
            Load();
        }
        else
        {
            Read(node);
        }
    }

    private void Read(Node leaf)
    {
        if (leaf.Code == Code.Constant)
        {
            il.Emit(OpCodes.Ldc_R8, BitConverter.DoubleToInt64Bits(leaf.Value));
            Call(vector.Portable("Create"));
        }
        else
        {
            Offset(FrameArgument, leaf.Index * vector.Bytes);
            Load();
        }
    }

    // Left to itself, the JIT keeps a row that is read twice in a register, and then spills it: a quarter more time. It does not
    // with a volatile read, which on x86 is an ordinary one.
    private void Load()
    {
        if (X86Base.IsSupported)
        {
            il.Emit(OpCodes.Volatile);
        }

        il.Emit(OpCodes.Ldobj, vector.Doubles);
    }

    private void Store(byte argument, int row, Node value)
    {
        Offset(argument, row * vector.Bytes);
        Push(value);
        il.Emit(OpCodes.Stobj, vector.Doubles);
    }

    private void Offset(byte argument, int amount)
    {
        il.Emit(OpCodes.Ldarg_S, argument);
        il.Emit(OpCodes.Ldc_I4, amount);
        il.Emit(OpCodes.Add);
    }

    private void Call(MethodInfo method) => il.Emit(OpCodes.Call, method);
}
