package dev.kerf.heuristics.neighbourhood;

import dev.kerf.mip.plugin.HeuristicContext;
import dev.kerf.mip.plugin.Solution;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.List;

/**
 * Crossover: fixes the integer columns in which the incumbent and two random solutions of the pool agree. Rothberg,
 * <i>An evolutionary algorithm for polishing mixed integer programming solutions</i>, 2007.
 */
public final class Crossover extends NeighbourhoodSearch {
    private static final int MATES = 2;

    public Crossover() {
        super("crossover", 0.8);
    }

    @Override
    boolean isReady(HeuristicContext context) {
        return context.solutions().size() > 1;
    }

    @Override
    Neighbourhood choose(HeuristicContext context, int[] integers, FixingRate rate) {
        List<Solution> pool = context.solutions();
        IntSet differing = new IntLinkedOpenHashSet();
        for (int k = 0; k < MATES; k++) {
            Solution mate = pool.get(context.random().nextInt(1, pool.size()));
            differing.addAll(IntArrayList.wrap(differing(context, integers, mate.values())));
        }
        int[] free = resized(context, differing.toIntArray(), integers, rate.freeAmong(integers.length));
        return new Neighbourhood(fixAllBut(context, integers, free));
    }
}
