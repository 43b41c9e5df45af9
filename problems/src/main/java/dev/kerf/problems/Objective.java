package dev.kerf.problems;

import dev.kerf.model.Status;
import dev.kerf.model.WorkClock;
import dev.kerf.problems.internal.Run;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;

/**
 * Joins a problem and options to a {@link Run}, and the run to a result.
 *
 * @param loss the value to minimise, infinite for an infeasible permutation
 * @param step a number of which every loss is a multiple, or zero
 * @param sign what turns a loss into the user's objective
 */
record Objective(ToDoubleFunction<int[]> loss, double step, int sign) {
    /** Runs a method that comes to an end by itself. */
    PermutationResult solve(PermutationOptions options, Consumer<Run> method) {
        List<PermutationResult.Incumbent> incumbents = new ArrayList<>();
        Run run = start(options, incumbents);
        Status status = statusAfter(method, run);
        return new PermutationResult(status, run, sign, incumbents);
    }

    /** Runs a method that might never end, under the default budget if the options set no limit. */
    PermutationResult solveOpenEnded(PermutationOptions options, Consumer<Run> method) {
        if (options.work.isPresent() || options.seconds < Double.POSITIVE_INFINITY) {
            return solve(options, method);
        }
        List<PermutationResult.Incumbent> incumbents = new ArrayList<>();
        Run run = start(options.withWorkLimit(PermutationOptions.DEFAULT_WORK), incumbents);
        Status status = statusAfter(method, run);
        boolean ranItsCourse = status == Status.WORK_LIMIT && run.hasIncumbent();
        return new PermutationResult(ranItsCourse ? Status.FEASIBLE : status, run, sign, incumbents);
    }

    Run start(PermutationOptions options, List<PermutationResult.Incumbent> incumbents) {
        WorkClock clock =
                WorkClock.start(options.seconds, options.nanos).limitedTo(options.work.orElse(Long.MAX_VALUE));
        return new Run(loss, step, clock, options.seconds, options.seed, (value, source) -> {
            var incumbent = new PermutationResult.Incumbent(clock.seconds(), sign * value + 0.0, source);
            incumbents.add(incumbent);
            options.listener.accept(incumbent);
        });
    }

    private static Status statusAfter(Consumer<Run> method, Run run) {
        try {
            method.accept(run);
            return run.status();
        } catch (OutOfMemoryError e) {
            return Status.MEMORY_LIMIT; // The method's tables are garbage by now, and the incumbent is intact.
        }
    }
}
