package dev.kerf.heuristics.learning;

import dev.kerf.heuristics.support.Columns;
import dev.kerf.model.Problem;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * Bounds and the order in which they were tightened. Side {@code 2j} is the lower bound of column j and side
 * {@code 2j + 1} the lower bound of its negation, so every bound only rises. A huge or missing bound is replaced by a
 * large one, which a heuristic can afford.
 */
final class BoundTrail {
    static final int NONE = -1;
    private static final double HUGE_RANGE = 1e10;
    private static final double ARTIFICIAL_RANGE = 1e6;

    final double[] bound;
    final boolean[] integer;

    /** For each side, the position of its last change. */
    final int[] latest;

    // A change, by position: its side and bound, the bound and position that it replaced, and its level.
    int[] side = new int[0];
    double[] value = new double[0];
    double[] replaced = new double[0];
    int[] previous = new int[0];
    int[] levelAt = new int[0];

    /** What implied a change: a row, a clause, or for a decision {@link #NONE}. */
    int[] reason = new int[0];

    /** How often the side had changed before within the same level. */
    private int[] repeats = new int[0];

    int size;
    private final IntArrayList levelStart = new IntArrayList();

    BoundTrail(Problem problem) {
        int n = problem.columnCount();
        bound = new double[2 * n];
        integer = new boolean[n];
        latest = new int[2 * n];
        Arrays.fill(latest, NONE);
        for (int j = 0; j < n; j++) {
            double centre = Columns.clamp(0, problem.lower(j), problem.upper(j));
            integer[j] = problem.isInteger(j);
            bound[2 * j] = problem.lower(j) > centre - HUGE_RANGE ? problem.lower(j) : centre - ARTIFICIAL_RANGE;
            bound[2 * j + 1] = -(problem.upper(j) < centre + HUGE_RANGE ? problem.upper(j) : centre + ARTIFICIAL_RANGE);
        }
    }

    double lower(int column) {
        return bound[2 * column];
    }

    double upper(int column) {
        return 0 - bound[2 * column + 1];
    }

    /** Returns the width of the domain of a side's column. */
    double width(int ofSide) {
        return -bound[ofSide ^ 1] - bound[ofSide];
    }

    int level() {
        return levelStart.size();
    }

    void openLevel() {
        levelStart.add(size);
    }

    /** Returns the size that the trail had before the levels above the given one. */
    int sizeAt(int level) {
        return level < level() ? levelStart.getInt(level) : size;
    }

    void raise(int raised, double to, int because) {
        if (size == side.length) {
            grow(2 * size + bound.length);
        }
        side[size] = raised;
        value[size] = to;
        replaced[size] = bound[raised];
        previous[size] = latest[raised];
        levelAt[size] = level();
        repeats[size] = changesInLevel(raised);
        reason[size] = because;
        bound[raised] = to;
        latest[raised] = size++;
    }

    /** Returns how often a side has changed since the last decision. */
    int changesInLevel(int ofSide) {
        int at = latest[ofSide];
        return at != NONE && levelAt[at] == level() ? repeats[at] + 1 : 0;
    }

    private void grow(int capacity) {
        side = Arrays.copyOf(side, capacity);
        value = Arrays.copyOf(value, capacity);
        replaced = Arrays.copyOf(replaced, capacity);
        previous = Arrays.copyOf(previous, capacity);
        levelAt = Arrays.copyOf(levelAt, capacity);
        reason = Arrays.copyOf(reason, capacity);
        repeats = Arrays.copyOf(repeats, capacity);
    }

    void backtrack(int level) {
        for (int target = sizeAt(level); size > target; ) {
            size--;
            bound[side[size]] = replaced[size];
            latest[side[size]] = previous[size];
        }
        levelStart.size(Math.min(level, level()));
    }

    /** Returns whether a position is a change below the root, which an explanation must name. */
    boolean isLocal(int position) {
        return position != NONE && levelAt[position] > 0;
    }
}
