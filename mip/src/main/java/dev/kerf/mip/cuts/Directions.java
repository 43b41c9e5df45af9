package dev.kerf.mip.cuts;

import dev.kerf.model.Row;
import dev.kerf.model.WorkClock;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/** The unit normals of the cuts picked in one round, by column, so that a cut meets only those that it overlaps. */
final class Directions {
    private final WorkClock clock;

    /** For each column, one more than its latest entry; each entry links to the one before it in the same way. */
    private final int[] latest;

    private final IntArrayList previous = new IntArrayList();
    private final IntArrayList columns = new IntArrayList();
    private final IntArrayList owners = new IntArrayList();
    private final DoubleArrayList components = new DoubleArrayList();
    private final SparseSum cosines = new SparseSum();
    private int count;

    Directions(int columnCount, WorkClock clock) {
        this.clock = clock;
        latest = new int[columnCount];
    }

    /** Adds a row unless the cosine of its angle with an earlier one is above the limit. */
    boolean addUnlessParallel(Row row, double norm, double maxCosine) {
        double scale = (Double.isFinite(row.upper()) ? 1 : -1) / norm;
        cosines.clear(count);
        for (int k = 0; k < row.size(); k++) {
            accumulate(row.column(k), scale * row.coefficient(k));
        }
        for (int k = 0; k < cosines.size(); k++) {
            if (cosines.get(cosines.index(k)) > maxCosine) {
                return false;
            }
        }
        for (int k = 0; k < row.size(); k++) {
            previous.add(latest[row.column(k)]);
            columns.add(row.column(k));
            owners.add(count);
            components.add(scale * row.coefficient(k));
            latest[row.column(k)] = previous.size();
        }
        count++;
        return true;
    }

    private void accumulate(int column, double component) {
        int steps = 1;
        for (int entry = latest[column] - 1; entry >= 0; entry = previous.getInt(entry) - 1) {
            cosines.add(owners.getInt(entry), component * components.getDouble(entry));
            steps++;
        }
        clock.charge(3L * steps);
    }

    void clear() {
        for (int k = 0; k < columns.size(); k++) {
            latest[columns.getInt(k)] = 0;
        }
        previous.clear();
        columns.clear();
        owners.clear();
        components.clear();
        count = 0;
    }
}
