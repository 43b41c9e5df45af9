package dev.kerf.presolve;

import static dev.kerf.presolve.LinkedMatrix.END;

import dev.kerf.model.WorkClock;
import dev.kerf.model.internal.Numerics;

/**
 * Subtracts a multiple of one column from another where that cancels entries. The first column then stands for
 * {@code source + multiple * target}, and unless its rows implied its old bounds, those become a row (Gemander, Chen,
 * Weninger, Gottwald, Gleixner and Martin, 2020).
 *
 * <p>At most one entry is made. An integer source takes only whole multiples of integers, so both ways lead from whole
 * numbers to whole numbers. A binary, or a column in a variable bound row, is no source: the cuts need them as they are.
 */
final class DualSparsification extends Rule {
    /** The entries that pay for a new row. */
    static final int WORTH_A_ROW = 10;

    private static final long BASE_PATIENCE = 50_000;
    private static final long PATIENCE_PER_ENTRY = 5;
    private static final long PATIENCE_PER_REDUCTION = 20_000;

    private final double[] dense;

    DualSparsification(WorkingProblem problem) {
        super(problem);
        dense = new double[problem.rowCount];
    }

    @Override
    int apply(WorkClock budget) {
        Patience patience =
                Patience.sizedTo(problem, budget, BASE_PATIENCE, PATIENCE_PER_ENTRY, PATIENCE_PER_REDUCTION);
        int found = 0;
        for (int j = 0; j < problem.columnCount && patience.lasts() && !spent(budget); j++) {
            while (isSource(j) && cancelBy(j, patience)) {
                found += patience.earn(1);
            }
        }
        return found;
    }

    private boolean isSource(int column) {
        if (matrix.columnLength(column) < 2
                || problem.isBinary(column)
                || problem.isProtected[column]
                || !isPlain(column)) {
            return false;
        }
        problem.clock.charge(2L * matrix.columnLength(column));
        return !Substitution.isInVariableBound(problem, column);
    }

    private boolean isPlain(int column) {
        return !problem.impliedInteger[column]
                && !problem.isFixed(column)
                && !Comparisons.isHuge(problem.lower[column])
                && !Comparisons.isHuge(problem.upper[column]);
    }

    /** A column that misses at most one row of the source is in one of its two shortest. */
    private boolean cancelBy(int source, Patience patience) {
        boolean free = problem.activities.isFree(source, false) && problem.activities.isFree(source, true);
        int leastGain = free ? 2 : WORTH_A_ROW;
        if (matrix.columnLength(source) < leastGain || (!free && problem.spareRows() == 0)) {
            return false;
        }
        Line entries = matrix.copyColumn(source);
        for (int k = 0; k < entries.size(); k++) {
            dense[entries.index[k]] = entries.value[k];
        }
        int shortest = shortestRow(entries, -1);
        int pivot = findTarget(shortest, source, leastGain, patience);
        if (pivot == END) {
            pivot = findTarget(shortestRow(entries, shortest), source, leastGain, patience);
        }
        if (pivot != END) {
            subtract(source, entries, matrix.value(pivot) / dense[matrix.row(pivot)], matrix.column(pivot), free);
        }
        for (int i : entries.index) {
            dense[i] = 0;
        }
        return pivot != END;
    }

    private int shortestRow(Line entries, int other) {
        int best = -1;
        for (int i : entries.index) {
            if (i != other && (best < 0 || matrix.rowLength(i) < matrix.rowLength(best))) {
                best = i;
            }
        }
        return best;
    }

    /** Returns an entry of a row whose column gains enough when that entry is cancelled, or {@code END}. */
    private int findTarget(int row, int source, int leastGain, Patience patience) {
        for (int e = matrix.firstInRow(row); e != END && patience.lasts(); e = matrix.nextInRow(e)) {
            int target = matrix.column(e);
            double multiple = matrix.value(e) / dense[row];
            problem.clock.charge(4);
            if (target != source
                    && matrix.columnLength(target) >= Math.max(leastGain, matrix.columnLength(source) - 1)
                    && Math.abs(multiple) <= Numerics.LARGEST_MULTIPLIER
                    && Math.abs(multiple) >= Numerics.SMALL_COEFFICIENT
                    && (!problem.integer[source] || (problem.integer[target] && multiple == Math.rint(multiple)))
                    && isPlain(target)
                    && gain(target, multiple, matrix.columnLength(source)) >= leastGain) {
                return e;
            }
        }
        return END;
    }

    /** Returns the entries that go less those that are made, or zero if the step is not to be taken. */
    private int gain(int target, double multiple, int sourceLength) {
        int made = sourceLength;
        int cancelled = 0;
        problem.clock.charge(4L * matrix.columnLength(target));
        for (int e = matrix.firstInColumn(target); e != END; e = matrix.nextInColumn(e)) {
            double subtracted = multiple * dense[matrix.row(e)];
            if (subtracted != 0) {
                made--;
                if (Comparisons.standsFor(matrix.value(e), subtracted, problem.reach(target))) {
                    cancelled++;
                } else if (Sparsification.spoils(problem, target, matrix.value(e), matrix.value(e) - subtracted)) {
                    return 0;
                }
            }
        }
        return made <= 1 ? cancelled - made : 0;
    }

    private void subtract(int source, Line entries, double multiple, int target, boolean free) {
        for (int k = 0; k < entries.size(); k++) {
            problem.addToCoefficient(entries.index[k], target, -multiple * entries.value[k]);
        }
        problem.addToCost(target, -multiple * problem.cost[source]);
        if (!free) {
            int row = problem.addRow(entries.index[0], problem.lower[source], problem.upper[source]);
            problem.addToCoefficient(row, source, 1);
            problem.addToCoefficient(row, target, -multiple);
        }
        problem.setBound(source, false, problem.lower[source] + multiple * problem.bound(target, multiple < 0));
        problem.setBound(source, true, problem.upper[source] + multiple * problem.bound(target, multiple > 0));
        problem.redefine(source);
        Shear step = new Shear(source, multiple, target);
        problem.steps.add(step);
        if (problem.debug != null) {
            step.project(problem.debug);
        }
    }

    private record Shear(int source, double multiple, int target) implements Step {
        @Override
        public void project(double[] values) {
            values[source] += multiple * values[target];
        }

        @Override
        public void undo(Restoration point) {
            point.values[source] -= multiple * point.values[target];
        }
    }
}
