package dev.kerf.heuristics.neighbourhood;

import dev.kerf.heuristics.support.Columns;

/**
 * The share of the integer columns that a neighbourhood fixes. It falls after a sub-MIP that was solved to the end and
 * rises after one that ran into its limits, in shrinking steps, so that it settles where about half are solved.
 */
final class FixingRate {
    private static final double LEAST_FREE = 0.002;
    private static final double MOST_FREE = 0.95;
    private static final double LEAST_STEP = 0.2;

    private double free;
    private int changes;

    FixingRate(double rate) {
        free = 1 - rate;
    }

    /** Returns how many of so many columns to leave free. */
    int freeAmong(int columns) {
        return (int) Math.ceil(free * columns);
    }

    void update(boolean exhausted, boolean improved) {
        if (exhausted || !improved) {
            double factor = 1 + Math.max(LEAST_STEP, 1 / Math.sqrt(++changes));
            double odds = free / (1 - free) * (exhausted ? factor : 1 / factor);
            free = Columns.clamp(odds / (1 + odds), LEAST_FREE, MOST_FREE);
        }
    }
}
