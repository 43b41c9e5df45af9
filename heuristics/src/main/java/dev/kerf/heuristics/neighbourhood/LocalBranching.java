package dev.kerf.heuristics.neighbourhood;

import dev.kerf.heuristics.support.Box;
import dev.kerf.mip.plugin.HeuristicContext;
import dev.kerf.mip.plugin.Solution;
import dev.kerf.model.Row;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Local branching: adds the row that at most k binaries differ from the incumbent. The radius k follows the fixing
 * rate, from 10 at first. Fischetti and Lodi, <i>Local branching</i>, 2003.
 */
public final class LocalBranching extends NeighbourhoodSearch {
    private static final int LARGEST_RADIUS = 50;
    private static final int LEAST_RADIUS = 2;

    public LocalBranching() {
        super("local-branching", 0.8);
    }

    @Override
    long leastBudget() {
        return 50_000_000;
    }

    @Override
    public double effort() {
        return 0.005;
    }

    @Override
    @Nullable
    Neighbourhood choose(HeuristicContext context, int[] integers, FixingRate rate) {
        IntArrayList binaries = new IntArrayList();
        for (int j : integers) {
            if (context.problem().isBinary(j)) {
                binaries.add(j);
            }
        }
        if (binaries.isEmpty()) {
            return null;
        }
        int radius = Math.max(LEAST_RADIUS, rate.freeAmong(LARGEST_RADIUS));
        Row ball = withinFlips(incumbent(context), binaries.toIntArray(), radius);
        return new Neighbourhood(Box.global(context), List.of(ball));
    }

    /** Returns the row that at most so many of the given binaries differ from a solution. */
    static Row withinFlips(Solution centre, int[] binaries, int flips) {
        double[] coefficients = new double[binaries.length];
        int ones = 0;
        for (int k = 0; k < binaries.length; k++) {
            boolean one = centre.value(binaries[k]) > 0.5;
            coefficients[k] = one ? -1 : 1;
            ones += one ? 1 : 0;
        }
        return Row.of(Double.NEGATIVE_INFINITY, binaries, coefficients, flips - ones);
    }
}
