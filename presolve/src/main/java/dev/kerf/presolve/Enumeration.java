package dev.kerf.presolve;

import static dev.kerf.presolve.LinkedMatrix.END;

import dev.kerf.model.WorkClock;
import dev.kerf.structures.Domain;
import dev.kerf.structures.Sides;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Lists the solutions of a short row of binaries, and propagates each through the whole problem. A bound that all of them
 * imply holds always, and a column that changes in just the same solutions as a binary is a function of it. This is
 * probing (Savelsbergh, 1994) on a row's disjunction in place of a column's. A set partitioning row has few solutions
 * even when it is long.
 */
final class Enumeration extends Rule {
    /** A row of this length has no more solutions than a word has bits. */
    private static final int LONGEST_ROW = 6;

    private static final int LONGEST_PARTITION = 48;
    private static final long BASE_PATIENCE = 100_000;
    private static final long PATIENCE_PER_ENTRY = 8;
    private static final long PATIENCE_PER_REDUCTION = 200_000;

    private final boolean[] enumerated;
    private boolean fruitless;

    Enumeration(WorkingProblem problem) {
        super(problem);
        enumerated = new boolean[problem.rowCount];
    }

    @Override
    int effort() {
        return 4;
    }

    @Override
    boolean isDue() {
        return !fruitless;
    }

    @Override
    int apply(WorkClock budget) {
        long[] order = candidates();
        if (order.length == 0 || (problem.trials == null && !Probing.canSetUp(problem))) {
            return 0;
        }
        Trials trials = problem.trials == null ? new Trials(problem) : problem.trials;
        Patience patience =
                Patience.sizedTo(problem, budget, BASE_PATIENCE, PATIENCE_PER_ENTRY, PATIENCE_PER_REDUCTION);
        for (int k = 0; k < order.length && patience.lasts() && !spent(budget); k++) {
            int row = (int) order[k];
            enumerated[row] = true;
            patience.earn(new Solutions(trials, matrix.copyRow(row).index, patience).reduce());
        }
        int found = trials.commit();
        fruitless = found == 0;
        return found;
    }

    /** Returns the rows in the low words: equations first, and short before long. */
    private long[] candidates() {
        long[] order = new long[problem.liveRows()];
        int count = 0;
        for (int i = 0; i < problem.rowCount; i++) {
            if (!enumerated[i] && hasFewSolutions(i)) {
                long rank = (long) matrix.rowLength(i) + (problem.isEquation(i) ? 0 : LONGEST_PARTITION);
                order[count++] = rank << 32 | i;
            }
        }
        Arrays.sort(order, 0, count);
        return Arrays.copyOf(order, count);
    }

    /** A row that is met with every column at 0 is left out: that solution implies next to nothing. */
    private boolean hasFewSolutions(int row) {
        int length = matrix.rowLength(row);
        if (length < 3 || length > (problem.isEquation(row) ? LONGEST_PARTITION : LONGEST_ROW)) {
            return false;
        }
        boolean units = true;
        boolean positive = true;
        for (int e = matrix.firstInRow(row); e != END; e = matrix.nextInRow(e)) {
            problem.clock.charge(3);
            if (!problem.isBinary(matrix.column(e))) {
                return false;
            }
            units &= Math.abs(matrix.value(e)) == 1;
            positive &= matrix.value(e) > 0;
        }
        boolean partition =
                units && Math.min(problem.activities.slack(row, true), problem.activities.slack(row, false)) == 1;
        return length <= LONGEST_ROW ? !positive || problem.hasSide(row, false) : partition;
    }

    /** What is known of a column over the solutions so far. */
    private static final class Values {
        final int column;
        final double first;
        double lower;
        double upper;
        /** Whether each solution has fixed it, at {@code first} or else at {@code second}. */
        boolean twoValued;

        double second = Double.NaN;
        /** A bit for each solution in which it is not {@code first}. */
        long changes;

        Values(int column, Domain domain) {
            this.column = column;
            first = domain.lower(column);
            lower = first;
            upper = domain.upper(column);
            twoValued = domain.isFixed(column);
        }

