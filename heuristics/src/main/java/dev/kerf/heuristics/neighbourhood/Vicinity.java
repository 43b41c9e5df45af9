package dev.kerf.heuristics.neighbourhood;

import dev.kerf.mip.plugin.HeuristicContext;

/**
 * Frees the integer columns that lie nearest, in the constraint graph, to one that the incumbent uses. Columns that
 * share rows can change together, where columns drawn at random are held in place by their fixed neighbours.
 */
public final class Vicinity extends NeighbourhoodSearch {
    public Vicinity() {
        super("vicinity", 0.8);
    }

    @Override
    public double effort() {
        return 0.03;
    }

    @Override
    Neighbourhood choose(HeuristicContext context, int[] integers, FixingRate rate) {
        int[] used = differing(context, integers, new double[context.problem().columnCount()]);
        int[] seeds = new int[used.length == 0 ? 0 : context.random().nextInt(1, 4)];
        for (int k = 0; k < seeds.length; k++) {
            seeds[k] = used[context.random().nextInt(used.length)];
        }
        int[] free = near(context, seeds, integers, rate.freeAmong(integers.length));
        return new Neighbourhood(fixAllBut(context, integers, free));
    }
}
