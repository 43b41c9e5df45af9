package dev.kerf.heuristics.neighbourhood;

import dev.kerf.heuristics.support.Columns;
import dev.kerf.mip.plugin.HeuristicContext;
import java.util.Arrays;

/**
 * Keeps most of the incumbent's nonzero integer columns and frees the others together with all that are zero. In an
 * assignment or a timetable, that takes some items out and lets them go back anywhere. The items are related or random
 * ones, by turns. After Shaw, <i>Using constraint programming and local search methods to solve vehicle routing
 * problems</i>, 1998.
 */
public final class RuinAndRecreate extends NeighbourhoodSearch {
    public RuinAndRecreate() {
        super("ruin-and-recreate", 0.8);
    }

    @Override
    Neighbourhood choose(HeuristicContext context, int[] integers, FixingRate rate) {
        int[] used = differing(context, integers, new double[context.problem().columnCount()]);
        int count = rate.freeAmong(used.length);
        Columns.shuffle(used, context.random());
        int[] free =
                context.random().nextBoolean() ? near(context, new int[0], used, count) : Arrays.copyOf(used, count);
        return new Neighbourhood(fixAllBut(context, used, free));
    }
}
