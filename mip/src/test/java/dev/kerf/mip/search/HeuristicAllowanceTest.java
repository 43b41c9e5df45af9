package dev.kerf.mip.search;

import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class HeuristicAllowanceTest {
    private static final long CALL = 1_000_000;

    /** Returns the heuristics' share of a solve in which every tenth call earns the given reward. */
    private static double share(long totalWork, double gap, double reward) {
        HeuristicAllowance allowance = new HeuristicAllowance(false);
        long spent = 0;
        for (long work = 0; work < totalWork; work += CALL) {
            allowance.earn(work, CALL, gap, 1);
            if (allowance.hasCredit()) {
                spent += CALL;
                allowance.spend(CALL, spent % (10 * CALL) == 0 ? reward : 0, work + CALL);
            }
        }
        return (double) spent / totalWork;
    }

    @Test
    void aYoungSolveSpendsLittle() {
        assertTrue(share(50_000_000, 0.01, 0) < 0.15);
    }

    @Test
    void aLongSolveSpendsMuchOnlyWhileItLacksAnIncumbentOrKeepsImproving() {
        assertTrue(share(10_000_000_000L, Double.NaN, 0) > 0.4);
        assertTrue(share(10_000_000_000L, 0.5, 0.3) > 0.5);
        assertTrue(share(10_000_000_000L, 0.5, 0) < 0.05);
    }
}
