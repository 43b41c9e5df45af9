package dev.kerf.mip.logic;

import dev.kerf.mip.plugin.SearchView;
import dev.kerf.mip.plugin.SeparationContext;
import dev.kerf.mip.plugin.Separator;
import dev.kerf.model.Row;
import dev.kerf.model.SosSet;
import dev.kerf.model.Tolerances;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Separates bound inequalities: over a clique of the {@link ConflictGraph}, the members' shares of their bounds sum to at
 * most 1 (Fischer and Pfetsch, 2018). A clique grows greedily from each violated member, by falling share, until it is
 * maximal. A member takes the global bound on the side of its value, and is left out if that is infinite.
 *
 * <p>Each coefficient is rounded towards zero, so a cut holds exactly: it needs no sum.
 */
final class Sos1BoundSeparator extends Sos1Plugin implements Separator {
    private static final double LEAST_VIOLATION = 1e-3;

    /** Bounds outside this and its inverse would give a row whose coefficients the LP cannot resolve. */
    private static final double LARGEST_BOUND = 1 / Tolerances.INTEGRALITY;

    /** A round may take this much work, and this much for each nonzero of the problem. */
    private static final long WORK = 5_000_000;

    private static final long WORK_PER_NONZERO = 100;

    private double[] coefficient = {};
    private double[] share = {};

    /** How many counted members of the growing clique, beside its seed, each column is next to; zero between cliques. */
    private int[] adjacent = {};

    Sos1BoundSeparator(List<SosSet> sets) {
        super(sets);
    }

    @Override
    public String name() {
        return "sos1-bound";
    }

    @Override
    public void begin(SearchView search) {
        super.begin(search);
        coefficient = new double[search.problem().columnCount()];
        share = new double[coefficient.length];
        adjacent = new int[coefficient.length];
    }

    @Override
    public void separate(SeparationContext context) {
        ConflictGraph conflicts = graph();
        long end = context.clock().work()
                + WORK
                + WORK_PER_NONZERO * context.problem().nonzeros();
        for (int member : conflicts.members()) {
            boolean negative = context.value(member) < 0 || context.globalUpper(member) <= 0;
            double bound = negative ? context.globalLower(member) : context.globalUpper(member);
            boolean usable = Math.abs(bound) <= LARGEST_BOUND && (negative ? -bound : bound) >= 1 / LARGEST_BOUND;
            coefficient[member] = usable ? Math.nextAfter(1 / bound, 0) : 0;
            share[member] = coefficient[member] * context.value(member);
        }
        context.clock().charge(5L * conflicts.members().length);
        Set<IntList> seen = new HashSet<>();
        for (ConflictGraph.Violation seed : conflicts.violations(j -> share[j], LEAST_VIOLATION, context.clock())) {
            if (seed.own() + seed.others() > 1 + LEAST_VIOLATION
                    && context.clock().work() < end) {
                IntArrayList clique = cliqueAround(seed.member(), conflicts, context, end);
                clique.sort(null);
                if (!clique.isEmpty() && seen.add(clique)) {
                    context.add(cutOf(clique.toIntArray()));
                }
            }
        }
    }

    /**
     * Returns a clique that is maximal unless the work has reached its end, or an empty one if its shares do not exceed 1.
     * A candidate joins at once if one set holds it and the whole clique. The members' neighbours are counted only as far
     * as another candidate needs, since that takes quadratic work in a large set.
     */
    private IntArrayList cliqueAround(int seed, ConflictGraph conflicts, SearchView search, long end) {
        int[] candidates = conflicts.neighbours(seed, search.clock());
        IntArrays.mergeSort(candidates, (a, b) -> Double.compare(share[b], share[a]));
        search.clock().charge(10L * candidates.length);
        IntArrayList clique = IntArrayList.of(seed);
        IntArrayList touched = new IntArrayList();
        double sum = share[seed];
        int[] setsOfAll = conflicts.setsOf(seed);
        int counted = 0;
        for (int k = 0; k < candidates.length && search.clock().work() < end; k++) {
            int candidate = candidates[k];
            boolean wanted = share[candidate] > 0 || sum > 1 + LEAST_VIOLATION;
            if (!wanted || coefficient[candidate] == 0 || adjacent[candidate] < counted) {
                continue;
            }
            int[] shared = conflicts.setsHolding(candidate, setsOfAll, search.clock());
            while (shared.length == 0
                    && adjacent[candidate] == counted
                    && counted < clique.size() - 1
                    && search.clock().work() < end) {
                countNeighbours(conflicts.neighbours(clique.getInt(++counted), search.clock()), touched);
            }
            if (shared.length > 0 || adjacent[candidate] == clique.size() - 1) {
                clique.add(candidate);
                sum += share[candidate];
                setsOfAll = shared;
            }
        }
        for (int k = 0; k < touched.size(); k++) {
            adjacent[touched.getInt(k)] = 0;
        }
        return sum > 1 + LEAST_VIOLATION ? clique : new IntArrayList();
    }

    private void countNeighbours(int[] neighbours, IntArrayList touched) {
        for (int other : neighbours) {
            if (adjacent[other]++ == 0) {
                touched.add(other);
            }
        }
    }

    private Row cutOf(int[] clique) {
        double[] coefficients = new double[clique.length];
        for (int k = 0; k < clique.length; k++) {
            coefficients[k] = coefficient[clique[k]];
        }
        return Row.of(Double.NEGATIVE_INFINITY, clique, coefficients, 1);
    }
}
