namespace Reproduce.Cpu.Matching;

/// <summary>The instruction sets that <see cref="CsSimd"/> has code for, from the narrowest up.</summary>
public enum SimdPath
{
    /// <summary>The 128-bit vectors that Arm has too.</summary>
    Portable,
    Avx2,
    Avx512,
}
