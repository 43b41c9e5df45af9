package dev.kerf.structures;

import dev.kerf.model.Problem;
import dev.kerf.model.Row;
import dev.kerf.model.Tolerances;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Activity-based propagation of the rows and of the objective cutoff. The least activity of each {@link Inequality} is
 * kept up to date as the trail grows and shrinks. It only says which rows to look at, so its drift can cost a deduction
 * but never make a wrong one.
 */
final class RowPropagator {
    private final Domain domain;
    private final Inequality[] rows;
    private final int objectiveRow;
    private final double offset;

    private final int[] start;
    private final int[] occurrenceRow;
    private final double[] occurrenceCoefficient;

    private final double[] activity;
    private final double[] quietActivity;
    private final int[] unbounded;
    private final boolean[] queued;
    private IntArrayList queue = new IntArrayList();
    private IntArrayList round = new IntArrayList();
    private int counted;
    private long work;

    RowPropagator(Problem problem, List<Inequality> inequalities, Domain domain) {
        this.domain = domain;
        objectiveRow = inequalities.size();
        offset = problem.offset();
        rows = inequalities.toArray(new Inequality[objectiveRow + 1]);
        rows[objectiveRow] = objectiveOf(problem, domain);
        start = new int[2 * domain.columnCount() + 1];
        for (Inequality row : rows) {
            for (int k = 0; k < row.size(); k++) {
                start[row.side(k) + 1]++;
            }
        }
        for (int side = 1; side < start.length; side++) {
            start[side] += start[side - 1];
        }
        occurrenceRow = new int[start[start.length - 1]];
        occurrenceCoefficient = new double[occurrenceRow.length];
        activity = new double[rows.length];
        quietActivity = new double[rows.length];
        unbounded = new int[rows.length];
        queued = new boolean[rows.length];
        int[] next = start.clone();
        for (int r = 0; r < rows.length; r++) {
            register(r, next);
        }
        counted = domain.trailSize();
        work = 10L * occurrenceRow.length;
    }

    private static Inequality objectiveOf(Problem problem, Domain domain) {
        int[] columns = new int[problem.columnCount()];
        Arrays.setAll(columns, j -> j);
        Row terms = Row.of(Double.NEGATIVE_INFINITY, columns, problem.costs(), Double.POSITIVE_INFINITY);
        return Inequality.of(terms, 1, domain);
    }

    private void register(int r, int[] next) {
        Inequality row = rows[r];
        for (int k = 0; k < row.size(); k++) {
            int side = row.side(k);
            occurrenceRow[next[side]] = r;
            occurrenceCoefficient[next[side]++] = row.coefficient(k);
            if (domain.bound(side) == Double.NEGATIVE_INFINITY) {
                unbounded[r]++;
            } else {
                activity[r] += row.coefficient(k) * domain.bound(side);
            }
        }
        quietActivity[r] = row.quietActivity();
        wake(r);
    }

    void setCutoff(double cutoff) {
        rows[objectiveRow].lowerLimit(cutoff - offset);
        quietActivity[objectiveRow] = rows[objectiveRow].quietActivity();
        wake(objectiveRow);
    }

    private void wake(int r) {
        if (activity[r] > quietActivity[r] && !queued[r] && unbounded[r] <= 1) {
            queued[r] = true;
            queue.add(r);
        }
    }

    /** Brings the activities up to date with the trail, and returns whether any row is worth a look. */
    boolean hasWork() {
        while (counted < domain.trailSize()) {
            count(counted++);
        }
        return !queue.isEmpty();
    }

    private void count(int position) {
        int side = domain.sideAt(position);
        double change = shiftUnbounded(position, -1);
        int end = start[side + 1];
        for (int p = start[side]; p < end; p++) {
            int r = occurrenceRow[p];
            activity[r] += occurrenceCoefficient[p] * change;
            wake(r);
        }
        work += 8 + 3L * (end - start[side]);
    }

    /** Returns an entry's finite change; if it replaced an infinite bound, adds a step to its rows' counts of those. */
    private double shiftUnbounded(int position, int step) {
        double old = domain.oldBoundAt(position);
        if (old != Double.NEGATIVE_INFINITY) {
            return domain.boundAt(position) - old;
        }
        int side = domain.sideAt(position);
        for (int p = start[side]; p < start[side + 1]; p++) {
            unbounded[occurrenceRow[p]] += step;
        }
        return domain.boundAt(position);
    }

    /** Takes the entries from a position on out of the activities, before the domain drops them. */
    void undoFrom(int position) {
        while (counted > position) {
            int side = domain.sideAt(--counted);
            double change = shiftUnbounded(counted, 1);
            for (int p = start[side], end = start[side + 1]; p < end; p++) {
                activity[occurrenceRow[p]] -= occurrenceCoefficient[p] * change;
            }
            work += 6 + start[side + 1] - start[side];
        }
        for (int k = 0; k < queue.size(); k++) {
            queued[queue.getInt(k)] = false;
        }
        queue.clear();
    }

    /** Looks once at each row that is waiting. */
    void propagateRound() {
        IntArrayList waiting = queue;
        queue = round;
        round = waiting;
        for (int k = 0; k < waiting.size(); k++) {
            int r = waiting.getInt(k);
            if (!domain.failed()) {
                hasWork();
                look(r);
            }
            queued[r] = false;
        }
        waiting.clear();
    }

    private void look(int r) {
        Inequality row = rows[r];
        double slack = row.limit() - activity[r];
        if (unbounded[r] == 0 && slack >= -Tolerances.FEASIBILITY) {
            int term = row.firstTightenable(domain, slack);
            work += 8 + 2L * Math.abs(term);
            if (term < 0) {
                return;
            }
        }
        activity[r] = row.propagate(domain);
        work += 10 + 3L * row.size();
    }

    /** Returns the work done since the last call. */
    long takeWork() {
        long done = work;
        work = 0;
        return done;
    }
}
