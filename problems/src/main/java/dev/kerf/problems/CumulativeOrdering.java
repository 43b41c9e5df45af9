package dev.kerf.problems;

import dev.kerf.model.Problem;
import dev.kerf.problems.internal.InstanceFiles;
import dev.kerf.problems.internal.Matrices;
import dev.kerf.problems.internal.Permutations;
import dev.kerf.problems.internal.Run;
import dev.kerf.problems.lopcc.CumulativeAlgorithms;
import dev.kerf.problems.lopcc.CumulativeData;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;

/**
 * The linear ordering problem with cumulative costs. In an order, item u has the power {@code weight[u]} plus {@code
 * cost[u][v]} times the power of each item v after it. The sum of the powers is minimised; in the bounded problem, which
 * can be infeasible, no power may exceed a bound. All data are nonnegative, and the diagonal does not count.
 */
public final class CumulativeOrdering {
    /** The ways to solve. */
    public enum Method {
        /** The search, paired with a branch-and-bound that has a bound from pairs, and dominance. */
        AUTO,
        /** A memetic algorithm over insertions. It proves nothing. */
        SEARCH,
        /** Bertacco's backtracking enumeration. */
        ENUMERATION,
        /** Bertacco's dynamic programming heuristic, for at most 20 items. */
        DP,
        /** Bertacco's greedy randomised heuristic. */
        GRASP,
        /** The MIP solver on Bertacco's model, scaled; the default's tree confirms its answer. */
        MIP
    }

    // The constants of section 3.6 of Bertacco's thesis.
    private static final double TARGET_RATIO = 0.625;
    private static final double SPREADING_FACTOR = 16;
    private static final double NOISE_POWER = 0.50476587558415;

    private final CumulativeData data;

    private CumulativeOrdering(CumulativeData data) {
        this.data = data;
    }

    /** {@return the unbounded problem of a square matrix and a weight for each row, which are copied} */
    public static CumulativeOrdering of(double[][] cost, double[] weight) {
        double[][] costs = Matrices.withoutDiagonal(Matrices.checkedCopy("cost", cost));
        double[] weights = Matrices.checkedCopy("weight", weight, cost.length);
        for (int u = 0; u < costs.length; u++) {
            Matrices.requireNonnegative("cost[" + u + "]", costs[u]);
        }
        Matrices.requireNonnegative("weight", weights);
        return new CumulativeOrdering(new CumulativeData(costs, weights, Double.POSITIVE_INFINITY));
    }

    /**
     * {@return the unbounded problem of joint power control and receiver optimisation (JOPCO)} An order is one of
     * detection, and an item's power is what that user transmits.
     *
     * @param interference from each user on each; the diagonal must be positive
     * @param targetRatio the ratio of signal to noise and interference that every user must reach
     * @param spreadingFactor the code's spreading factor
     * @param noisePower the power of the noise
     */
    public static CumulativeOrdering ofInterference(
            double[][] interference, double targetRatio, double spreadingFactor, double noisePower) {
        double[][] rho = Matrices.checkedCopy("interference", interference);
        if (!(targetRatio > 0 && spreadingFactor > 0 && noisePower >= 0)) {
            throw new IllegalArgumentException(
                    "the target ratio and the spreading factor must be positive, and the noise power not negative");
        }
        int n = rho.length;
        double[][] cost = new double[n][n];
        double[] weight = new double[n];
        for (int u = 0; u < n; u++) {
            Matrices.requireNonnegative("interference[" + u + "]", rho[u]);
            if (rho[u][u] == 0) {
                throw new IllegalArgumentException("interference[" + u + "][" + u + "] is zero");
            }
            weight[u] = targetRatio * noisePower / Math.sqrt(rho[u][u]);
            for (int v = 0; v < n; v++) {
                cost[u][v] = targetRatio * spreadingFactor * rho[v][u] / rho[u][u];
            }
        }
        return of(cost, weight);
    }

    /**
     * {@return the unbounded problem in a file} That holds either n rows of costs and a row of weights, or an
     * interference matrix as GAMS tables, which is converted with the constants of Bertacco's thesis.
     *
     * @throws IOException if the file cannot be read; a {@link dev.kerf.io.FormatException} names the line at fault
     */
    public static CumulativeOrdering read(Path file) throws IOException {
        double[][] rows = InstanceFiles.cumulative(file);
        int n = rows[0].length;
        return rows.length == n
                ? ofInterference(rows, TARGET_RATIO, SPREADING_FACTOR, NOISE_POWER)
                : of(Arrays.copyOf(rows, n), rows[n]);
    }

    /** {@return the same problem with a bound on every power; positive infinity for none} */
    public CumulativeOrdering withBound(double bound) {
        if (!(bound >= 0)) {
            throw new IllegalArgumentException("the bound must not be negative, but is " + bound);
        }
        return new CumulativeOrdering(data.withLimit(bound));
    }

    /** {@return the number of items} */
    public int size() {
        return data.size();
    }

    /** {@return the power of each item, by item, in an order from first to last} */
    public double[] powers(int[] order) {
        return data.powers(Permutations.checked(order, size()));
    }

    /** {@return the sum of the powers in an order, or positive infinity if one exceeds the bound} */
    public double objective(int[] order) {
        return data.total(Permutations.checked(order, size()));
    }

    /** {@return the result of the default method and options} */
    public PermutationResult solve() {
        return solve(PermutationOptions.defaults());
    }

    /** {@return the result of the default method} */
    public PermutationResult solve(PermutationOptions options) {
        return solve(Method.AUTO, options);
    }

    /**
     * {@return the result of a method}
     *
     * @throws IllegalArgumentException if the problem is too large for the method
     */
    public PermutationResult solve(Method method, PermutationOptions options) {
        Objective objective = new Objective(data::total, 0, 1);
        return switch (method) {
            case AUTO -> objective.solveOpenEnded(options, run -> CumulativeAlgorithms.auto(data, run));
            case SEARCH -> objective.solveOpenEnded(options, run -> CumulativeAlgorithms.search(data, run));
            case ENUMERATION -> objective.solve(options, run -> CumulativeAlgorithms.enumerate(data, run));
            case DP -> objective.solve(options, run -> CumulativeAlgorithms.dynamicProgramming(data, run));
            case GRASP -> objective.solve(options, run -> CumulativeAlgorithms.grasp(data, run));
            case MIP -> objective.solve(options, run -> CumulativeAlgorithms.mip(data, run));
        };
    }

    /** {@return the MIP model, with each power in units of a bound on it that no optimal order exceeds} */
    public Problem model() {
        Run run = new Objective(data::total, 0, 1).start(PermutationOptions.defaults(), new ArrayList<>());
        return CumulativeAlgorithms.model(data, run);
    }
}
