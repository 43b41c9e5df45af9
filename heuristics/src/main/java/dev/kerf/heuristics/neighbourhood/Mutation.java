package dev.kerf.heuristics.neighbourhood;

import dev.kerf.heuristics.support.Columns;
import dev.kerf.mip.plugin.HeuristicContext;
import java.util.Arrays;

/**
 * Mutation: fixes a random share of the integer columns as in the incumbent. Rothberg, <i>An evolutionary algorithm for
 * polishing mixed integer programming solutions</i>, 2007.
 */
public final class Mutation extends NeighbourhoodSearch {
    public Mutation() {
        super("mutation", 0.7);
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
    Neighbourhood choose(HeuristicContext context, int[] integers, FixingRate rate) {
        Columns.shuffle(integers, context.random());
        return new Neighbourhood(
                fixAllBut(context, integers, Arrays.copyOf(integers, rate.freeAmong(integers.length))));
    }
}
