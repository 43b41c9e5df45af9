package dev.kerf.mip.search;

import dev.kerf.mip.MipOptions;
import dev.kerf.mip.MipRequest;
import dev.kerf.mip.MipResult;
import dev.kerf.mip.branching.ReliabilityBranching;
import dev.kerf.mip.plugin.SubproblemLimits;
import dev.kerf.model.Option;
import dev.kerf.model.Problem;
import dev.kerf.model.WorkClock;
import dev.kerf.model.internal.Log;
import dev.kerf.model.internal.Settings;
import java.util.List;
import java.util.Map;

/** Solves a sub-MIP with a fresh instance of the solver, set to be quick and silent, on its caller's clock. */
final class SubproblemRunner {
    private static final int DEEPEST_NESTING = 4;

    private SubproblemRunner() {}

    /** Solves a problem; when too deeply nested to start, it stops at once with {@code WORK_LIMIT}. */
    static MipResult run(Solve parent, Problem problem, SubproblemLimits limits) {
        Settings settings = quickSettings(parent);
        for (Map.Entry<String, String> option : limits.options().entrySet()) {
            settings = settings.withText(Option.text(option.getKey(), "", ""), option.getValue());
        }
        WorkClock clock = parent.nesting < DEEPEST_NESTING ? parent.clock : parent.clock.limitedTo(0);
        MipRequest request = new MipRequest(
                problem,
                settings,
                parent.request.plugins(),
                List.of(),
                List.of(),
                Log.SILENT,
                clock,
                limits.start().orElse(null),
                null,
                null);
        MipResult result = SolveDriver.solve(new Solve(request, parent.nesting + 1, limits));
        parent.lpIterations += result.lpIterations();
        parent.reporter.tick();
        return result;
    }

    /** Returns whether a problem is feasible, as {@code OPTIMAL} with a solution or {@code INFEASIBLE}, or a limit. */
    static MipResult findFeasiblePoint(Solve parent, Problem problem) {
        Problem noObjective = problem.withObjective(false, new double[problem.columnCount()], 0);
        return run(
                parent,
                noObjective,
                SubproblemLimits.ofWork(Long.MAX_VALUE).withNodes(parent.remainingNodes(), Long.MAX_VALUE));
    }

    private static Settings quickSettings(Solve parent) {
        Settings settings = parent.settings
                .with(MipOptions.NODE_LIMIT, Long.MAX_VALUE)
                .with(MipOptions.SOLUTION_LIMIT, Long.MAX_VALUE)
                .with(MipOptions.SEED, parent.random.nextLong(Long.MAX_VALUE))
                .with(MipOptions.THREADS, 1L)
                .with(MipOptions.POOL_SIZE, 3L)
                .with(MipOptions.BRANCHING, "default")
                .with(MipOptions.SYMMETRY, false)
                .with(MipOptions.TREE_CUTS, false);
        return ReliabilityBranching.withReliability(settings, 1);
    }
}
