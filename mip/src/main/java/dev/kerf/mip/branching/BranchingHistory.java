package dev.kerf.mip.branching;

import dev.kerf.structures.Sides;
import java.util.Arrays;

/**
 * What branching on each {@link Sides side} has brought so far: objective gain per unit (the pseudocost), deduced
 * bounds, pruned children and appearances in conflicts. Branching up tightens a column's lower side.
 */
public final class BranchingHistory {
    /** Later conflicts weigh this much more than the one before, so that old ones fade. */
    private static final double CONFLICT_GROWTH = 1.02;

    private final Means gains;
    private final Means inferences;
    private final Means prunings;
    private final double[] conflicts;
    private final double[] newGains;
    private final int[] newCount;
    private double conflictWeight = 1;
    private double conflictTotal;

    /** A running mean for each side, and over all. A side with no observation has the overall mean. */
    private static final class Means {
        final double[] mean;
        final int[] count;
        double overall;
        long observations;

        Means(int sides) {
            mean = new double[sides];
            count = new int[sides];
        }

        void observe(int side, double value) {
            observe(side, value, 1);
        }

        void observe(int side, double value, int times) {
            count[side] = (int) Math.min(Integer.MAX_VALUE, (long) count[side] + times);
            observations += times;
            mean[side] += times * (value - mean[side]) / count[side];
            overall += times * (value - overall) / (double) observations;
        }

        void copyFrom(Means other) {
            System.arraycopy(other.mean, 0, mean, 0, mean.length);
            System.arraycopy(other.count, 0, count, 0, count.length);
            overall = other.overall;
            observations = other.observations;
        }

        double of(int side) {
            return count[side] > 0 ? mean[side] : overall;
        }

        void inherit(int side, Means other, int otherSide) {
            if (other.count[otherSide] > 0) {
                observe(side, other.mean[otherSide]);
            }
        }
    }

    public BranchingHistory(int columns) {
        gains = new Means(2 * columns);
        inferences = new Means(2 * columns);
        prunings = new Means(2 * columns);
        conflicts = new double[2 * columns];
        newGains = new double[2 * columns];
        newCount = new int[2 * columns];
    }

    /** Starts a column from what a related search learnt about its own column, as one observation. */
    public void inherit(int column, BranchingHistory other, int otherColumn) {
        for (int upper = 0; upper < 2; upper++) {
            gains.inherit(2 * column + upper, other.gains, 2 * otherColumn + upper);
            inferences.inherit(2 * column + upper, other.inferences, 2 * otherColumn + upper);
        }
    }

    /** Starts every column from what another search of the same problem has learnt. */
    public void copyFrom(BranchingHistory other) {
        gains.copyFrom(other.gains);
        inferences.copyFrom(other.inferences);
        prunings.copyFrom(other.prunings);
    }

    /** Adds the gains that another search of the same problem has seen since its {@link #forgetNews}. */
    public void absorbNews(BranchingHistory other) {
        for (int side = 0; side < newCount.length; side++) {
            if (other.newCount[side] > 0) {
                gains.observe(side, other.newGains[side] / other.newCount[side], other.newCount[side]);
            }
        }
    }

    public void forgetNews() {
        Arrays.fill(newGains, 0);
        Arrays.fill(newCount, 0);
    }

    public static int sideOf(int column, boolean up) {
        return up ? Sides.lower(column) : Sides.upper(column);
    }

    public void observeGain(int side, double gain, double distance) {
        double perUnit = Math.max(0, gain) / Math.max(distance, 1e-4);
        gains.observe(side, perUnit);
        newGains[side] += perUnit;
        newCount[side]++;
    }

    /** Adds observations that another search has made, by their mean gain per unit. */
    public void observeGains(int side, double mean, int count) {
        gains.observe(side, mean, count);
    }

    public void observeInferences(int side, int deduced) {
        inferences.observe(side, deduced);
    }

    public void observeOutcome(int side, boolean pruned) {
        prunings.observe(side, pruned ? 1 : 0);
    }

    public void observeConflict(int[] sides) {
        conflictWeight *= CONFLICT_GROWTH;
        for (int side : sides) {
            conflicts[side] += conflictWeight;
        }
        conflictTotal += conflictWeight * sides.length;
        if (conflictWeight > 1e100) {
            for (int side = 0; side < conflicts.length; side++) {
                conflicts[side] /= conflictWeight;
            }
            conflictTotal /= conflictWeight;
            conflictWeight = 1;
        }
    }

    /** Returns a side's mean gain per unit; before any observation at all, 1. */
    public double pseudocost(int side) {
        return gains.observations == 0 ? 1 : gains.of(side);
    }

    public int pseudocostCount(int side) {
        return gains.count[side];
    }

    public double inferences(int side) {
        return inferences.of(side);
    }

    /** Returns a side's weight in recent conflicts, as a multiple of the mean side's. */
    public double conflictScore(int side) {
        return conflictTotal == 0 ? 0 : conflicts[side] * conflicts.length / conflictTotal;
    }

    /**
     * The hybrid score (Achterberg and Berthold, Hybrid branching, 2009): the product of the two gains decides, and
     * conflicts, prunings and inferences break near ties. Each part is set against its mean and mapped into [0, 1).
     */
    public double hybridScore(int column, double downGain, double upGain) {
        int up = Sides.lower(column);
        int down = Sides.upper(column);
        return part(downGain, upGain, gains.overall)
                + 1e-2 * part(conflictScore(down), conflictScore(up), 1)
                + 1e-4 * part(prunings.of(down), prunings.of(up), prunings.overall)
                + 1e-4 * part(inferences.of(down), inferences.of(up), inferences.overall);
    }

    private static double part(double down, double up, double mean) {
        double unit = Math.max(mean, 1e-6);
        double product = Math.max(down / unit, 1e-4) * Math.max(up / unit, 1e-4);
        return product / (1 + product);
    }
}
