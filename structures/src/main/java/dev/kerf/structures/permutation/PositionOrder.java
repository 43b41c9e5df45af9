package dev.kerf.structures.permutation;

import dev.kerf.model.Problem;
import dev.kerf.model.SparseMatrix;
import dev.kerf.model.WorkClock;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.BitSet;
import java.util.List;

/**
 * Recovers the order of a block's positions, which a shuffled model does not show.
 *
 * <p>In a schedule, what is put at a position influences all that a later position influences, and more. So one side of
 * the grid is a sequence when the sets of nodes that its lines reach in the dependency graph are nested and distinct.
 */
final class PositionOrder {
    private static final int FEWEST_POSITIONS = 3;

    /** One line in so many may reach as many nodes as another. */
    private static final int LINES_PER_TIE = 8;

    private final Problem problem;
    private final DependencyGraph graph;
    private final WorkClock clock;

    /** Once the clock expires, no more sequences are found. */
    PositionOrder(DependencyGraph graph, WorkClock clock) {
        this.problem = graph.problem();
        this.graph = graph;
        this.clock = clock;
    }

    /** Returns the grid with its positions as lines, first to last, if they have an order; otherwise as it is. */
    AssignmentEncoding.Grid arrange(int[][] grid) {
        for (int[][] lines : List.of(grid, transposed(grid))) {
            int[][] sorted = sortedByReach(lines);
            if (sorted.length > 0) {
                return new AssignmentEncoding.Grid(sorted, true);
            }
        }
        return new AssignmentEncoding.Grid(grid, false);
    }

    private static int[][] transposed(int[][] grid) {
        int[][] result = new int[grid[0].length][grid.length];
        for (int i = 0; i < grid.length; i++) {
            for (int j = 0; j < result.length; j++) {
                result[j][i] = grid[i][j];
            }
        }
        return result;
    }

    /** Returns no lines if they are not a sequence. */
    private int[][] sortedByReach(int[][] lines) {
        int[][] none = {};
        if (lines.length < FEWEST_POSITIONS) {
            return none;
        }
        BitSet[] reach = new BitSet[lines.length];
        int[] count = new int[lines.length];
        int[] order = new int[lines.length];
        IntSet counts = new IntOpenHashSet();
        for (int k = 0; k < lines.length; k++) {
            reach[k] = reachOf(lines[k]);
            count[k] = reach[k].cardinality();
            order[k] = k;
            counts.add(count[k]);
            if (k + 1 - counts.size() > lines.length / LINES_PER_TIE || clock.expired()) {
                return none;
            }
        }
        IntArrays.stableSort(order, (a, b) -> count[b] - count[a]);
        int[][] sorted = new int[lines.length][];
        for (int k = 0; k < lines.length; k++) {
            sorted[k] = lines[order[k]];
            if (k > 0) {
                reach[order[k]].and(reach[order[k - 1]]);
                if (reach[order[k]].cardinality() < count[order[k]]) {
                    return none;
                }
            }
        }
        return sorted;
    }

    private BitSet reachOf(int[] line) {
        BitSet reached = new BitSet();
        for (int column : line) {
            addReaders(column, reached);
        }
        // Nodes are in topological order, so one sweep closes the set.
        for (int node = reached.nextSetBit(0); node >= 0; node = reached.nextSetBit(node + 1)) {
            addReaders(graph.definitions().get(node).column, reached);
        }
        clock.charge(reached.size() / Byte.SIZE);
        return reached;
    }

    private void addReaders(int column, BitSet reached) {
        SparseMatrix columns = problem.columns();
        for (int p = columns.start(column); p < columns.end(column); p++) {
            int node = Math.max(graph.owner(2 * columns.index(p)), graph.owner(2 * columns.index(p) + 1));
            if (node >= 0) {
                reached.set(node);
            }
        }
        clock.charge(2L * columns.length(column));
    }
}
