package dev.kerf.heuristics.local;

import dev.kerf.heuristics.support.Columns;
import dev.kerf.model.Problem;
import dev.kerf.model.SparseMatrix;
import dev.kerf.model.WorkClock;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * The search of feasibility jump: moves one column at a time to the value that most lowers the weighted violation of
 * the rows, and at a local minimum raises the weights of the rows still violated. Once there is an objective to beat,
 * the objective has a weight too, which rises while the point is not good enough. The point always keeps its bounds and
 * integrality. Luteberget and Sartor, <i>Feasibility Jump: an LP-free Lagrangian MIP heuristic</i>, 2023.
 */
public final class JumpSearch {
    private static final int SAMPLES = 5;
    private static final int IDLE_MINIMA_BEFORE_KICK = 50;
    private static final double LEAST_GAIN = 1e-9;
    private static final double LARGEST_INCREMENT = 1e9;
    private static final double OBJECTIVE_PULL = 0.3;
    private static final double LEAST_IMPROVEMENT = 1e-5;
    private static final long WORK_BETWEEN_POLLS = 20_000;
    private static final int NONE = -1;

    private final Problem problem;
    private final RandomGenerator random;
    private final WeightedPoint point;
    private final JumpValues jumps;
    private final int[] costly;
    private final double objectiveUnit;
    private final double[] closest;

    private double growth;
    private double increment;
    private double objectiveWeight;
    private double target;
    private int idleMinima;
    private int minimaSinceScan;
    private int movesSinceMinimum;
    private int fewestViolated;
    private boolean progressed;
    private long workSinceRestart;
    private long workSinceProgress;
    private double @Nullable [] best;

    public JumpSearch(Problem searched, RandomGenerator random) {
        problem = Columns.withWholeBounds(searched);
        this.random = random;
        point = new WeightedPoint(problem);
        jumps = new JumpValues(point);
        closest = new double[problem.columnCount()];
        IntArrayList withCost = new IntArrayList();
        double total = 0;
        for (int j = 0; j < problem.columnCount(); j++) {
            if (problem.cost(j) != 0) {
                withCost.add(j);
                total += Math.abs(problem.cost(j));
            }
        }
        costly = withCost.toIntArray();
        objectiveUnit = total > 0 ? OBJECTIVE_PULL * costly.length / total : 0;
    }

    /**
     * Starts anew from a point.
     *
     * @param growth by what factor each local minimum counts more than the last; above 1, old weights fade
     */
    public void restartAt(double[] start, double growth) {
        this.growth = growth;
        increment = 1;
        objectiveWeight = 0;
        workSinceRestart = 0;
        workSinceProgress = 0;
        point.restartAt(start);
        System.arraycopy(point.value, 0, closest, 0, closest.length);
        fewestViolated = Integer.MAX_VALUE;
    }

    /**
     * Searches on until the clock expires, or for so much work without progress.
     *
     * @return the best feasible point met whose objective is at most the cutoff, or null
     */
    public double @Nullable [] search(double cutoff, WorkClock clock, long patience) {
        target = cutoff;
        best = null;
        long lastProgress = clock.work();
        boolean finished = false;
        while (!finished && clock.work() - lastProgress < patience && !clock.expired()) {
            progressed = false;
            while (!finished && point.work < WORK_BETWEEN_POLLS) {
                finished = !step();
            }
            clock.charge(point.work);
            workSinceRestart += point.work;
            workSinceProgress = progressed ? 0 : workSinceProgress + point.work;
            point.work = 0;
            lastProgress = progressed ? clock.work() : lastProgress;
        }
        keepIfBest();
        return best;
    }

    /** Changes the growth that {@link #restartAt} set. */
    void setGrowth(double growth) {
        this.growth = growth;
    }

    /** Returns whether the last quarter of the work since the restart has made progress. */
    boolean isGaining() {
        return 4 * workSinceProgress < workSinceRestart;
    }

