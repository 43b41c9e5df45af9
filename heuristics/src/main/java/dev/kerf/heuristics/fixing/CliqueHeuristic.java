package dev.kerf.heuristics.fixing;

import dev.kerf.heuristics.support.Columns;
import dev.kerf.mip.plugin.CliqueView;
import dev.kerf.mip.plugin.HeuristicContext;
import dev.kerf.mip.plugin.PrimalHeuristic;
import dev.kerf.model.Option;
import dev.kerf.model.Problem;
import dev.kerf.model.WorkClock;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/**
 * The clique heuristic, Algorithm 2 of Gamrath, Berthold, Heinz and Winkler: partitions the binary columns into
 * cliques and sets the cheapest free column of each to 1. {@link StructureScheme} does the rest.
 */
public final class CliqueHeuristic implements PrimalHeuristic {
    private static final StructureScheme.Options OPTIONS = StructureScheme.Options.of("clique");

    @Override
    public String name() {
        return "clique";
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
        if (!context.isSubproblem()) {
            List<int[]> partition = partition(context.problem(), context.cliques(), context.clock());
            StructureScheme.run(context, OPTIONS, context.budget(), scheme -> fixCheapest(scheme, partition));
        }
    }

    private static void fixCheapest(StructureScheme scheme, List<int[]> partition) {
        for (int[] clique : partition) {
            boolean settled = false;
            for (int j : clique) {
                settled |= scheme.lower(j) == 1;
            }
            for (int k = 0; k < clique.length && !settled; k++) {
                int j = clique[k];
                if (scheme.upper(j) == 1 && !scheme.fix(j, 1)) {
                    return;
                }
                settled = scheme.lower(j) == 1;
            }
        }
    }

    /** Partitions the binary columns greedily, the largest cliques first. Each part is sorted by cost. */
    static List<int[]> partition(Problem problem, CliqueView cliques, WorkClock clock) {
        double[] cost = problem.costs();
        boolean[] placed = new boolean[cost.length];
        List<int[]> parts = new ArrayList<>();
        IntArrayList part = new IntArrayList();
        for (int clique : largestFirst(cliques, clock)) {
            part.clear();
            for (int k = 0; k < cliques.size(clique); k++) {
                int literal = cliques.literal(clique, k);
                if (literal % 2 == 1 && !placed[literal / 2]) {
                    part.add(literal / 2);
                }
            }
            clock.charge(2L * cliques.size(clique));
            if (part.size() > 1) {
                int[] members = part.toIntArray();
                Columns.sortBy(members, cost, clock);
                parts.add(members);
                for (int j : members) {
                    placed[j] = true;
                }
            }
        }
        part.clear();
        for (int j = 0; j < cost.length; j++) {
            if (!placed[j] && problem.isBinary(j)) {
                part.add(j);
            }
        }
        int[] alone = part.toIntArray();
        Columns.sortBy(alone, cost, clock);
        for (int j : alone) {
            parts.add(new int[] {j});
        }
        return parts;
    }

    private static int[] largestFirst(CliqueView cliques, WorkClock clock) {
        int[] order = new int[cliques.count()];
        double[] key = new double[order.length];
        for (int clique = 0; clique < order.length; clique++) {
            order[clique] = clique;
            key[clique] = (double) clique / order.length - cliques.size(clique);
        }
        Columns.sortBy(order, key, clock);
        return order;
    }
}
