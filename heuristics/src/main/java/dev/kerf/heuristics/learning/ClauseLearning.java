package dev.kerf.heuristics.learning;

import dev.kerf.heuristics.support.Columns;
import dev.kerf.heuristics.support.SubMip;
import dev.kerf.mip.plugin.HeuristicContext;
import dev.kerf.mip.plugin.PrimalHeuristic;
import dev.kerf.model.Problem;
import dev.kerf.model.WorkClock;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Runs {@link LearningSearch}, which finds solutions of tightly constrained models on which dives run into dead ends. It
 * follows the incumbent, the LP solution or the costs, and keeps its clauses from call to call. An LP completes each
 * assignment of a model with continuous columns.
 */
public final class ClauseLearning implements PrimalHeuristic {
    /** Its own copy of the rows is built in one step, which a time limit could not interrupt beyond this size. */
    private static final int MOST_NONZEROS = 2_000_000;

    private static final long LEAST_BUDGET = 3_000_000;
    private static final long LEAST_BUDGET_WITH_INCUMBENT = 20_000_000;
    private static final long SETUP_PASSES = 50;

    private @Nullable LearningSearch search;
    private boolean exhausted;
    private int calls;

    @Override
    public String name() {
        return "clause-learning";
    }

    @Override
    public Set<Timing> timings() {
        return EnumSet.range(Timing.BEFORE_ROOT_LP, Timing.AT_NODE);
    }

    @Override
    public double effort() {
        return 0.05;
    }

    @Override
    public void run(HeuristicContext context) {
        if (context.isSubproblem() || exhausted || context.problem().nonzeros() > MOST_NONZEROS || isEarly(context)) {
            return;
        }
        if (search == null) {
            search = new LearningSearch(Columns.withWholeBounds(context.problem()));
        }
        steer(context, search);
        // Without an incumbent the next assignment may be the only chance, so it is worth a longer search.
        WorkClock clock = context.clock()
                .limitedTo(context.budget() * (context.solutions().isEmpty() ? 3 : 1));
        while (!clock.expired()) {
            LearningSearch.Result result = search.search(context.cutoff(), clock);
            exhausted = result == LearningSearch.Result.EXHAUSTED || result == LearningSearch.Result.GIVEN_UP;
            if (result != LearningSearch.Result.ASSIGNED
                    || !SubMip.complete(context, search.assignment(), context.budget())) {
                return;
            }
            steer(context, search);
        }
    }

    /** Most models are easy, and on them the LP and the cheaper heuristics should have had their turn first. */
    private static boolean isEarly(HeuristicContext context) {
        long least = context.solutions().isEmpty() ? LEAST_BUDGET : LEAST_BUDGET_WITH_INCUMBENT;
        return !context.isAlone()
                && (context.timing() == Timing.BEFORE_ROOT_LP
                        || context.budget() < least + SETUP_PASSES * Columns.size(context.problem()));
    }

    private void steer(HeuristicContext context, LearningSearch steered) {
        Problem problem = context.problem();
        boolean byIncumbent = !context.solutions().isEmpty() && calls % 3 != 2;
        boolean byLp = !byIncumbent && context.hasLp();
        calls++;
        double[] guide = byIncumbent
                ? context.solutions().get(0).values()
                : byLp ? context.lp().values() : new double[problem.columnCount()];
        double[] urgency = new double[guide.length];
        for (int j = 0; j < guide.length; j++) {
            double noise = context.random().nextDouble();
            if (problem.isBinary(j)) {
                urgency[j] = 0.1 + 0.7 * Columns.clamp(guide[j], 0, 1) + 0.2 * noise;
                boolean up = byIncumbent ? guide[j] > 0.5 : byLp ? guide[j] > 0.1 + 0.4 * noise : problem.cost(j) < 0;
                guide[j] = up ? 1 : 0;
            } else {
                urgency[j] = 0.1 * noise;
            }
        }
        steered.steer(guide, urgency, !byIncumbent);
    }
}
