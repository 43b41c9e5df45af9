package dev.kerf.heuristics.support;

import dev.kerf.mip.plugin.Dive;
import dev.kerf.model.Problem;
import dev.kerf.model.WorkClock;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;

/**
 * Fixes integer columns one by one, each as near to a target as propagation has left room for. A value that fails is
 * excluded and the next one tried; a column with no value left is a dead end, and is passed over. The dive is feasible
 * between any two steps. Fischetti and Salvagnin, <i>Feasibility pump 2.0</i>, 2009.
 */
public final class PropagatedRounding {
    private static final int VALUES_TRIED = 4;
    private static final int MOST_DEAD_ENDS = 200;
    private static final int POLL_MASK = 15;

    private final Dive dive;
    private final WorkClock clock;
    private final IntArrayList deadEnds = new IntArrayList();

    public PropagatedRounding(Dive dive, WorkClock clock) {
        this.dive = dive;
        this.clock = clock;
    }

    /** Fixes columns in the given order, and returns whether all of them were fixed. */
    public boolean fixAll(int[] order, double[] target) {
        clock.charge(4L * order.length);
        for (int k = 0; k < order.length; k++) {
            if (deadEnds.size() >= MOST_DEAD_ENDS || ((k & POLL_MASK) == 0 && clock.expired())) {
                return false;
            }
            fix(order[k], target[order[k]]);
        }
        return deadEnds.isEmpty();
    }

    /** Fixes a column near a finite target, or records it as a dead end and leaves the dive as it was. */
    public void fix(int column, double target) {
        int depth = dive.depth();
        for (int tried = 0; tried < VALUES_TRIED && !isFixed(column); tried++) {
            double value = nearest(column, Math.rint(target));
            if (!attempt(column, value, value) && !exclude(column, value, target >= value)) {
                break;
            }
        }
        if (!isFixed(column)) {
            while (dive.depth() > depth) {
                dive.backtrack();
            }
            deadEnds.add(column);
        }
    }

    private boolean exclude(int column, double value, boolean upFirst) {
        return moveOff(column, value, upFirst) || moveOff(column, value, !upFirst);
    }

    private boolean moveOff(int column, double value, boolean up) {
        return up
                ? value < dive.upper(column) && attempt(column, value + 1, dive.upper(column))
                : value > dive.lower(column) && attempt(column, dive.lower(column), value - 1);
    }

    /** Makes a decision if propagation accepts it, and returns whether it did. */
    public boolean attempt(int column, double lower, double upper) {
        if (dive.restrict(column, lower, upper)) {
            return true;
        }
        dive.backtrack();
        return false;
    }

    private boolean isFixed(int column) {
        return dive.lower(column) == dive.upper(column);
    }

    /** {@return the value within a column's bounds in the dive that is nearest to the given one} */
    public double nearest(int column, double value) {
        return Columns.clamp(value, dive.lower(column), dive.upper(column));
    }

    /** {@return the point within the dive's bounds that is nearest to the target and whole where it must be} */
    public double[] point(Problem problem, double[] target) {
        double[] point = new double[target.length];
        for (int j = 0; j < point.length; j++) {
            point[j] = nearest(j, problem.isInteger(j) ? Math.rint(target[j]) : target[j]);
        }
        return point;
    }

    /** {@return the columns for which no value was left, in the order met} */
    public IntList deadEnds() {
        return deadEnds;
    }
}
