package dev.kerf.mip.cuts;

import dev.kerf.model.WorkClock;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntComparator;

/** Items with scores, to be listed by falling score. Equal scores keep the order in which they were added. */
final class Ranking implements IntComparator {
    private final IntArrayList items = new IntArrayList();
    private final DoubleArrayList scores = new DoubleArrayList();

    void add(int item, double score) {
        items.add(item);
        scores.add(score);
    }

    int[] highestFirst(WorkClock clock) {
        int[] order = new int[items.size()];
        for (int k = 0; k < order.length; k++) {
            order[k] = k;
        }
        IntArrays.mergeSort(order, this);
        for (int k = 0; k < order.length; k++) {
            order[k] = items.getInt(order[k]);
        }
        clock.charge(40L * order.length);
        return order;
    }

    @Override
    public int compare(int first, int second) {
        return Double.compare(scores.getDouble(second), scores.getDouble(first));
    }
}
