package dev.kerf.problems.tardiness;

import dev.kerf.problems.internal.Matrices;
import dev.kerf.problems.internal.Permutations;
import dev.kerf.problems.internal.Run;
import java.util.Arrays;

/**
 * A Lagrangian bound for whole processing times. A path fills the time line with jobs, each as often as it likes but
 * never twice in a row, and earns a multiplier for each; subgradient steps tune the multipliers. Abdul-Razaq, Potts and
 * Van Wassenhove, A survey of algorithms for the single machine total weighted tardiness scheduling problem, 1990.
 *
 * <p>Invariant: the jobs of any set that is scheduled first cost at least {@code pathCost(their total time)} plus their
 * multipliers.
 */
final class TimeIndexedRelaxation {
    /** The largest product of jobs and horizon for which a pass over the time line is worth its work. */
    private static final double MOST_STATES = 2e7;

    private static final double LONGEST_HORIZON = 1e6;
    private static final int MOST_PASSES = 1000;
    private static final int PATIENCE = 10;
    private static final double STEP_DECAY = 0.6;
    private static final double SMALLEST_STEP = 1e-2;

    /** How much of the previous direction is kept, against zigzagging. */
    private static final double MOMENTUM = 0.7;

    /** The rounding error of a path's cost, relative to the multipliers' size. */
    private static final double ROUNDING = 1e-12;

    private final Jobs jobs;
    private final Run run;
    private final int horizon;
    private final int[] time;
    private final int[] shortestFirst;
    private final double[] multiplier;
    private double margin;

    // For each time, the cheapest path that ends then, and the cheapest with another last job.
    private final double[] best;
    private final int[] bestJob;
    private final double[] runnerUp;
    private final int[] runnerUpJob;

    TimeIndexedRelaxation(Jobs jobs, Run run) {
        this.jobs = jobs;
        this.run = run;
        horizon = (int) jobs.horizon;
        time = new int[jobs.n];
        Arrays.setAll(time, job -> (int) jobs.time[job]);
        shortestFirst = Permutations.sortedBy(jobs.time);
        multiplier = new double[jobs.n];
        best = new double[horizon + 1];
        bestJob = new int[horizon + 1];
        runnerUp = new double[horizon + 1];
        runnerUpJob = new int[horizon + 1];
    }

    static boolean appliesTo(Jobs jobs) {
        return Matrices.isIntegral(jobs.time)
                && Arrays.stream(jobs.time).allMatch(time -> time > 0)
                && jobs.horizon <= Math.min(LONGEST_HORIZON, MOST_STATES / jobs.n);
    }

    double multiplier(int job) {
        return multiplier[job];
    }

    double pathCost(double length) {
        return best[(int) length] - margin;
    }

    /** Raises the run's bound, and leaves the paths of the best multipliers. */
    void optimize() {
        double[] bestMultiplier = multiplier.clone();
        double[] direction = new double[jobs.n];
        double bestBound = Double.NEGATIVE_INFINITY;
        double step = 1;
        for (int pass = 0, stalls = 0; pass < MOST_PASSES && step > SMALLEST_STEP && run.proceed(); pass++) {
            double bound = findPaths();
            if (bound > bestBound) {
                bestBound = bound;
                run.raiseBound(bound);
                System.arraycopy(multiplier, 0, bestMultiplier, 0, jobs.n);
                stalls = 0;
            } else if (++stalls % PATIENCE == 0) {
                step *= STEP_DECAY;
            }
            double norm = updateDirection(direction);
            for (int job = 0; job < jobs.n && norm > 0; job++) {
                multiplier[job] += step * (run.best() - bound) * direction[job] / norm;
            }
        }
        System.arraycopy(bestMultiplier, 0, multiplier, 0, jobs.n);
        findPaths();
    }

    private double findPaths() {
        bestJob[0] = -1;
        for (int end = 1; end <= horizon; end++) {
            findPathsTo(end);
        }
        run.clock().charge(2L * horizon * jobs.n);
        margin = ROUNDING * Matrices.absoluteSum(multiplier);
        return pathCost(horizon) + Arrays.stream(multiplier).sum();
    }

    private void findPathsTo(int end) {
        double first = Double.POSITIVE_INFINITY;
        double second = Double.POSITIVE_INFINITY;
        int firstJob = -1;
        int secondJob = -1;
        for (int k = 0; k < time.length && time[shortestFirst[k]] <= end; k++) {
            int job = shortestFirst[k];
            int start = end - time[job];
            double cost =
                    (bestJob[start] == job ? runnerUp[start] : best[start]) + jobs.cost(job, end) - multiplier[job];
            if (cost < first) {
                second = first;
                secondJob = firstJob;
                first = cost;
                firstJob = job;
            } else if (cost < second) {
                second = cost;
                secondJob = job;
            }
        }
        best[end] = first;
        bestJob[end] = firstJob;
        runnerUp[end] = second;
        runnerUpJob[end] = secondJob;
    }

    /** Mixes in the subgradient, one less each job's uses in the cheapest path, and returns the squared length. */
    private double updateDirection(double[] direction) {
        for (int job = 0; job < jobs.n; job++) {
            direction[job] = MOMENTUM * direction[job] + 1;
        }
        for (int end = horizon, job = -1; end > 0; end -= time[job]) {
            job = bestJob[end] == job ? runnerUpJob[end] : bestJob[end];
            direction[job]--;
        }
        double norm = 0;
        for (double entry : direction) {
            norm += entry * entry;
        }
        return norm < 1 ? 1 : norm;
    }
}
