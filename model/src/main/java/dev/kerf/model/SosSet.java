package dev.kerf.model;

import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A special ordered set: at most one member is nonzero (type 1), or at most two neighbours (type 2). */
public final class SosSet {
    private final String name;
    private final int type;
    private final int[] columns;
    private final double[] weights;

    private SosSet(String name, int type, int[] columns, double[] weights) {
        this.name = name;
        this.type = type;
        this.columns = columns;
        this.weights = weights;
    }

    /** {@return a set of distinct columns, ordered by weight; equal weights keep the given order} */
    public static SosSet of(String name, int type, int[] columns, double[] weights) {
        if (type != 1 && type != 2) {
            throw new IllegalArgumentException("set " + name + " has type " + type + ", not 1 or 2");
        }
        if (columns.length != weights.length || !Arrays.stream(weights).allMatch(Double::isFinite)) {
            throw new IllegalArgumentException("set " + name + " needs one finite weight for each member");
        }
        if (new IntOpenHashSet(columns).size() != columns.length) {
            throw new IllegalArgumentException("set " + name + " holds a column twice");
        }
        int[] order = IntStream.range(0, columns.length).toArray();
        IntArrays.mergeSort(order, (a, b) -> Double.compare(weights[a], weights[b]));
        return new SosSet(
                name,
                type,
                Arrays.stream(order).map(k -> columns[k]).toArray(),
                Arrays.stream(order).mapToDouble(k -> weights[k]).toArray());
    }

    /** {@return the set's name} */
    public String name() {
        return name;
    }

    /** {@return 1 or 2} */
    public int type() {
        return type;
    }

    /** {@return the number of members} */
    public int size() {
        return columns.length;
    }

    /** {@return the column of a member, counted in order of weight} */
    public int column(int member) {
        return columns[member];
    }

    /** {@return the weight of a member} */
    public double weight(int member) {
        return weights[member];
    }
}
