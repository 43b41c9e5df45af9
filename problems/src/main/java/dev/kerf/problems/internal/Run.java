package dev.kerf.problems.internal;

import dev.kerf.model.Status;
import dev.kerf.model.WorkClock;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * What the algorithms of one solve share: the clock, the best permutation and the best bound. Every run minimises. The
 * incumbent's value always comes from the problem's own evaluator, so an algorithm's rounding errors never reach a result.
 */
public final class Run {
    /** Values closer than this, relative to their size, are taken as equal. */
    public static final double RELATIVE_TOLERANCE = 1e-10;

    /** What a computed bound may exceed the true one by, as a share of the step between objective values. */
    private static final double STEP_MARGIN = 1e-3;

    /** A search counts as stalled after this many times the work that led to its last improvement. */
    private static final int STALL_FACTOR = 30;

    /** The work of a search for each unit of the exact method's, while the search improves. */
    private static final double IMPROVING_SHARE = 8;

    /** The same once it has stalled. */
    private static final double STALLED_SHARE = 0.5;

    /** Hears of each better permutation. */
    public interface Listener {
        /** Receives the new incumbent's value and the name of the algorithm that found it. */
        void improved(double value, String source);
    }

    private final ToDoubleFunction<int[]> evaluator;
    private final double step;
    private final WorkClock clock;
    private final double timeLimit;
    private final SplittableRandom random;
    private final Listener listener;
    private int @Nullable [] incumbent;
    private double best = Double.POSITIVE_INFINITY;
    private double cutoff = Double.POSITIVE_INFINITY;
    private double bound = Double.NEGATIVE_INFINITY;
    private @Nullable Status failure;
    private long nodes;
    private long lpIterations;
    private @Nullable Runnable searchStep;
    private long searchWork;
    private long searchWorkAtImprovement;
    private long exactWork;
    private long pacedUntil;

    /**
     * Starts a run.
     *
     * @param evaluator gives a permutation's value, or positive infinity when it is infeasible
     * @param step every value is a multiple of this; zero when there is no such number
     * @param timeLimit the seconds that the clock allows
     */
    public Run(
            ToDoubleFunction<int[]> evaluator,
            double step,
            WorkClock clock,
            double timeLimit,
            long seed,
            Listener listener) {
        this.evaluator = evaluator;
        this.step = step;
        this.clock = clock;
        this.timeLimit = timeLimit;
        this.random = new SplittableRandom(seed);
        this.listener = listener;
    }

    /** {@return a silent run for a subproblem, which stops when this one does or after so much work} */
    public Run child(ToDoubleFunction<int[]> childEvaluator, double childStep, long workLimit) {
        return new Run(
                childEvaluator,
                childStep,
                clock.limitedTo(workLimit),
                timeLimit,
                random.nextLong(),
                (value, source) -> {});
    }

    public WorkClock clock() {
        return clock;
    }

    public double secondsLeft() {
        return Math.max(0, timeLimit - clock.seconds());
    }

    public double step() {
        return step;
    }

    public SplittableRandom random() {
        return random;
    }

    /** Evaluates a permutation, keeps a copy if it is the best so far, and returns its value. */
    public double offer(int[] permutation, String source) {
        double value = evaluator.applyAsDouble(permutation);
        if (value < best) {
            incumbent = permutation.clone();
            best = value;
            double rounding = RELATIVE_TOLERANCE * Math.abs(value);
            cutoff = value - Math.max(step * (1 - STEP_MARGIN) - rounding, step > 0 ? 0 : rounding);
            listener.improved(value, source);
        }
        return value;
    }

    public boolean hasIncumbent() {
        return incumbent != null;
    }

    /** {@return a copy of the best permutation, which must exist} */
    public int[] incumbent() {
        return Objects.requireNonNull(incumbent).clone();
    }

    /** {@return the incumbent's value, or positive infinity} */
    public double best() {
        return best;
    }

    /** {@return the least lower bound that rules out a better permutation} */
    public double cutoff() {
        return cutoff;
    }

    /** Records a lower bound on every permutation that is better than the incumbent. */
    public void raiseBound(double value) {
        if (value > bound) {
            bound = value;
        }
    }

    /** Records that no permutation is better than the incumbent. */
    public void close() {
        bound = Double.POSITIVE_INFINITY;
    }

    /** {@return whether the incumbent is proved optimal, or the problem infeasible} */
    public boolean closed() {
        return bound >= cutoff;
    }

    /** {@return the best lower bound, rounded up to a value that the objective can take} */
    public double bound() {
        if (closed()) {
            return best;
        }
        double safe = bound - RELATIVE_TOLERANCE * Math.abs(bound);
        return step > 0 ? Math.min(best, step * Math.ceil(safe / step - STEP_MARGIN) + 0.0) : bound;
    }

    /** Records why a method gave up before the clock expired. */
    public void fail(Status reason) {
        failure = reason;
    }

    /** {@return whether there is no reason to go on} */
    public boolean finished() {
        return closed() || clock.expired();
    }

    /** {@return the status of the run, were it to end now} */
    public Status status() {
        if (failure != null && !clock.expired() && !closed()) {
            return failure;
        }
        if (closed()) {
            return hasIncumbent() ? Status.OPTIMAL : Status.INFEASIBLE;
        }
        if (clock.expired()) {
            return clock.reason();
        }
        return hasIncumbent() ? Status.FEASIBLE : Status.WORK_LIMIT;
    }

    /** Adds to the counts of nodes and simplex iterations. */
    public void count(long moreNodes, long moreLpIterations) {
        nodes += moreNodes;
        lpIterations += moreLpIterations;
    }

    public long nodes() {
        return nodes;
    }

    public long lpIterations() {
        return lpIterations;
    }

    /** Gives a search {@code headStart} work now, and from then on its share whenever {@link #proceed} is called. */
    public void pairWith(Runnable search, long headStart) {
        searchStep = search;
        while (searchWork < headStart && !finished()) {
            search(search);
        }
        pacedUntil = clock.work();
    }

    /**
     * Lets the paired search catch up with the exact method that calls this. The schedule depends on work alone, so a
     * longer run repeats a shorter one and then goes on.
     *
     * @return whether the exact method should go on
     */
    public boolean proceed() {
        Runnable search = searchStep;
        if (search != null) {
            exactWork += clock.work() - pacedUntil;
            while (searchIsBehind() && !finished()) {
                search(search);
            }
            pacedUntil = clock.work();
        }
        return !finished();
    }

    /** Gives all that is left of the clock to the paired search. */
    public void searchToTheEnd() {
        Runnable search = searchStep;
        while (search != null && !finished()) {
            search(search);
        }
    }

    private boolean searchIsBehind() {
        boolean stalled = searchWork > STALL_FACTOR * searchWorkAtImprovement;
        return searchWork < exactWork * (stalled ? STALLED_SHARE : IMPROVING_SHARE);
    }

    private void search(Runnable search) {
        long workBefore = clock.work();
        double bestBefore = best;
        search.run();
        searchWork += clock.work() - workBefore;
        if (best < bestBefore) {
            searchWorkAtImprovement = searchWork;
        }
    }
}
