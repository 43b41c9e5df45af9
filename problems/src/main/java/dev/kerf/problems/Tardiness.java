package dev.kerf.problems;

import dev.kerf.model.Problem;
import dev.kerf.problems.internal.InstanceFiles;
import dev.kerf.problems.internal.Matrices;
import dev.kerf.problems.internal.Permutations;
import dev.kerf.problems.tardiness.Jobs;
import dev.kerf.problems.tardiness.PositionalModel;
import dev.kerf.problems.tardiness.TardinessAlgorithms;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * Total weighted tardiness on one machine: sequence the jobs, from time 0 and with no gaps, so that the sum of each
 * job's weight times the time by which it misses its due date is least.
 */
public final class Tardiness {
    /** The ways to solve. */
    public enum Method {
        /** The search, paired with a time-indexed Lagrangian bound and branch-and-bound. */
        AUTO,
        /** A memetic algorithm over dynasearch. It proves only that no job need be late. */
        SEARCH,
        /** The MIP solver on {@link #model}. */
        MIP
    }

    private final Jobs jobs;

    private Tardiness(Jobs jobs) {
        this.jobs = jobs;
    }

    /** {@return the problem of so many jobs; the arrays are copied, and times and weights must not be negative} */
    public static Tardiness of(double[] processingTimes, double[] weights, double[] dueDates) {
        int n = processingTimes.length;
        if (n == 0) {
            throw new IllegalArgumentException("there are no jobs");
        }
        double[] time = Matrices.checkedCopy("processingTimes", processingTimes, n);
        double[] weight = Matrices.checkedCopy("weights", weights, n);
        Matrices.requireNonnegative("processingTimes", time);
        Matrices.requireNonnegative("weights", weight);
        return new Tardiness(new Jobs(time, weight, Matrices.checkedCopy("dueDates", dueDates, n)));
    }

    /** {@return the problem of so many jobs; the arrays are copied, and times and weights must not be negative} */
    public static Tardiness of(int[] processingTimes, int[] weights, int[] dueDates) {
        return of(Matrices.toDoubles(processingTimes), Matrices.toDoubles(weights), Matrices.toDoubles(dueDates));
    }

    /**
     * {@return the problems in an OR-Library file: for each, the processing times, the weights and the due dates}
     *
     * @param file the file, which has no header
     * @param jobs the number of jobs in each problem
     * @throws IOException if the file cannot be read; a {@link dev.kerf.io.FormatException} names the line at fault
     */
    public static List<Tardiness> read(Path file, int jobs) throws IOException {
        if (jobs < 1) {
            throw new IllegalArgumentException("the number of jobs must be at least 1, but is " + jobs);
        }
        return InstanceFiles.orLibrary(file, jobs).stream()
                .map(rows -> of(rows[0], rows[1], rows[2]))
                .toList();
    }

    /** {@return the same jobs, each of weight 1} */
    public Tardiness unweighted() {
        return new Tardiness(jobs.unweighted());
    }

    /** {@return the number of jobs} */
    public int size() {
        return jobs.size();
    }

    /** {@return the total weighted tardiness of a sequence, first to last} */
    public double objective(int[] sequence) {
        return jobs.cost(Permutations.checked(sequence, size()));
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
        Objective objective = new Objective(jobs::cost, jobs.step(), 1);
        return switch (method) {
            case AUTO -> objective.solveOpenEnded(options, run -> TardinessAlgorithms.auto(jobs, run));
            case SEARCH -> objective.solveOpenEnded(options, run -> TardinessAlgorithms.search(jobs, run));
            case MIP -> objective.solve(options, run -> TardinessAlgorithms.mip(jobs, run));
        };
    }

    /** {@return the positional model: the small unweighted one if all weights are equal, else the weighted one} */
    public Problem model() {
        return new PositionalModel(jobs).problem();
    }
}
