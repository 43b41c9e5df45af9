package dev.kerf.problems.internal;

import dev.kerf.api.Result;
import dev.kerf.api.SolveOptions;
import dev.kerf.api.Solver;
import dev.kerf.mip.plugin.Progress;
import dev.kerf.mip.plugin.Solution;
import dev.kerf.mip.plugin.SolveListener;
import dev.kerf.model.Problem;
import dev.kerf.model.Status;
import dev.kerf.model.Tolerances;
import java.time.Duration;

/**
 * Runs the MIP solver on a formulation, within a run's limits. Each solution is decoded and evaluated afresh, and a claim
 * of optimality counts only if that true value meets the solver's bound.
 */
public final class MipBridge {
    /** How far the solver's bound may lie from the truth, relatively. */
    public static final double TOLERANCE = 1e-6;

    /** The solver may stop when this share of the step between objective values is left. */
    private static final double STEP_GAP = 0.9;

    private MipBridge() {}

    /** Solves from the run's incumbent, and records bound and proof in the run. */
    public static void prove(Formulation formulation, Run run) {
        prove(formulation, run, SolveOptions.defaults(), Long.MAX_VALUE);
    }

    /** The same with more options, such as lazy rows, and a limit of its own. */
    public static void prove(Formulation formulation, Run run, SolveOptions options, long workLimit) {
        if (run.finished()) {
            return;
        }
        Result result = solve(formulation, run, options.withStart(formulation.encode(run.incumbent())), workLimit);
        double bound = formulation.scale() * result.bound();
        double slack = Math.max(TOLERANCE * Math.abs(run.best()), Tolerances.EPSILON * Math.abs(formulation.scale()));
        switch (result.status()) {
            case OPTIMAL -> {
                if (Math.abs(run.best() - bound) < (run.step() > 0 ? run.step() : slack)) {
                    run.close();
                } else {
                    run.fail(Status.NUMERICAL_FAILURE);
                }
            }
            case TIME_LIMIT, WORK_LIMIT, INTERRUPTED, MEMORY_LIMIT -> {
                run.raiseBound(bound - slack);
                run.fail(result.status());
            }
            default -> run.fail(Status.NUMERICAL_FAILURE); // The incumbent shows that the model has an optimum.
        }
    }

    /** {@return the solver's result, after offering its solutions to the run} */
    public static Result solve(Formulation formulation, Run run, SolveOptions given, long workLimit) {
        Problem problem = formulation.problem();
        SolveOptions options = given.withGap(0)
                .withOption("absolute-gap", Double.toString(STEP_GAP * run.step() / Math.abs(formulation.scale())))
                .withSeed(run.random().nextInt(Integer.MAX_VALUE))
                .withWorkLimit(Math.max(0, Math.min(workLimit, run.clock().remainingWork())))
                .withListener(new SolveListener() {
                    @Override
                    public void onIncumbent(Solution solution, Progress progress) {
                        run.offer(formulation.decode(solution.values()), solution.source());
                    }
                });
        if (run.secondsLeft() < Double.POSITIVE_INFINITY) {
            options = options.withTimeLimit(Duration.ofNanos((long) Math.ceil(run.secondsLeft() * 1e9)));
        }
        Result result = Solver.solve(problem, options);
        if (result.hasSolution()) {
            run.offer(formulation.decode(result.values()), "mip");
        }
        run.clock().charge(result.work());
        run.count(result.nodes(), result.lpIterations());
        return result;
    }
}
