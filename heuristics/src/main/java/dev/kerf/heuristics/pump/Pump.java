package dev.kerf.heuristics.pump;

import dev.kerf.heuristics.support.Columns;
import dev.kerf.heuristics.support.SubMip;
import dev.kerf.mip.plugin.HeuristicContext;
import dev.kerf.model.Option;
import dev.kerf.model.Problem;
import dev.kerf.model.SolutionChecker;
import dev.kerf.model.Tolerances;
import dev.kerf.model.WorkClock;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2DoubleMap;
import it.unimi.dsi.fastutil.longs.Long2DoubleOpenHashMap;

/**
 * Stages 1 and 2 of the feasibility pump (Figure 2.1 of Bertacco's thesis). It follows two points: one satisfies the
 * rows, the other is whole in the columns of the stage, and each in turn is moved as near to the other as it can go.
 * The objective pump of Achterberg and Berthold (2007) adds a fading share of the objective to the distance.
 */
final class Pump {
    static final int NO_STAGE = 0;

    private static final double OBJECTIVE_FADING = 0.9;

    /** The same rounding under a share of the objective that differs by more than this is no cycle. */
    private static final double SAME_SHARE = 0.005;

    private static final double GOOD_PROGRESS = 0.9;

    private enum Outcome {
        WHOLE,
        GAVE_UP,
        NO_LP
    }

    /**
     * A stage.
     *
     * @param stall the iterations without a new least distance that end it
     * @param general whether it is stage 2
     */
    private record Stage(int[] columns, long iterations, long stall, boolean general) {}

    private final HeuristicContext context;
    private final Problem problem;
    private final WorkClock clock;
    private final int[] integers;
    private final int[] binaries;
    private final DistanceLp lp;
    private final Rounder rounder;
    private double[] relaxed;
    private double[] rounded;
    private double[] mostNearlyFeasible;
    private double leastFractionality = Double.POSITIVE_INFINITY;
    private double objectiveShare;
    private boolean objectiveBounded;
    private long iterations;
    private long restarts;

    Pump(HeuristicContext context, WorkClock clock) {
        this.context = context;
        this.clock = clock;
        problem = Columns.withWholeBounds(context.problem());
        IntArrayList all = new IntArrayList();
        IntArrayList twoValued = new IntArrayList();
        for (int j = 0; j < problem.columnCount(); j++) {
            if (problem.isInteger(j)) {
                all.add(j);
                if (Rounder.isTwoValued(problem, j)) {
                    twoValued.add(j);
                }
            }
        }
        integers = all.toIntArray();
        binaries = twoValued.toIntArray();
        lp = new DistanceLp(problem, context.lp().basis(), clock);
        rounder = new Rounder(context, problem, clock);
        relaxed = context.lp().values();
        rounded = relaxed;
        mostNearlyFeasible = nearestWhole(relaxed);
    }

    /** Pumps, and returns the stage that found a solution, or {@link #NO_STAGE}. */
    int runStages() {
        objectiveShare = context.option(PumpOptions.OBJECTIVE) ? 1 : 0;
        if (binaries.length > 0 && context.option(PumpOptions.BINARY_STAGE)) {
            rounded = rounder.round(relaxed, binaries);
            Outcome outcome = pump(stage(binaries, PumpOptions.BINARY_ITERATIONS, PumpOptions.BINARY_STALL, false));
            if (outcome == Outcome.NO_LP) {
                return NO_STAGE;
            } else if (outcome == Outcome.WHOLE && fractionality(relaxed, integers) == 0 && accept(relaxed)) {
                return 1;
            }
            rounded = rounder.round(rounded, integers);
        } else {
            rounded = rounder.round(relaxed, integers);
        }
        Outcome outcome = pump(stage(integers, PumpOptions.GENERAL_ITERATIONS, PumpOptions.GENERAL_STALL, true));
        return outcome == Outcome.WHOLE && accept(relaxed) ? 2 : NO_STAGE;
    }

    private Stage stage(int[] columns, Option<Long> most, Option<Long> stall, boolean general) {
        return new Stage(columns, context.option(most), context.option(stall), general);
    }

