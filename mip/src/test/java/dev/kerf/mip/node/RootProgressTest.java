package dev.kerf.mip.node;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;

class RootProgressTest {
    /** The first round lifts the bound from 0 to 50, and no other moves it. Returns the rounds and the last effort. */
    private static List<Integer> stall(int fractional, double cutoff, boolean subproblem) {
        RootProgress progress = new RootProgress(0, fractional, 0, subproblem);
        int rounds = 0;
        for (; progress.isWorthAnotherRound(); rounds++) {
            progress.observe(50, fractional, cutoff, 1000, 0);
        }
        return List.of(rounds, progress.effort());
    }

    @Test
    void aRootPersistsWhereCutsWorkAndManyColumnsAreFractional() {
        assertEquals(List.of(9, 4), stall(500, 100, false));
    }

    @Test
    void anyOtherRootStallsSoonAndCheaply() {
        assertEquals(List.of(5, 1), stall(10, 100, false));
        assertEquals(List.of(5, 1), stall(500, 10_000, false));
        assertEquals(List.of(5, 1), stall(500, Double.POSITIVE_INFINITY, false));
        assertEquals(List.of(5, 1), stall(500, 100, true));
    }

    /** Each round raises the bound by one, and takes 10 million units of work. Returns the rounds. */
    private static int creep(double cutoff, long separationWork) {
        RootProgress progress = new RootProgress(0, 10, 0, false);
        int rounds = 0;
        while (progress.isWorthAnotherRound()) {
            progress.observe(++rounds, 10, cutoff, 10_000_000, separationWork);
        }
        return rounds;
    }

    @Test
    void slowGainsEndSoonerWhereTheSeparatorsCostMoreThanTheLp() {
        assertTrue(creep(Double.POSITIVE_INFINITY, 4_000_000) > 50);
        assertTrue(creep(Double.POSITIVE_INFINITY, 9_500_000) < 25);
    }

    @Test
    void slowGainsEndSoonerWhereTheyCloseLittleOfTheGap() {
        assertTrue(creep(70, 4_000_000) > 50);
        assertTrue(creep(1000, 4_000_000) < 25);
    }
}
