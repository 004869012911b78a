namespace Reproduce.Cpu.Matching;

internal static class ShuffleTable
{
    /// <summary>For each mask of the lanes, a row that lists the lanes whose bits are set, and then zeros.</summary>
    public static uint[] Of(int lanes)
    {
        uint[] table = new uint[lanes << lanes];
        for (uint mask = 0; mask < 1 << lanes; mask++)
        {
            long place = mask * lanes;
            for (uint bits = mask; bits != 0; bits &= bits - 1)
            {
                table[place++] = uint.TrailingZeroCount(bits);
            }
        }

        return table;
    }
}
