package dev.kerf.heuristics.local;

import dev.kerf.heuristics.support.Columns;
import dev.kerf.heuristics.support.SubMip;
import dev.kerf.mip.plugin.HeuristicContext;
import dev.kerf.mip.plugin.PrimalHeuristic;
import dev.kerf.model.Problem;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Runs {@link JumpSearch}, which needs no LP. The first call starts from the point nearest to zero; later calls go on,
 * or start again from the incumbent or the LP solution. An LP then sets the continuous columns of what it finds.
 */
public final class FeasibilityJump implements PrimalHeuristic {
    /** Restarts take turns at how fast old weights fade: models differ in what suits them. */
    private static final double[] GROWTH = {1.01, 1, 1.05, 1.001};

    /** Passes over the matrix, without progress, after which the first call gives up. */
    private static final long PATIENCE = 60;

    /** A search that goes on is a long one, which needs a long memory. */
    private static final double GROWTH_WHEN_GOING_ON = 1.001;

    private static final double EFFORT_WHILE_GAINING = 0.9;

    private @Nullable JumpSearch search;
    private int calls;
    private int restarts;

    /** Whether the search was still making progress when its budget ended. It then goes on with its weights. */
    private boolean gaining;

    @Override
    public String name() {
        return "feasibility-jump";
    }

    @Override
    public Set<Timing> timings() {
        return EnumSet.range(Timing.BEFORE_ROOT_LP, Timing.AT_NODE);
    }

    @Override
    public double effort() {
        return gaining ? EFFORT_WHILE_GAINING : PrimalHeuristic.super.effort();
    }

    @Override
    public void run(HeuristicContext context) {
        if (context.isSubproblem() && (calls > 0 || Double.isFinite(context.cutoff()))) {
            return;
        }
        Problem problem = context.problem();
        if (search == null) {
            search = new JumpSearch(problem, context.random());
        }
        if (gaining) {
            search.setGrowth(GROWTH_WHEN_GOING_ON);
        } else {
            search.restartAt(start(context, search), GROWTH[restarts % GROWTH.length]);
            restarts++;
        }
        long budget = context.budget();
        long patience = PATIENCE * Columns.size(problem);
        if (calls++ > 0 || context.isAlone()) {
            patience = Math.min(Math.max(patience, budget / 2), 100 * patience);
        }
        double[] found = search.search(context.cutoff(), context.clock().limitedTo(budget), patience);
        gaining = search.isGaining();
        if (found != null) {
            SubMip.submitAndPolish(context, found);
        } else if (calls > 1 && !gaining && context.solutions().isEmpty() && Columns.anyContinuous(problem)) {
            SubMip.complete(context, search.closest(), budget);
        }
    }

    private double[] start(HeuristicContext context, JumpSearch last) {
        if (!context.solutions().isEmpty() && restarts % 3 != 2) {
            return context.solutions().get(0).values();
        } else if (context.hasLp()) {
            return context.lp().values();
        }
        return restarts % 3 == 0 ? new double[context.problem().columnCount()] : last.closest();
    }
}
