package dev.kerf.structures;

import dev.kerf.model.WorkClock;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Clique merging (Achterberg, Bixby, Gu, Rothberg and Weninger, Presolve reductions in mixed integer programming, 6.5):
 * each clique, longest first, grows greedily by literals that conflict with all of its members, and then absorbs the
 * cliques that it contains. The set of conflicting pairs stays the same.
 */
final class CliqueMerger {
    /** A clique, and whether some pair in it is known to no single row. */
    record Merged(int[] literals, boolean propagate) {}

    private final CliqueTable table;
    private final WorkClock budget;
    private final boolean[] absorbed;
    private final int[] shared;
    private final int[] mark;
    private int stamp;

    CliqueMerger(CliqueTable table, int literals, WorkClock budget) {
        this.table = table;
        this.budget = budget;
        absorbed = new boolean[table.count()];
        shared = new int[table.count()];
        mark = new int[literals];
    }

    List<Merged> run() {
        int[] order = new int[table.count()];
        Arrays.setAll(order, clique -> clique);
        IntArrays.mergeSort(order, (a, b) -> table.literals(b).length - table.literals(a).length);
        List<Merged> merged = new ArrayList<>();
        boolean spent = false;
        for (int clique : order) {
            if (absorbed[clique]) {
                continue;
            }
            spent = spent || budget.expired();
            if (spent) {
                merged.add(new Merged(table.literals(clique), table.propagates(clique)));
            } else {
                int[] grown = extend(table.literals(clique));
                boolean propagate = absorbContained(grown);
                boolean isRow = grown.length == table.literals(clique).length && !table.propagates(clique);
                merged.add(new Merged(grown, propagate && !isRow));
            }
        }
        return merged;
    }

    private int[] extend(int[] clique) {
        int rarest = clique[0];
        stamp++;
        for (int literal : clique) {
            mark[literal] = stamp;
            rarest = table.countOf(literal) < table.countOf(rarest) ? literal : rarest;
        }
        IntArrayList candidates = unmarkedNeighbours(rarest);
        for (int k = 0; k < clique.length && !candidates.isEmpty(); k++) {
            keepNeighboursOf(clique[k], candidates);
        }
        IntArrayList grown = new IntArrayList(clique);
        while (!candidates.isEmpty() && budget.remainingWork() > 0) {
            int literal = candidates.popInt();
            grown.add(literal);
            keepNeighboursOf(literal, candidates);
        }
        return grown.toIntArray();
    }

    private IntArrayList unmarkedNeighbours(int literal) {
        IntArrayList neighbours = new IntArrayList();
        for (int k = 0; k < table.countOf(literal); k++) {
            int[] clique = table.literals(table.cliqueOf(literal, k));
            budget.charge(2L * clique.length);
            for (int neighbour : clique) {
                if (mark[neighbour] != stamp && mark[neighbour ^ 1] != stamp) {
                    mark[neighbour] = stamp;
                    neighbours.add(neighbour);
                }
            }
        }
        return neighbours;
    }

    private void keepNeighboursOf(int literal, IntArrayList candidates) {
        int kept = 0;
        for (int k = 0; k < candidates.size() && budget.remainingWork() > 0; k++) {
            int candidate = candidates.getInt(k);
            budget.charge(10 + 6L * Math.min(table.countOf(literal), table.countOf(candidate)));
            if (table.conflict(literal, candidate)) {
                candidates.set(kept++, candidate);
            }
        }
        candidates.size(kept);
    }

    /** Marks the cliques that lie within the given one, and returns whether the table propagated any of them. */
    private boolean absorbContained(int[] literals) {
        boolean propagate = false;
        for (int literal : literals) {
            for (int k = 0; k < table.countOf(literal); k++) {
                int clique = table.cliqueOf(literal, k);
                if (++shared[clique] == table.literals(clique).length && !absorbed[clique]) {
                    absorbed[clique] = true;
                    propagate |= table.propagates(clique);
                }
            }
        }
        for (int literal : literals) {
            for (int k = 0; k < table.countOf(literal); k++) {
                shared[table.cliqueOf(literal, k)] = 0;
            }
            budget.charge(5L * table.countOf(literal));
        }
        return propagate;
    }
}
