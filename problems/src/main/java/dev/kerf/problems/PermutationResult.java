package dev.kerf.problems;

import dev.kerf.model.Status;
import dev.kerf.problems.internal.Run;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The immutable outcome of solving a permutation problem. */
public final class PermutationResult {
    /**
     * A permutation that was better than all before it.
     *
     * @param seconds when it was found, from the start of the solve
     * @param objective its value
     * @param source the algorithm that found it
     */
    public record Incumbent(double seconds, double objective, String source) {}

    private final Status status;
    private final int @Nullable [] permutation;
    private final double objective;
    private final double bound;
    private final long nodes;
    private final long lpIterations;
    private final long work;
    private final double seconds;
    private final List<Incumbent> incumbents;

    PermutationResult(Status status, Run run, int sign, List<Incumbent> incumbents) {
        this.status = status;
        this.permutation = run.hasIncumbent() ? run.incumbent() : null;
        this.objective = sign * run.best() + 0.0;
        this.bound = sign * run.bound() + 0.0;
        this.nodes = run.nodes();
        this.lpIterations = run.lpIterations();
        this.work = run.clock().work();
        this.seconds = run.clock().seconds();
        this.incumbents = List.copyOf(incumbents);
    }

    /** {@return why the solve ended; {@code FEASIBLE} when a method came to its own end without a proof} */
    public Status status() {
        return status;
    }

    /** {@return whether there is a permutation; only a {@link CumulativeOrdering} can lack one} */
    public boolean hasSolution() {
        return permutation != null;
    }

    /**
     * {@return a copy of the best permutation, counted from 0} It gives each facility's location in a quadratic
     * assignment, and otherwise the items from first to last.
     *
     * @throws IllegalStateException if there is none
     */
    public int[] permutation() {
        return solution().clone();
    }

    /**
     * {@return the best permutation's value}
     *
     * @throws IllegalStateException if there is none
     */
    public double objective() {
        solution();
        return objective;
    }

    /** {@return the best proved bound on the objective; infinite when there is none, or the problem is infeasible} */
    public double bound() {
        return bound;
    }

    /** {@return the distance from objective to bound, relative to the objective; infinite without either} */
    public double gap() {
        if (!hasSolution()) {
            return Double.POSITIVE_INFINITY;
        }
        return objective == bound ? 0 : Math.abs(objective - bound) / Math.abs(objective);
    }

    /** {@return the nodes of all search trees} */
    public long nodes() {
        return nodes;
    }

    /** {@return the simplex iterations} */
    public long lpIterations() {
        return lpIterations;
    }

    /** {@return the deterministic work units spent} */
    public long work() {
        return work;
    }

    /** {@return the wall time of the solve} */
    public Duration time() {
        return Duration.ofNanos(Math.round(seconds * 1e9));
    }

    /** {@return the improvements, in the order in which they were found} */
    public List<Incumbent> incumbents() {
        return incumbents;
    }

    private int[] solution() {
        if (permutation == null) {
            throw new IllegalStateException("there is no solution: the status is " + status.label());
        }
        return permutation;
    }

    @Override
    public String toString() {
        return status.label() + (permutation == null ? "" : " " + objective + " " + Arrays.toString(permutation));
    }
}
