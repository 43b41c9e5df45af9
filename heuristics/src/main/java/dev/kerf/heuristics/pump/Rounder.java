package dev.kerf.heuristics.pump;

import dev.kerf.heuristics.support.Columns;
import dev.kerf.heuristics.support.PropagatedRounding;
import dev.kerf.mip.plugin.Dive;
import dev.kerf.mip.plugin.HeuristicContext;
import dev.kerf.model.Problem;
import dev.kerf.model.Tolerances;
import dev.kerf.model.WorkClock;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.random.RandomGenerator;

/** The pump's three ways to a new whole point: rounding, the moves at a stall, and the restart. */
final class Rounder {
    /** A restart draws a general integer from no farther than this around its value. */
    private static final double RESTART_RADIUS = 100;

    private static final double MOST_GENERALS_REDRAWN = 0.1;

    private final HeuristicContext context;
    private final Problem problem;
    private final RandomGenerator random;
    private final WorkClock clock;
    private final boolean randomThreshold;
    private final boolean propagation;
    private final long moves;
    private final double leastFraction;
    private final double restartFlip;

    /** The chance that a restart draws a general integer anew; it rises with restarts and fades between them. */
    private double redrawChance;

    Rounder(HeuristicContext context, Problem problem, WorkClock clock) {
        this.context = context;
        this.clock = clock;
        this.problem = problem;
        random = context.random();
        randomThreshold = context.option(PumpOptions.RANDOM_THRESHOLD);
        propagation = context.option(PumpOptions.PROPAGATION);
        moves = context.option(PumpOptions.MOVES);
        leastFraction = context.option(PumpOptions.LEAST_FRACTION);
        restartFlip = context.option(PumpOptions.RESTART_FLIP);
    }

    /** Returns whether an integer column is what the thesis calls binary. */
    static boolean isTwoValued(Problem problem, int column) {
        return problem.upper(column) - problem.lower(column) == 1;
    }

    /** Returns the threshold of section 2.2 for a uniform number: anywhere in [0, 1), but mostly near one half. */
    static double threshold(double uniform) {
        double bulge = 2 * uniform * (1 - uniform);
        return uniform <= 0.5 ? bulge : 1 - bulge;
    }

    /** Returns the point with the given columns rounded. */
    double[] round(double[] point, int[] columns) {
        double threshold = randomThreshold ? threshold(random.nextDouble()) : 0.5;
        double[] rounded = point.clone();
        for (int j : columns) {
            double whole = Tolerances.isIntegral(point[j]) ? Math.rint(point[j]) : Math.floor(point[j] + threshold);
            rounded[j] = withinBounds(j, whole);
        }
        if (propagation) {
            propagate(point, rounded, columns);
        }
        redrawChance *= 0.85;
        return rounded;
    }

    /** Makes the roundings one by one, the nearest first, so that each can overrule those that follow. */
    private void propagate(double[] point, double[] rounded, int[] columns) {
        double[] distance = new double[point.length];
        for (int j : columns) {
            distance[j] = Math.abs(point[j] - rounded[j]) + Tolerances.INTEGRALITY * random.nextDouble();
        }
        int[] order = columns.clone();
        Columns.sortBy(order, distance, clock);
        try (Dive dive = context.dive()) {
            PropagatedRounding rounding = new PropagatedRounding(dive, clock);
            rounding.fixAll(order, rounded);
            for (int j : columns) {
                rounded[j] = rounding.nearest(j, rounded[j]);
            }
        }
    }

    /** Steps 11 and 12: moves the columns that are farthest from the relaxed point one unit towards it. */
    void moveFarthest(double[] rounded, double[] relaxed, int[] columns) {
        IntArrayList movable = new IntArrayList();
        double[] closeness = new double[rounded.length];
        for (int j : columns) {
            closeness[j] = -Math.abs(relaxed[j] - rounded[j]);
            if (-closeness[j] > leastFraction) {
                movable.add(j);
            }
        }
        int[] order = movable.toIntArray();
        Columns.sortBy(order, closeness, clock);
        long count = Math.min(order.length, random.nextLong(moves / 2 + 1, (3 * moves + 1) / 2));
        for (int k = 0; k < count; k++) {
            int j = order[k];
            rounded[j] = withinBounds(j, rounded[j] + Math.signum(relaxed[j] - rounded[j]));
        }
    }

    /**
     * Step 13: flips at random binaries that did not change in the last iteration. The thesis does not say what a
     * restart does to general integers; here a few are drawn anew, more when restarts follow one another closely.
     */
    void restart(double[] rounded, double[] previous, double[] relaxed, int[] columns) {
        redrawChance = Math.min(MOST_GENERALS_REDRAWN, redrawChance + restartFlip);
        for (int j : columns) {
            double fraction = Math.abs(relaxed[j] - Math.rint(relaxed[j]));
            if (isTwoValued(problem, j)) {
                if (rounded[j] == previous[j] && random.nextDouble() < fraction + restartFlip) {
                    rounded[j] = problem.lower(j) + problem.upper(j) - rounded[j];
                }
            } else if (random.nextDouble() < fraction + redrawChance) {
                double low = withinBounds(j, rounded[j] - RESTART_RADIUS);
                double high = withinBounds(j, rounded[j] + RESTART_RADIUS);
                rounded[j] = Math.floor(low + random.nextDouble() * (high - low + 1));
            }
        }
    }

    private double withinBounds(int column, double value) {
        return Columns.clamp(value, problem.lower(column), problem.upper(column));
    }
}
