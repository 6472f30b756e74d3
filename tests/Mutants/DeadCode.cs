using Mono.Cecil.Cil;

namespace Ratan.Mutants;

/// <summary>Drops the mutants that can never be on, so that small methods are small again and the JIT inlines them.</summary>
internal static class DeadCode
{
    /// <summary>Folds each branch on a constant false, and drops what is out of reach. Skips methods with handlers.</summary>
    public static void Remove(MethodBody body)
    {
        if (body.HasExceptionHandlers)
        {
            return;
        }

        var targets = body.Instructions.SelectMany(Targets).ToHashSet();
        foreach (var constant in body.Instructions.Where(i => i.OpCode == OpCodes.Ldc_I4_0 && !targets.Contains(i.Next)))
        {
            var branch = constant.Next;
            if (branch.OpCode == OpCodes.Brtrue || branch.OpCode == OpCodes.Brfalse)
            {
                constant.OpCode = OpCodes.Nop;
                (branch.OpCode, branch.Operand) =
                    branch.OpCode == OpCodes.Brtrue ? (OpCodes.Nop, null) : (OpCodes.Br, branch.Operand);
            }
        }

        var live = Live(body.Instructions[0]);
        targets = [.. live.SelectMany(Targets)];
        var kept = body.Instructions.Where(i => live.Contains(i) && (i.OpCode != OpCodes.Nop || targets.Contains(i))).ToList();
        body.Instructions.Clear();
        kept.ForEach(body.Instructions.Add);
    }

    private static HashSet<Instruction> Live(Instruction first)
    {
        var (live, open) = (new HashSet<Instruction>(), new Stack<Instruction>([first]));
        while (open.TryPop(out var instruction))
        {
            if (live.Add(instruction))
            {
                var ends = instruction.OpCode.FlowControl is FlowControl.Branch or FlowControl.Return or FlowControl.Throw;
                Array.ForEach(ends ? Targets(instruction) : [.. Targets(instruction), instruction.Next], open.Push);
            }
        }

        return live;
    }

    private static Instruction[] Targets(Instruction instruction) =>
        instruction.Operand switch { Instruction one => [one], Instruction[] many => many, _ => [] };
}
