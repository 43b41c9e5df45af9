package dev.kerf.heuristics.fixing;

import dev.kerf.mip.plugin.HeuristicContext;
import dev.kerf.mip.plugin.PrimalHeuristic;
import dev.kerf.model.Option;
import dev.kerf.model.Problem;
import dev.kerf.model.WorkClock;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * The variable bound heuristic, Algorithm 3 of Gamrath, Berthold, Heinz and Winkler: fixes integer columns in the
 * almost topological order of the variable bound graph, once in each of four variants. {@link StructureScheme} does the
 * rest.
 */
public final class VariableBoundHeuristic implements PrimalHeuristic {
    private static final StructureScheme.Options OPTIONS = StructureScheme.Options.of("vbound");

    /**
     * One of the paper's four rules.
     *
     * @param tighten whether to move the bound that a node stands for, which propagates the most, or to fix at it
     * @param byObjective whether to pass over the nodes whose tightening would raise the objective
     */
    private record Variant(boolean tighten, boolean byObjective) {}

    private static final List<Variant> VARIANTS = List.of(
            new Variant(false, false), new Variant(true, false), new Variant(false, true), new Variant(true, true));

    @Override
    public String name() {
        return "vbound";
    }

    @Override
    public List<Option<?>> options() {
        return OPTIONS.all();
    }

    @Override
    public Set<Timing> timings() {
        return EnumSet.of(Timing.BEFORE_ROOT_LP);
    }

    @Override
    public void run(HeuristicContext context) {
        if (context.isSubproblem() || context.variableBounds().arcCount() == 0) {
            return;
        }
        int[] order = context.variableBounds().almostTopologicalOrder();
        WorkClock clock = context.clock().limitedTo(context.budget());
        for (int k = 0; k < VARIANTS.size() && !clock.expired(); k++) {
            Variant variant = VARIANTS.get(k);
            long share = clock.remainingWork() / (VARIANTS.size() - k);
            StructureScheme.run(
                    context, OPTIONS, share, scheme -> fixInOrder(scheme, context.problem(), order, variant));
        }
    }

    private static void fixInOrder(StructureScheme scheme, Problem problem, int[] order, Variant variant) {
        for (int node : order) {
            int j = node / 2;
            boolean isLowerBound = node % 2 == 0;
            if (!problem.isInteger(j) || scheme.lower(j) == scheme.upper(j)) {
                continue;
            }
            if (variant.byObjective() && isLowerBound != (problem.cost(j) < 0)) {
                continue;
            }
            double bound = isLowerBound == variant.tighten() ? scheme.upper(j) : scheme.lower(j);
            if (Double.isFinite(bound) && !scheme.fix(j, bound)) {
                return;
            }
        }
    }
}
