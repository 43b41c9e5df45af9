package dev.kerf.heuristics.neighbourhood;

import dev.kerf.model.Problem;
import dev.kerf.model.SparseMatrix;
import dev.kerf.model.WorkClock;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.random.RandomGenerator;

/** Orders columns by their distance from some seeds, two columns being neighbours when they share a row. */
final class ConstraintGraph {
    private ConstraintGraph() {}

    /**
     * Returns up to {@code count} of the wanted columns, the seeds first and then the others as a random breadth-first
     * search meets them. Of two rows drawn the shorter is followed, since a short row ties its columns more closely.
     */
    static int[] near(Problem problem, int[] seeds, int[] wanted, int count, RandomGenerator random, WorkClock clock) {
        Search search = new Search(problem, wanted, count, random);
        for (int seed : seeds) {
            search.visit(seed);
        }
        int next = wanted.length == 0 ? 0 : random.nextInt(wanted.length);
        while (search.found.size() < Math.min(count, wanted.length)) {
            if (search.hasRows()) {
                search.followRow();
            } else {
                search.visit(wanted[next++ % wanted.length]);
            }
        }
        clock.charge(search.work + problem.columnCount() + problem.rowCount());
        return search.found.toIntArray();
    }

    private static final class Search {
        private final SparseMatrix rows;
        private final SparseMatrix columns;
        private final RandomGenerator random;
        private final int count;
        private final boolean[] isWanted;
        private final boolean[] columnSeen;
        private final boolean[] rowSeen;
        private final IntArrayList found = new IntArrayList();
        private IntArrayList layer = new IntArrayList();
        private IntArrayList nextLayer = new IntArrayList();
        private long work;

        Search(Problem problem, int[] wanted, int count, RandomGenerator random) {
            rows = problem.rows();
            columns = problem.columns();
            this.random = random;
            this.count = count;
            isWanted = new boolean[problem.columnCount()];
            columnSeen = new boolean[problem.columnCount()];
            rowSeen = new boolean[problem.rowCount()];
            for (int j : wanted) {
                isWanted[j] = true;
            }
        }

        boolean hasRows() {
            return !layer.isEmpty() || !nextLayer.isEmpty();
        }

        void visit(int column) {
            if (columnSeen[column] || found.size() >= count) {
                return;
            }
            columnSeen[column] = true;
            if (isWanted[column]) {
                found.add(column);
            }
            for (int p = columns.start(column); p < columns.end(column); p++) {
                if (!rowSeen[columns.index(p)]) {
                    rowSeen[columns.index(p)] = true;
                    nextLayer.add(columns.index(p));
                }
            }
            work += 2L * columns.length(column);
        }

        void followRow() {
            if (layer.isEmpty()) {
                IntArrayList empty = layer;
                layer = nextLayer;
                nextLayer = empty;
            }
            int first = random.nextInt(layer.size());
            int second = random.nextInt(layer.size());
            int at = rows.length(layer.getInt(first)) <= rows.length(layer.getInt(second)) ? first : second;
            int row = layer.getInt(at);
            layer.set(at, layer.topInt());
            layer.popInt();
            int length = rows.length(row);
            int offset = random.nextInt(length);
            for (int k = 0; k < length; k++) {
                visit(rows.index(rows.start(row) + (offset + k) % length));
            }
            work += 20 + 3L * length;
        }
    }
}
