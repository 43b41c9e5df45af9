package dev.kerf.mip.node;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.kerf.model.WorkClock;
import dev.kerf.model.internal.Log;
import dev.kerf.model.internal.Settings;
import org.junit.jupiter.api.Test;

class HeuristicAllowanceTest {
    private static final long CALL = 1_000_000;

    private final WorkClock clock = WorkClock.unlimited();
    private final HeuristicAllowance allowance = allowanceOn(clock);

    private static HeuristicAllowance allowanceOn(WorkClock clock) {
        return new HeuristicAllowance(Environment.of(Settings.DEFAULTS, clock, Log.SILENT, 0));
    }

    /** Returns the heuristics' share of a solve in which every tenth call earns the given reward. */
    private static double share(long totalWork, double gap, double reward) {
        WorkClock clock = WorkClock.unlimited();
        HeuristicAllowance allowance = allowanceOn(clock);
        long spent = 0;
        while (clock.work() < totalWork) {
            allowance.earn(CALL, gap, 1);
            clock.charge(CALL);
            if (allowance.hasCredit()) {
                spent += CALL;
                allowance.spend(CALL, spent % (10 * CALL) == 0 ? reward : 0);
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
        assertEquals(1, HeuristicAllowance.discountInTree(10, 10, 30, 1));
        assertEquals(0.25, HeuristicAllowance.discountInTree(10, 20, 30, 1));
        assertEquals(0.25, HeuristicAllowance.discountInTree(-30, -20, -10, 1));
    }

    @Test
    void aTreeThatClosesItsWeightEarnsLessWithOrWithoutAnIncumbent() {
        assertEquals(0.25, HeuristicAllowance.discountInTree(10, 12, 30, 0.5));
        assertEquals(0.25, HeuristicAllowance.discountInTree(10, 10, Double.POSITIVE_INFINITY, 0.5));
    }

    @Test
    void nothingIsDiscountedWithoutAnIncumbentOrARootBound() {
        assertEquals(1, HeuristicAllowance.discountInTree(10, 20, Double.POSITIVE_INFINITY, 1));
        assertEquals(1, HeuristicAllowance.discountInTree(Double.NEGATIVE_INFINITY, 20, 30, 1));
        assertEquals(1, HeuristicAllowance.discountInTree(30, 30, 30, 1));
    }

    @Test
    void aRoundMakesTheCallThatWasDueAndSavesTheRestOfItsCredit() {
        clock.charge(1000 * CALL);
        allowance.earn(CALL, 0.5, 1);
        allowance.holdCallsAfter(1000 * CALL);
        clock.charge(CALL);
        allowance.spend(0, 0);
        assertTrue(allowance.allowsCall(), "a heuristic with nothing to do has not used the call");
        clock.charge(CALL);
        allowance.spend(CALL, 0);
        assertFalse(allowance.allowsCall());
        allowance.holdCallsAfter(1002 * CALL);
        clock.charge(CALL);
        assertTrue(allowance.allowsCall(), "the next round has the saved credit");
    }

    @Test
    void creditEarnedLateInARoundWaitsForTheNext() {
        allowance.holdCallsAfter(10 * CALL);
        clock.charge(10 * CALL);
        allowance.earn(CALL, 0.5, 1);
        assertTrue(allowance.allowsCall());
        clock.charge(CALL);
        assertFalse(allowance.allowsCall());
    }
}
