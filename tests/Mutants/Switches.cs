using Mono.Cecil;
using Mono.Cecil.Cil;
using Mono.Cecil.Rocks;

namespace Ratan.Mutants;

/// <summary>
/// Rewires Stryker's assembly. There each mutant stands behind a call of <c>IsActive(id)</c>, which makes a numeric loop
/// up to a hundred times slower; here the call becomes a few instructions, or goes.
/// </summary>
internal static class Switches
{
    /// <summary>The added class and its fields: the mutant that is on, and a flag for each one that was reached.</summary>
    public const string Board = "Switchboard", On = "On", Reached = "Reached";

    /// <summary>Writes a copy in which no mutant is on, and those given record that they were reached.</summary>
    public static void Recording(string from, string to, IEnumerable<Mutant> mutants) =>
        Rewire(from, to, mutants, (id, _, reached) =>
        [
            Instruction.Create(OpCodes.Ldsfld, reached),
            Instruction.Create(OpCodes.Ldc_I4, id),
            Instruction.Create(OpCodes.Ldc_I4_1),
            Instruction.Create(OpCodes.Stelem_I1),
            Instruction.Create(OpCodes.Ldc_I4_0),
        ]);

    /// <summary>Writes a copy in which any one of the mutants given can be switched on.</summary>
    public static void Switchable(string from, string to, IEnumerable<Mutant> mutants) => Rewire(from, to, mutants, (id, on, _) =>
        [Instruction.Create(OpCodes.Ldsfld, on), Instruction.Create(OpCodes.Ldc_I4, id), Instruction.Create(OpCodes.Ceq)]);

    private static void Rewire(
        string from, string to, IEnumerable<Mutant> mutants, Func<int, FieldDefinition, FieldDefinition, Instruction[]> test)
    {
        using var resolver = new DefaultAssemblyResolver();
        using var module = ModuleDefinition.ReadModule(from, new() { AssemblyResolver = resolver });
        var (on, reached) = (Field(On, module.TypeSystem.Int32), Field(Reached, module.TypeSystem.Boolean.MakeArrayType()));
        module.Types.Add(new(string.Empty, Board, TypeAttributes.Public, module.TypeSystem.Object) { Fields = { on, reached } });
        var (wanted, found) = (mutants.Select(mutant => mutant.Id).ToHashSet(), new HashSet<int>());
        foreach (var body in module.GetTypes().SelectMany(type => type.Methods).Where(m => m.HasBody).Select(m => m.Body))
        {
            body.SimplifyMacros();
            foreach (var call in body.Instructions.Where(i => i.Operand is MethodReference { Name: "IsActive" }).ToArray())
            {
                // Both instructions stay in place, since a branch may lead to them.
                var id = (int)call.Previous.Operand;
                Become(call.Previous, OpCodes.Nop);
                Become(call, OpCodes.Nop);
                found.Add(id);
                var code = wanted.Contains(id) ? test(id, on, reached) : [Instruction.Create(OpCodes.Ldc_I4_0)];
                foreach (var instruction in code.Reverse())
                {
                    body.GetILProcessor().InsertAfter(call, instruction);
                }
            }

            DeadCode.Remove(body);
            body.Optimize();
        }

        if (!wanted.Overlaps(found))
        {
            throw new InvalidDataException($"{from} has no switch for any mutant of the report.");
        }

        module.Write(to);
    }

    private static FieldDefinition Field(string name, TypeReference type) =>
        new(name, FieldAttributes.Public | FieldAttributes.Static, type);

    private static void Become(Instruction instruction, OpCode code) => (instruction.OpCode, instruction.Operand) = (code, null);
}
