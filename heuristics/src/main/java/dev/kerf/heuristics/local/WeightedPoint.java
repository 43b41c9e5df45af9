package dev.kerf.heuristics.local;

import dev.kerf.heuristics.support.Columns;
import dev.kerf.model.Problem;
import dev.kerf.model.SparseMatrix;
import dev.kerf.model.Tolerances;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;

/**
 * A point with its rows' activities and weights. For each binary column it keeps the weighted violation that a flip
 * would remove, exact but for rounding. Every column whose move may have become worth making is put on the list of
 * candidates, from which only {@link JumpSearch} removes it.
 */
final class WeightedPoint {
    /** Tighter than the solver's tolerance, so that drift in the activities does not spoil a solution. */
    static final double SATISFIED = Tolerances.FEASIBILITY / 4;

    private static final double LARGEST_TIGHTENING = 100;

    final Problem problem;
    final double[] value;
    final double[] activity;
    final double[] weight;
    final double[] rowLower;
    final double[] rowUpper;
    final boolean[] binary;
    final double[] flipGain;

    /** For a column that is not binary: whether one of its rows has changed since its jump was computed. */
    final boolean[] stale;

    final IntArrayList candidates = new IntArrayList();
    final boolean[] isCandidate;

    /** Holds every violated row, and some that are no longer violated. */
    private final IntArrayList suspects = new IntArrayList();

    private final boolean[] isSuspect;
    private final SparseMatrix rows;
    private final SparseMatrix columns;

    /** The weight that makes a row's typical coefficient count as 1. */
    private final double[] unit;

    /** The most by which one column can change a row's activity. */
    private final double[] reach;

    int violatedCount;
    double objective;

    /** Work done and not yet charged to a clock. */
    long work;

    WeightedPoint(Problem problem) {
        this.problem = problem;
        rows = problem.rows();
        columns = problem.columns();
        int n = problem.columnCount();
        int m = problem.rowCount();
        value = new double[n];
        binary = new boolean[n];
        flipGain = new double[n];
        stale = new boolean[n];
        isCandidate = new boolean[n];
        activity = new double[m];
        weight = new double[m];
        rowLower = new double[m];
        rowUpper = new double[m];
        isSuspect = new boolean[m];
        unit = new double[m];
        reach = new double[m];
        for (int j = 0; j < n; j++) {
            binary[j] = problem.isBinary(j);
        }
        for (int i = 0; i < m; i++) {
            measureRow(i);
        }
        work = 4 * Columns.size(problem);
    }

    private void measureRow(int row) {
        rowLower[row] = problem.rowLower(row);
        rowUpper[row] = problem.rowUpper(row);
        long exponents = 0;
        for (int p = rows.start(row); p < rows.end(row); p++) {
            int j = rows.index(p);
            exponents += Math.getExponent(rows.value(p));
            reach[row] = Math.max(reach[row], Math.abs(rows.value(p)) * (problem.upper(j) - problem.lower(j)));
        }
        unit[row] = Math.scalb(1.0, (int) (-exponents / Math.max(1, rows.length(row))));
    }

    /** Moves to the point within the bounds that is nearest to the given one, and forgets the weights. */
    void restartAt(double[] start) {
        for (int j = 0; j < value.length; j++) {
            double wanted = problem.isInteger(j) ? Math.rint(start[j]) : start[j];
            value[j] = Columns.clamp(wanted, problem.lower(j), problem.upper(j));
        }
        System.arraycopy(unit, 0, weight, 0, weight.length);
        recompute();
    }

    /** Divides the weights by a factor, but to no less than a small share of their first values. */
    void shrinkWeights(double factor) {
        for (int i = 0; i < weight.length; i++) {
            weight[i] = Math.max(weight[i] / factor, Tolerances.EPSILON * unit[i]);
        }
        recompute();
    }

    private void recompute() {
        Arrays.fill(flipGain, 0);
        violatedCount = 0;
        for (int i = 0; i < activity.length; i++) {
            activity[i] = rows.dot(i, value);
            if (isViolated(i)) {
                violatedCount++;
                suspect(i);
            }
            addToGains(i, weight[i]);
        }
        for (int j = 0; j < value.length; j++) {
            stale[j] = true;
            propose(j);
        }
        objective = problem.objectiveValue(value);
        work += 2 * Columns.size(problem);
    }

    double violation(int row, double at) {
        return at > rowUpper[row] ? at - rowUpper[row] : at < rowLower[row] ? rowLower[row] - at : 0;
    }

    boolean isViolated(int row) {
        // In a row of small coefficients the tolerance would be worth a visible step of its columns.
        return violation(row, activity[row]) * Math.max(1, Math.min(unit[row], LARGEST_TIGHTENING)) > SATISFIED;
    }

    /** Returns the change that flips a binary column. */
    double flip(int column) {
        return 1 - 2 * value[column];
    }

    void propose(int column) {
        if (!isCandidate[column]) {
            isCandidate[column] = true;
            candidates.add(column);
        }
    }

    private void suspect(int row) {
        if (!isSuspect[row]) {
            isSuspect[row] = true;
            suspects.add(row);
        }
    }

    void move(int column, double step) {
        double gain = flipGain[column];
        for (int p = columns.start(column), end = columns.end(column); p < end; p++) {
            int i = columns.index(p);
            double before = activity[i];
            violatedCount -= isViolated(i) ? 1 : 0;
            activity[i] += step * columns.value(p);
            if (isViolated(i)) {
                violatedCount++;
                suspect(i);
            }
            if (!isFarFromSides(i, before) || !isFarFromSides(i, activity[i])) {
                updateGains(i, before);
            }
        }
        value[column] += step;
        flipGain[column] = -gain;
        stale[column] = true;
        objective += step * problem.cost(column);
        work += 20 + 8L * columns.length(column);
    }

    private boolean isFarFromSides(int row, double at) {
        return at + reach[row] <= rowUpper[row] && at - reach[row] >= rowLower[row];
    }

    private void updateGains(int row, double before) {
        double now = activity[row];
        double worsening = violation(row, now) - violation(row, before);
        for (int p = rows.start(row), end = rows.end(row); p < end; p++) {
            int j = rows.index(p);
            if (binary[j]) {
                double shift = rows.value(p) * flip(j);
                addGain(j, weight[row] * (worsening - violation(row, now + shift) + violation(row, before + shift)));
            } else {
                stale[j] = true;
                propose(j);
            }
        }
        work += 4L * rows.length(row);
    }

    private void addGain(int column, double change) {
        flipGain[column] += change;
        if (change > 0 && (flipGain[column] > 0 || problem.cost(column) * flip(column) < 0)) {
            propose(column);
        }
    }

    private void addToGains(int row, double addedWeight) {
        double now = activity[row];
        double violation = violation(row, now);
        for (int p = rows.start(row), end = rows.end(row); p < end; p++) {
            int j = rows.index(p);
            if (binary[j]) {
                addGain(j, addedWeight * (violation - violation(row, now + rows.value(p) * flip(j))));
            } else {
                stale[j] = true;
                propose(j);
            }
        }
        work += 8 + 4L * rows.length(row);
    }

    /** Raises the weight of every violated row, and returns those rows. */
    IntList raiseWeights(double increment) {
        int kept = 0;
        for (int k = 0; k < suspects.size(); k++) {
            int i = suspects.getInt(k);
            isSuspect[i] = isViolated(i);
            if (isSuspect[i]) {
                suspects.set(kept++, i);
                weight[i] += increment * unit[i];
                addToGains(i, increment * unit[i]);
            }
        }
        suspects.size(kept);
        work += 20;
        return suspects;
    }
}