    /** {@return the local minimum with the fewest violated rows since the last restart} */
    public double[] closest() {
        return closest.clone();
    }

    /** Makes a move or leaves a local minimum, and returns whether there is anything left to look for. */
    private boolean step() {
        // Continuous columns can zigzag in ever smaller steps, which counts as a minimum.
        int column = movesSinceMinimum > 2 * closest.length ? NONE : chooseMove();
        if (column != NONE) {
            int violated = point.violatedCount;
            point.move(column, jumps.step(column));
            progressed |= fewestViolated == Integer.MAX_VALUE && point.violatedCount < violated;
            movesSinceMinimum++;
            idleMinima = 0;
            return true;
        }
        movesSinceMinimum = 0;
        keepIfBest();
        keepIfClosest();
        if (point.violatedCount == 0 && costly.length == 0) {
            return false;
        }
        escape();
        return true;
    }

    /** Returns the best of a few random improving moves; candidates that turn out not to improve are dropped. */
    private int chooseMove() {
        IntArrayList candidates = point.candidates;
        int chosen = NONE;
        double least = LEAST_GAIN * increment;
        double bestGain = 0;
        for (int found = 0; found < Math.min(SAMPLES, candidates.size()); ) {
            int at = random.nextInt(candidates.size());
            int column = candidates.getInt(at);
            double gain = jumps.gain(column, objectiveWeight);
            point.work += 12;
            if (gain > least) {
                found++;
                chosen = gain > bestGain ? column : chosen;
                bestGain = Math.max(gain, bestGain);
            } else {
                point.isCandidate[column] = false;
                candidates.set(at, candidates.topInt());
                candidates.popInt();
            }
        }
        return chosen;
    }

    private void keepIfBest() {
        if (point.violatedCount == 0 && point.objective <= target) {
            best = point.value.clone();
            target = point.objective - LEAST_IMPROVEMENT * Math.max(1, Math.abs(point.objective));
            point.work += closest.length;
            progressed = true;
        }
    }

    private void keepIfClosest() {
        if (point.violatedCount < fewestViolated) {
            fewestViolated = point.violatedCount;
            System.arraycopy(point.value, 0, closest, 0, closest.length);
            point.work += closest.length / 4;
            progressed = true;
        }
    }

    private void escape() {
        IntList violated = point.raiseWeights(increment);
        if (point.objective > target) {
            raiseObjectiveWeight();
        }
        if (++idleMinima > IDLE_MINIMA_BEFORE_KICK && !violated.isEmpty()) {
            kick(violated.getInt(random.nextInt(violated.size())));
        }
        increment *= growth;
        if (increment > LARGEST_INCREMENT) {
            point.shrinkWeights(increment);
            objectiveWeight /= increment;
            increment = 1;
        }
    }

    private void raiseObjectiveWeight() {
        objectiveWeight += increment * objectiveUnit * (1 + idleMinima);
        // Looking at every column with a cost is dear, so it waits while violated rows give enough to do.
        if (point.violatedCount > 0 && ++minimaSinceScan * 100L < costly.length) {
            return;
        }
        minimaSinceScan = 0;
        for (int j : costly) {
            point.stale[j] = true;
            if (!point.binary[j] || jumps.gain(j, objectiveWeight) > 0) {
                point.propose(j);
            }
        }
        point.work += 3L * costly.length;
    }

    /** Moves a random column of a row that no weight can mend, as when every step overshoots an equation. */
    private void kick(int row) {
        idleMinima = 0;
        SparseMatrix rows = problem.rows();
        if (rows.length(row) > 0) {
            int column = rows.index(rows.start(row) + random.nextInt(rows.length(row)));
            double value = point.value[column];
            boolean up = value <= problem.lower(column) || (value < problem.upper(column) && random.nextBoolean());
            double moved = Columns.clamp(value + (up ? 1 : -1), problem.lower(column), problem.upper(column));
            point.move(column, moved - value);
        }
    }
}
