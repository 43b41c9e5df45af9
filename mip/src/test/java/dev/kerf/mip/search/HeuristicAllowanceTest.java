package dev.kerf.mip.search;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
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

    @Test
    void aTreeThatClosesItsGapEarnsLess() {
        assertEquals(1, HeuristicAllowance.discountInTree(10, 10, 30));
        assertEquals(0.25, HeuristicAllowance.discountInTree(10, 20, 30));
        assertEquals(0.25, HeuristicAllowance.discountInTree(-30, -20, -10));
    }

    @Test
    void nothingIsDiscountedWithoutAnIncumbentOrARootBound() {
        assertEquals(1, HeuristicAllowance.discountInTree(10, 20, Double.POSITIVE_INFINITY));
        assertEquals(1, HeuristicAllowance.discountInTree(Double.NEGATIVE_INFINITY, 20, 30));
        assertEquals(1, HeuristicAllowance.discountInTree(30, 30, 30));
    }

    @Test
    void aRoundMakesTheCallThatWasDueAndSavesTheRestOfItsCredit() {
        HeuristicAllowance allowance = new HeuristicAllowance(false);
        allowance.earn(1000 * CALL, CALL, 0.5, 1);
        allowance.holdCallsAfter(1000 * CALL);
        allowance.spend(0, 0, 1001 * CALL);
        assertTrue(allowance.allowsCall(1001 * CALL), "a heuristic with nothing to do has not used the call");
        allowance.spend(CALL, 0, 1002 * CALL);
        assertFalse(allowance.allowsCall(1002 * CALL));
        allowance.holdCallsAfter(1002 * CALL);
        assertTrue(allowance.allowsCall(1003 * CALL), "the next round has the saved credit");
    }

    @Test
    void creditEarnedLateInARoundWaitsForTheNext() {
        HeuristicAllowance allowance = new HeuristicAllowance(false);
        allowance.holdCallsAfter(10 * CALL);
        allowance.earn(10 * CALL, CALL, 0.5, 1);
        assertTrue(allowance.allowsCall(10 * CALL));
        assertFalse(allowance.allowsCall(11 * CALL));
    }
}
