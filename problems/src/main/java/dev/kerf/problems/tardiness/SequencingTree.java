package dev.kerf.problems.tardiness;

import dev.kerf.problems.internal.Run;
import it.unimi.dsi.fastutil.longs.Long2DoubleOpenHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Branch-and-bound that builds the sequence backwards, after Potts and Van Wassenhove, A branch and bound algorithm for
 * the total weighted tardiness problem, 1985. The waiting jobs are bounded by the time-indexed relaxation.
 *
 * <p>Invariant: only sequences that respect {@code successors} are visited, and one of them is optimal. A node is dropped
 * when its placed jobs have been met in an order that costs no more, or when moving its newest job later costs less.
 */
final class SequencingTree {
    /** Sets of jobs are bits of a long. */
    static final int LARGEST_SIZE = Long.SIZE;

    /** How many sets are remembered: a table of 32 MB. */
    private static final int MEMORY = 1_500_000;

    private final Jobs jobs;
    private final Run run;
    private final @Nullable TimeIndexedRelaxation relaxation;
    private final int n;
    private final int[] sequence;
    private final long[] successors;
    private final Long2DoubleOpenHashMap cheapest = new Long2DoubleOpenHashMap();

    SequencingTree(Jobs jobs, @Nullable TimeIndexedRelaxation relaxation, Run run) {
        this.jobs = jobs;
        this.relaxation = relaxation;
        this.run = run;
        n = jobs.n;
        sequence = new int[n];
        successors = new long[n];
        cheapest.defaultReturnValue(Double.POSITIVE_INFINITY);
    }

    void solve() {
        findPrecedences();
        double multipliers = 0;
        for (int job = 0; job < n; job++) {
            multipliers += multiplier(job);
        }
        if (explore(-1L >>> (Long.SIZE - n), jobs.horizon, 0, multipliers)) {
            run.close();
        }
    }

    /** A job that is no longer, no lighter and due no later than another can go before it (Emmons, 1969). */
    private void findPrecedences() {
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                if (isNoWorse(i, j) && (i < j || !isNoWorse(j, i))) {
                    successors[i] |= 1L << j;
                }
            }
        }
    }

    private boolean isNoWorse(int i, int j) {
        return jobs.time[i] <= jobs.time[j] && jobs.weight[i] >= jobs.weight[j] && jobs.due[i] <= jobs.due[j];
    }

    /** {@return whether the subtree was finished} The waiting jobs fill the time up to {@code end}. */
    private boolean explore(long waiting, double end, double placedCost, double multipliers) {
        if (waiting == 0) {
            run.offer(sequence, "branch-and-bound");
            return true;
        }
        run.count(1, 0);
        run.clock().charge(20L * n);
        if (run.nodes() % 64 == 0 && !run.proceed()) {
            return false;
        }
        int position = Long.bitCount(waiting) - 1;
        for (long rest = candidates(waiting, end); rest != 0; rest &= rest - 1) {
            int job = Long.numberOfTrailingZeros(rest);
            long left = waiting & ~(1L << job);
            double start = end - jobs.time[job];
            double cost = placedCost + jobs.cost(job, end);
            double leftMultipliers = multipliers - multiplier(job);
            sequence[position] = job;
            if (cost + bound(start, leftMultipliers) < run.cutoff()
                    && !isBetterLater(position, start)
                    && isCheapestYet(left, cost)
                    && !explore(left, start, cost, leftMultipliers)) {
                return false;
            }
        }
        return true;
    }

    /** {@return the jobs to try last} One that is on time there can always go there (Elmaghraby, 1968). */
    private long candidates(long waiting, double end) {
        long candidates = 0;
        for (long rest = waiting; rest != 0; rest &= rest - 1) {
            int job = Long.numberOfTrailingZeros(rest);
            if ((successors[job] & waiting) == 0) {
                if (jobs.cost(job, end) == 0) {
                    return 1L << job;
                }
                candidates |= 1L << job;
            }
        }
        return candidates;
    }

    private boolean isBetterLater(int position, double start) {
        int job = sequence[position];
        double time = jobs.time[job];
        double change = -jobs.cost(job, start + time);
        double now = start;
        for (int k = position + 1; k < n; k++) {
            now += jobs.time[sequence[k]];
            change += jobs.cost(sequence[k], now) - jobs.cost(sequence[k], now + time);
            if (change + jobs.cost(job, now + time) < -Run.RELATIVE_TOLERANCE * run.best()) {
                return true;
            }
        }
        return false;
    }

    private boolean isCheapestYet(long waiting, double cost) {
        double known = cheapest.get(waiting);
        if (cost < known && (known < Double.POSITIVE_INFINITY || cheapest.size() < MEMORY)) {
            cheapest.put(waiting, cost);
        }
        return cost < known;
    }

    private double multiplier(int job) {
        return relaxation == null ? 0 : relaxation.multiplier(job);
    }

    private double bound(double length, double multipliers) {
        return relaxation == null ? 0 : Math.max(0, relaxation.pathCost(length) + multipliers);
    }
}
