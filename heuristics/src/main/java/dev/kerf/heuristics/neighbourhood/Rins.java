package dev.kerf.heuristics.neighbourhood;

import dev.kerf.heuristics.support.Columns;
import dev.kerf.mip.plugin.HeuristicContext;
import dev.kerf.model.Tolerances;
import java.util.Arrays;

/**
 * Relaxation induced neighbourhood search: fixes the integer columns in which the incumbent and the LP solution agree.
 * If that leaves too few free, those with the least reduced costs join them; if too many, a connected part is kept.
 * Danna, Rothberg and Le Pape, <i>Exploring relaxation induced neighborhoods to improve MIP solutions</i>, 2005.
 */
public final class Rins extends NeighbourhoodSearch {
    public Rins() {
        super("rins", 0.85);
    }

    @Override
    public double effort() {
        return 0.04;
    }

    @Override
    boolean isReady(HeuristicContext context) {
        return context.hasLp() && super.isReady(context);
    }

    @Override
    Neighbourhood choose(HeuristicContext context, int[] integers, FixingRate rate) {
        int count = rate.freeAmong(integers.length);
        int[] differing = differing(context, integers, context.lp().values());
        if (differing.length >= count) {
            return new Neighbourhood(fixAllBut(context, integers, resized(context, differing, integers, count)));
        }
        double[] rank = new double[context.problem().columnCount()];
        for (int j : integers) {
            rank[j] = (Math.abs(context.lp().reducedCost(j)) + Tolerances.EPSILON)
                    * context.random().nextDouble(0.1, 1);
        }
        for (int j : differing) {
            rank[j] = -1;
        }
        Columns.sortBy(integers, rank, context.clock());
        return new Neighbourhood(fixAllBut(context, integers, Arrays.copyOf(integers, count)));
    }
}
