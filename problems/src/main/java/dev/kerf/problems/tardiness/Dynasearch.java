package dev.kerf.problems.tardiness;

import dev.kerf.problems.internal.MemeticSearch;
import dev.kerf.problems.internal.Permutations;
import dev.kerf.problems.internal.Run;

/**
 * Descent in the dynasearch neighbourhood: a dynamic program picks the best set of exchanges and insertions whose spans
 * do not overlap. Congram, Potts and van de Velde, An iterated dynasearch algorithm for the single-machine total weighted
 * tardiness scheduling problem, 2002; with the insertions of Grosso, Della Croce and Tadei, 2004.
 *
 * <p>Invariant: {@code gain[k]} is the most that such moves can save within the first k positions.
 */
final class Dynasearch implements MemeticSearch.LocalSearch {
    private enum Move {
        NONE,
        EXCHANGE,
        FIRST_TO_END,
        LAST_TO_FRONT
    }

    private final Jobs jobs;
    private final Run run;
    private final int n;
    private final int[] sequence;

    // Sums over the first k positions: of times, of costs, and of the late jobs' weights.
    private final double[] elapsed;
    private final double[] costBefore;
    private final double[] lateWeightBefore;

    /** For each position, what the jobs after it, up to the current one, cost when they start without it. */
    private final double[] advancedCost;

    private final double[] gain;
    private final int[] spanStart;
    private final Move[] move;

    Dynasearch(Jobs jobs, Run run) {
        this.jobs = jobs;
        this.run = run;
        n = jobs.n;
        sequence = new int[n];
        elapsed = new double[n + 1];
        costBefore = new double[n + 1];
        lateWeightBefore = new double[n + 1];
        advancedCost = new double[n];
        gain = new double[n + 1];
        spanStart = new int[n + 1];
        move = new Move[n + 1];
    }

    @Override
    public double improve(int[] start) {
        System.arraycopy(start, 0, sequence, 0, n);
        boolean improved = true;
        while (improved && !run.clock().expired()) {
            accumulate();
            int priced = 0;
            while (priced < n && !(priced % 128 == 127 && run.clock().expired())) {
                priceMovesEndingAt(priced++);
            }
            improved = gain[priced] > Run.RELATIVE_TOLERANCE * costBefore[n];
            if (improved) {
                double before = costBefore[n];
                apply(priced);
                improved = jobs.cost(sequence) < before;
            }
        }
        System.arraycopy(sequence, 0, start, 0, n);
        return run.offer(start, "dynasearch");
    }

    private void accumulate() {
        for (int k = 0; k < n; k++) {
            int job = sequence[k];
            elapsed[k + 1] = elapsed[k] + jobs.time[job];
            costBefore[k + 1] = costBefore[k] + jobs.cost(job, elapsed[k + 1]);
            lateWeightBefore[k + 1] = lateWeightBefore[k] + (elapsed[k + 1] > jobs.due[job] ? jobs.weight[job] : 0);
            advancedCost[k] = 0;
        }
    }

    private void priceMovesEndingAt(int last) {
        int lastJob = sequence[last];
        double end = elapsed[last + 1];
        double delayedCost = 0;
        gain[last + 1] = gain[last];
        spanStart[last + 1] = last;
        move[last + 1] = Move.NONE;
        for (int first = last - 1; first >= 0; first--) {
            int firstJob = sequence[first];
            double available = gain[first] + costBefore[last + 1] - costBefore[first];
            double firstAtEnd = jobs.cost(firstJob, end);
            double lastAtFront = jobs.cost(lastJob, elapsed[first] + jobs.time[lastJob]);
            advancedCost[first] += jobs.cost(lastJob, end - jobs.time[firstJob]);
            delayedCost += jobs.cost(firstJob, elapsed[first + 1] + jobs.time[lastJob]);
            consider(Move.FIRST_TO_END, first, last, available - firstAtEnd - advancedCost[first]);
            consider(Move.LAST_TO_FRONT, first, last, available - lastAtFront - delayedCost);
            considerExchange(first, last, available - firstAtEnd - lastAtFront);
        }
        run.clock().charge(10L * (last + 1));
    }

    /** The cost of the jobs between is convex in their shift, so its tangent rules out most exchanges in O(1). */
    private void considerExchange(int first, int last, double available) {
        double shift = jobs.time[sequence[last]] - jobs.time[sequence[first]];
        double slope = lateWeightBefore[last] - lateWeightBefore[first + 1];
        double tangent = costBefore[last] - costBefore[first + 1] + shift * slope;
        if (available - Math.max(0, tangent) > gain[last + 1]) {
            double between = 0;
            for (int k = first + 1; k < last; k++) {
                between += jobs.cost(sequence[k], elapsed[k + 1] + shift);
            }
            run.clock().charge(2L * (last - first));
            consider(Move.EXCHANGE, first, last, available - between);
        }
    }

    private void consider(Move kind, int first, int last, double total) {
        if (total > gain[last + 1]) {
            gain[last + 1] = total;
            spanStart[last + 1] = first;
            move[last + 1] = kind;
        }
    }

    private void apply(int priced) {
        for (int end = priced; end > 0; end = spanStart[end]) {
            switch (move[end]) {
                case EXCHANGE -> Permutations.swap(sequence, spanStart[end], end - 1);
                case FIRST_TO_END -> Permutations.move(sequence, spanStart[end], end - 1);
                case LAST_TO_FRONT -> Permutations.move(sequence, end - 1, spanStart[end]);
                case NONE -> {}
            }
        }
    }
}