    /** Runs a stage. It leaves in {@link #rounded} the rounding that came nearest to the rows. */
    private Outcome pump(Stage stage) {
        int[] columns = stage.columns();
        Long2DoubleMap visited = new Long2DoubleOpenHashMap();
        visited.defaultReturnValue(Double.POSITIVE_INFINITY);
        Descent descent = new Descent(rounded);
        for (long k = 0; k < stage.iterations() && descent.sinceLeast < stage.stall(); k++) {
            if (!project(columns)) {
                return Outcome.NO_LP;
            } else if (fractionality(relaxed, columns) == 0) {
                rounded = relaxed;
                return Outcome.WHOLE;
            }
            descent.record(Distance.between(relaxed, rounded, columns));
            noteFractionality();
            double[] previous = rounded;
            rounded = rounder.round(relaxed, columns);
            if (objectiveBounded && stage.general()) {
                SubMip.complete(context, nearestWhole(rounded), clock.remainingWork());
            }
            if (Distance.between(rounded, previous, columns) == 0) {
                rounder.moveFarthest(rounded, relaxed, columns);
            }
            boolean cycling = visited.put(fingerprint(columns), objectiveShare) - objectiveShare < SAME_SHARE;
            if (cycling || (stage.general() && descent.takeSlowness(stage.stall()))) {
                restarts++;
                rounder.restart(rounded, previous, relaxed, columns);
            }
        }
        rounded = descent.nearest;
        return Outcome.GAVE_UP;
    }

    /** Step 6: moves the relaxed point as near to the rounded one as the rows allow. */
    private boolean project(int[] columns) {
        iterations++;
        objectiveShare *= OBJECTIVE_FADING;
        clock.charge(20L * problem.columnCount());
        if (!objectiveBounded && satisfiesRows(rounded)) {
            relaxed = rounded;
            return true;
        }
        double[] nearest = clock.expired() ? null : lp.nearest(rounded, columns, objectiveShare);
        if (nearest != null) {
            relaxed = nearest;
        }
        return nearest != null;
    }

    private boolean satisfiesRows(double[] point) {
        for (int i = 0; i < problem.rowCount(); i++) {
            double activity = problem.rows().dot(i, point);
            clock.charge(problem.rows().length(i));
            if (Math.max(problem.rowLower(i) - activity, activity - problem.rowUpper(i)) > Tolerances.EPSILON) {
                return false;
            }
        }
        return true;
    }

    /** How the distance has been falling during a stage. */
    private final class Descent {
        double[] nearest;
        long sinceLeast;
        private double least = Double.POSITIVE_INFINITY;
        private double milestone = Double.POSITIVE_INFINITY;
        private long sinceMilestone;

        Descent(double[] first) {
            nearest = first;
        }

        void record(double distance) {
            sinceLeast++;
            sinceMilestone++;
            if (distance < least - Tolerances.INTEGRALITY) {
                least = distance;
                sinceLeast = 0;
                nearest = relaxed.clone();
                for (int j : binaries) {
                    nearest[j] = rounded[j];
                }
            }
            if (distance < GOOD_PROGRESS * milestone) {
                milestone = distance;
                sinceMilestone = 0;
            }
        }

        /** Returns whether so many iterations have not cut the distance by a tenth, and if so starts to count anew. */
        boolean takeSlowness(long window) {
            boolean slow = sinceMilestone >= window;
            sinceMilestone = slow ? 0 : sinceMilestone;
            return slow;
        }
    }

    private void noteFractionality() {
        double fractionality = fractionality(relaxed, integers);
        if (fractionality < leastFractionality) {
            leastFractionality = fractionality;
            mostNearlyFeasible = nearestWhole(relaxed);
        }
    }

    private static double fractionality(double[] point, int[] columns) {
        double sum = 0;
        for (int j : columns) {
            sum += Tolerances.isIntegral(point[j]) ? 0 : Math.abs(point[j] - Math.rint(point[j]));
        }
        return sum;
    }

    private double[] nearestWhole(double[] point) {
        double[] whole = point.clone();
        for (int j : integers) {
            whole[j] = Math.rint(point[j]);
        }
        return whole;
    }

    private long fingerprint(int[] columns) {
        long hash = 0;
        for (int j : columns) {
            hash = HashCommon.mix(hash + (long) rounded[j] + 1);
        }
        return hash;
    }

    /** Submits a whole point with the best continuous values, or else as it is; returns whether it is feasible. */
    boolean accept(double[] point) {
        double[] whole = nearestWhole(point);
        return SubMip.complete(context, whole, context.isAlone() ? clock.remainingWork() : context.budget())
                || context.submit(point)
                || SolutionChecker.isFeasible(problem, whole);
    }

    /** From now on the relaxed point must reach this objective, and an LP completes each rounding (section 2.4). */
    void boundObjective(double most) {
        lp.boundObjective(most);
        objectiveBounded = true;
    }

    /** Returns the rounding of the relaxed point that was nearest to being whole. */
    double[] mostNearlyFeasible() {
        return mostNearlyFeasible;
    }

    long iterations() {
        return iterations;
    }

    long restarts() {
        return restarts;
    }
}
