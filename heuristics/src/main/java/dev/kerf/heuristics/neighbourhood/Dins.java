package dev.kerf.heuristics.neighbourhood;

import dev.kerf.heuristics.support.Box;
import dev.kerf.mip.plugin.HeuristicContext;
import dev.kerf.mip.plugin.LpView;
import dev.kerf.mip.plugin.Solution;
import dev.kerf.model.Tolerances;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;

/**
 * Distance induced neighbourhood search: looks no farther from the LP solution than the incumbent lies. A column that
 * is half a unit or more from its LP value keeps within that distance. Of the rest, binaries on which the LP, the root
 * and the pool have disagreed may flip a few at a time, and the others are fixed. Ghosh, <i>DINS, a MIP improvement
 * heuristic</i>, 2007.
 */
public final class Dins extends NeighbourhoodSearch {
    private static final int SOFT_FLIPS = 5;

    public Dins() {
        super("dins", 0.7);
    }

    @Override
    long leastBudget() {
        return 20_000_000;
    }

    @Override
    public double effort() {
        return 0.01;
    }

    @Override
    boolean isReady(HeuristicContext context) {
        return context.hasLp() && super.isReady(context);
    }

    @Override
    Neighbourhood choose(HeuristicContext context, int[] integers, FixingRate rate) {
        Solution incumbent = incumbent(context);
        List<Solution> pool = context.solutions();
        LpView lp = context.lp();
        IntArrayList unsettled = new IntArrayList();
        for (int j : integers) {
            boolean far = Math.abs(incumbent.value(j) - lp.value(j)) >= 0.5;
            if (far || (context.problem().isBinary(j) && hasVaried(context, pool, j))) {
                unsettled.add(j);
            }
        }
        context.clock().charge((long) integers.length * (pool.size() + 4));
        int[] free = resized(context, unsettled.toIntArray(), integers, rate.freeAmong(integers.length));
        Box box = fixAllBut(context, integers, free);
        IntArrayList soft = new IntArrayList();
        for (int j : free) {
            double distance = Math.abs(incumbent.value(j) - lp.value(j));
            if (distance < 0.5 && context.problem().isBinary(j)) {
                soft.add(j);
            } else {
                double radius = Math.max(1, distance);
                box.set(
                        j,
                        box.clamp(j, Tolerances.ceil(lp.value(j) - radius)),
                        box.clamp(j, Tolerances.floor(lp.value(j) + radius)));
            }
        }
        return new Neighbourhood(box, List.of(LocalBranching.withinFlips(incumbent, soft.toIntArray(), SOFT_FLIPS)));
    }

    private static boolean hasVaried(HeuristicContext context, List<Solution> pool, int column) {
        double value = pool.get(0).value(column);
        boolean varied = Math.abs(context.lp().value(column) - value) > Tolerances.INTEGRALITY
                || Math.abs(context.rootValue(column) - value) > Tolerances.INTEGRALITY;
        for (int k = 1; k < pool.size() && !varied; k++) {
            varied = Math.abs(pool.get(k).value(column) - value) > 0.5;
        }
        return varied;
    }
}
