package dev.kerf.structures;

import dev.kerf.model.WorkClock;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/** Collects the trail entries that a {@link Reason} names, leaving out those that hold globally. */
public final class Explanation {
    private final Domain domain;
    private final WorkClock clock;
    private final IntArrayList positions = new IntArrayList();
    private int[] optionalPosition = new int[16];
    private long[] optionalKey = new long[16];
    private double[] optionalWorth = new double[16];
    private int optionalCount;

    public Explanation(Domain domain, WorkClock clock) {
        this.domain = domain;
        this.clock = clock;
    }

    public Domain domain() {
        return domain;
    }

    /** Returns the entries named since the list was last cleared. */
    public IntArrayList positions() {
        return positions;
    }

    /** Names an entry; -1 and the entries of level 0 are ignored. */
    public void add(int position) {
        if (position >= domain.levelStart(1)) {
            positions.add(position);
        }
    }

    /** Names an entry that adds so much to an activity, and may be left out by {@link #keepAllBut}. */
    void addOptional(int position, double worth) {
        if (optionalCount == optionalPosition.length) {
            optionalPosition = Arrays.copyOf(optionalPosition, 2 * optionalCount);
            optionalKey = Arrays.copyOf(optionalKey, 2 * optionalCount);
            optionalWorth = Arrays.copyOf(optionalWorth, 2 * optionalCount);
        }
        optionalPosition[optionalCount] = position;
        optionalWorth[optionalCount++] = worth;
    }

    /** Keeps the optional entries but for the least worth ones, as long as those sum to less than the surplus. */
    void keepAllBut(double surplus, int termsRead) {
        int droppable = 0;
        for (int k = 0; k < optionalCount; k++) {
            if (optionalWorth[k] < surplus) {
                // Positive floats sort as their bits do; among equals, later entries go first.
                optionalKey[droppable++] =
                        (long) Float.floatToIntBits((float) optionalWorth[k]) << 32 | (Integer.MAX_VALUE - k);
            } else {
                positions.add(optionalPosition[k]);
            }
        }
        Arrays.sort(optionalKey, 0, droppable);
        double left = surplus;
        for (int q = 0; q < droppable; q++) {
            int k = Integer.MAX_VALUE - (int) optionalKey[q];
            if (optionalWorth[k] < left) {
                left -= optionalWorth[k];
            } else {
                positions.add(optionalPosition[k]);
            }
        }
        clock.charge(20 + 3L * termsRead + 15L * droppable);
        optionalCount = 0;
    }
}
