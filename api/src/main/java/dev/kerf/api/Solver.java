package dev.kerf.api;

import dev.kerf.model.Problem;
import java.util.concurrent.Executor;

/**
 * Solves models. It holds no state, so any number of threads may call it at once, and the same model, options and seed
 * give the same run unless a time limit stops it.
 *
 * <p>Interrupting the calling thread ends a solve with {@link dev.kerf.model.Status#INTERRUPTED} and the best solution
 * so far; the thread stays interrupted. An exception from a plug-in, generator or listener reaches the caller.
 */
public final class Solver {
    private Solver() {}

    /** {@return the result of solving a model with the default options} */
    public static Result solve(Model model) {
        return solve(model, SolveOptions.defaults());
    }

    /** {@return the result of solving a model on this thread} */
    public static Result solve(Model model, SolveOptions options) {
        Job job = model.snapshot();
        return job.run(job.request(options), options);
    }

    /** {@return the result of solving a problem by index on this thread} */
    public static Result solve(Problem problem, SolveOptions options) {
        Job job = Job.of(problem);
        return job.run(job.request(options), options);
    }

    /**
     * {@return a solve that runs as one task of an executor} The model is copied and the time limit starts before this
     * returns.
     */
    public static RunningSolve solveAsync(Model model, SolveOptions options, Executor executor) {
        return new RunningSolve(model.snapshot(), options, executor);
    }

    /** {@return a solve of a problem by index that runs as one task of an executor} */
    public static RunningSolve solveAsync(Problem problem, SolveOptions options, Executor executor) {
        return new RunningSolve(Job.of(problem), options, executor);
    }

    /** {@return which constraints and bounds make a model infeasible; lazy constraints are not considered} */
    public static Explanation explain(Model model, SolveOptions options) {
        return explain(model.toProblem(), options);
    }

    /** {@return which rows and bounds make a problem infeasible} The limits on time and work are for the whole. */
    public static Explanation explain(Problem problem, SolveOptions options) {
        return new DeletionFilter(problem, options.state.settings, options.startClock()).run();
    }
}
