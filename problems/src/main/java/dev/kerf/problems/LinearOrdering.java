package dev.kerf.problems;

import dev.kerf.model.Problem;
import dev.kerf.problems.internal.InstanceFiles;
import dev.kerf.problems.internal.Matrices;
import dev.kerf.problems.internal.Permutations;
import dev.kerf.problems.lop.OrderingAlgorithms;
import dev.kerf.problems.lop.OrderingData;
import java.io.IOException;
import java.nio.file.Path;

/**
 * The linear ordering problem: order the items so that the sum of {@code gain[u][v]} over all u before v is greatest.
 * The diagonal does not count, and entries may be negative.
 */
public final class LinearOrdering {
    /** The ways to solve. */
    public enum Method {
        /** The search, paired with a bound from the triangle rows and, when the gap is small, branch-and-cut. */
        AUTO,
        /** A memetic algorithm over insertions and exact windows. It proves nothing. */
        SEARCH,
        /** The MIP solver on the pair model, with the triangle rows separated lazily. */
        MIP,
        /** The heuristic of Iranmanesh and Krishnamurti: an LP-based start, then ever larger exact windows. */
        MIP_HEURISTIC
    }

    private final OrderingData data;

    private LinearOrdering(OrderingData data) {
        this.data = data;
    }

    /** {@return the problem of a square matrix, which is copied} */
    public static LinearOrdering of(double[][] gain) {
        return new LinearOrdering(new OrderingData(Matrices.checkedCopy("gain", gain)));
    }

    /** {@return the problem of a square matrix, which is copied} */
    public static LinearOrdering of(int[][] gain) {
        return of(Matrices.toDoubles(gain));
    }

    /**
     * {@return the problem in a LOLIB file: the size, then the matrix}
     *
     * @throws IOException if the file cannot be read; a {@link dev.kerf.io.FormatException} names the line at fault
     */
    public static LinearOrdering read(Path file) throws IOException {
        return of(InstanceFiles.lolib(file));
    }

    /** {@return the number of items} */
    public int size() {
        return data.size();
    }

    /** {@return what the items earn in an order, first to last} */
    public double objective(int[] order) {
        return 0 - data.loss(Permutations.checked(order, size()));
    }

    /** {@return the result of the default method and options} */
    public PermutationResult solve() {
        return solve(PermutationOptions.defaults());
    }

    /** {@return the result of the default method} */
    public PermutationResult solve(PermutationOptions options) {
        return solve(Method.AUTO, options);
    }

    /** {@return the result of a method} */
    public PermutationResult solve(Method method, PermutationOptions options) {
        Objective objective = new Objective(data::loss, data.step(), -1);
        return switch (method) {
            case AUTO -> objective.solveOpenEnded(options, run -> OrderingAlgorithms.auto(data, run));
            case SEARCH -> objective.solveOpenEnded(options, run -> OrderingAlgorithms.search(data, run));
            case MIP -> objective.solve(options, run -> OrderingAlgorithms.mip(data, run));
            case MIP_HEURISTIC -> objective.solve(options, run -> OrderingAlgorithms.mipHeuristic(data, run));
        };
    }

    /** {@return the model with a binary for each pair and a row for each triple} */
    public Problem model() {
        return OrderingAlgorithms.fullModel(data);
    }
}