        /** Takes in another solution, and returns whether anything is still known. */
        boolean meet(Domain domain, int solution) {
            double value = domain.lower(column);
            lower = Math.min(lower, value);
            upper = Math.max(upper, domain.upper(column));
            if (value != first) {
                twoValued &= changes == 0 || value == second;
                second = value;
                changes |= 1L << solution;
            }
            twoValued &= domain.isFixed(column);
            return twoValued || lower > domain.globalLower(column) || upper < domain.globalUpper(column);
        }
    }

    /** The depth-first search of one row. */
    private final class Solutions {
        private final Trials trials;
        private final Domain domain;
        private final int[] workingColumns;
        private final Patience patience;
        private final List<Values> known = new ArrayList<>();
        private int count;

        Solutions(Trials trials, int[] workingColumns, Patience patience) {
            this.trials = trials;
            this.workingColumns = workingColumns;
            this.patience = patience;
            domain = trials.domain;
        }

        int reduce() {
            if (!search(0)) {
                return 0;
            }
            if (count == 0) {
                throw NoOptimum.infeasible();
            }
            int found = expressByBinaries() + imposeBounds();
            trials.propagateGlobally();
            return found;
        }

        /** Visits every solution that extends the present assumptions. Returns false if it gave up. */
        private boolean search(int depth) {
            if (depth == workingColumns.length) {
                return visit();
            }
            int column = trials.snapshot.newColumn[workingColumns[depth]];
            if (domain.isFixed(column)) {
                return search(depth + 1);
            }
            boolean complete = patience.lasts();
            for (int value = 1; value >= 0 && complete; value--) {
                complete = !trials.assume(2 * column + value) || search(depth + 1);
                trials.retract();
                problem.clock.charge(30);
            }
            return complete;
        }

        private boolean visit() {
            if (count == 0) {
                noteChangedColumns();
            }
            int kept = 0;
            for (int k = 0; k < known.size(); k++) {
                Values values = known.get(k);
                if (values.meet(domain, count)) {
                    known.set(kept++, values);
                }
            }
            problem.clock.charge(8L * known.size());
            known.subList(kept, known.size()).clear();
            // Once a partition's solutions agree only on its own columns, they can show nothing that probing did not.
            return ++count <= Long.SIZE && (workingColumns.length <= LONGEST_ROW || kept > workingColumns.length);
        }

        private void noteChangedColumns() {
            for (int position = domain.level() == 0 ? domain.trailSize() : domain.levelStart(1);
                    position < domain.trailSize();
                    position++) {
                int side = domain.sideAt(position);
                boolean notedByLower = Sides.isUpper(side) && domain.bound(side ^ 1) > domain.globalBound(side ^ 1);
                if (domain.boundAt(position) == domain.bound(side) && !notedByLower) {
                    known.add(new Values(Sides.column(side), domain));
                }
            }
        }

        private int expressByBinaries() {
            List<Values> binaries = new ArrayList<>();
            int found = 0;
            for (Values values : known) {
                if (values.twoValued
                        && values.changes != 0
                        && domain.isBinary(values.column)
                        && trials.isOpen(values.column)) {
                    Values twin = twinOf(values, binaries);
                    if (twin == null) {
                        binaries.add(values);
                    } else {
                        found += express(values, twin);
                    }
                }
            }
            for (Values values : known) {
                Values twin = values.twoValued && !domain.isBinary(values.column) ? twinOf(values, binaries) : null;
                found += twin == null ? 0 : express(values, twin);
            }
            return found;
        }

        private @Nullable Values twinOf(Values values, List<Values> binaries) {
            problem.clock.charge(binaries.size());
            for (Values binary : binaries) {
                if (binary.changes == values.changes) {
                    return binary;
                }
            }
            return null;
        }

        private int express(Values values, Values binary) {
            double atZero = binary.first == 0 ? values.first : values.second;
            double atOne = binary.first == 0 ? values.second : values.first;
            return trials.express(values.column, binary.column, atZero, atOne) ? 1 : 0;
        }

        /** Returns how many integer columns got a tighter bound. */
        private int imposeBounds() {
            int found = 0;
            for (Values values : known) {
                int j = values.column;
                if (values.lower > domain.lower(j) || values.upper < domain.upper(j)) {
                    found += domain.isInteger(j) ? 1 : 0;
                    trials.impose(Sides.lower(j), values.lower);
                    trials.impose(Sides.upper(j), -values.upper);
                }
            }
            return found;
        }
    }
}
