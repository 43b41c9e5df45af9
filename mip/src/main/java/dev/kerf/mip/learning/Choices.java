package dev.kerf.mip.learning;

import dev.kerf.model.Problem;
import dev.kerf.model.ProblemBuilder;
import dev.kerf.model.Row;
import dev.kerf.model.SparseMatrix;
import dev.kerf.model.WorkClock;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Adds rows by which propagation knows of choices. A choice is a row that lets at most one of its binaries be 1. Another
 * row's least activity counts every negative coefficient of a choice's members, although only one can apply. So a start
 * time {@code s = sum of t x[t]} rules out no {@code x[t]} as its lower bound rises. Adding the choice, times the largest of
 * those coefficients, leaves none negative, and gives a row that does.
 *
 * <p>Invariant: each new row is a sum of the problem's rows. Only whole numbers are added, so nothing is rounded.
 */
final class Choices {
    private static final int NONE = -1;
    private static final int LEAST_MEMBERS = 3;
    private static final double LARGEST = 1e9;

    private final Problem problem;
    private final SparseMatrix rows;

    /** The row of each column's choice. The choices are disjoint. */
    private final int[] choiceOf;

    private final int[] membersMet;
    private final double[] coefficient;
    private final IntArrayList held = new IntArrayList();
    private final List<Row> sums = new ArrayList<>();

    private Choices(Problem problem) {
        this.problem = problem;
        rows = problem.rows();
        choiceOf = new int[problem.columnCount()];
        coefficient = new double[choiceOf.length];
        membersMet = new int[problem.rowCount()];
        Arrays.fill(choiceOf, NONE);
        for (int i = 0; i < problem.rowCount(); i++) {
            takeIfChoice(i);
        }
    }

    /** Returns the problem with a further row for each side that has negative coefficients on most of a choice. */
    static Problem addedTo(Problem problem, WorkClock clock) {
        Choices choices = new Choices(problem);
        for (int i = 0; i < problem.rowCount(); i++) {
            choices.addSum(i, 1, problem.rowUpper(i));
            choices.addSum(i, -1, -problem.rowLower(i));
        }
        clock.charge(6L * problem.nonzeros());
        if (choices.sums.isEmpty()) {
            return problem;
        }
        ProblemBuilder builder = problem.toBuilder();
        for (Row sum : choices.sums) {
            builder.addRow(null, sum);
        }
        return builder.build();
    }

    private void takeIfChoice(int row) {
        boolean fits = problem.rowUpper(row) == 1 && rows.length(row) >= LEAST_MEMBERS;
        for (int p = rows.start(row); fits && p < rows.end(row); p++) {
            fits = rows.value(p) == 1 && problem.isBinary(rows.index(p)) && choiceOf[rows.index(p)] == NONE;
        }
        for (int p = rows.start(row); fits && p < rows.end(row); p++) {
            choiceOf[rows.index(p)] = row;
        }
    }

    /** Sums the choices with one side of a row: {@code sign} times the row is at most the limit. */
    private void addSum(int row, int sign, double limit) {
        if (!isWhole(limit) || !findHeldChoices(row, sign)) {
            return;
        }
        IntArrayList columns = new IntArrayList();
        for (int p = rows.start(row); p < rows.end(row); p++) {
            columns.add(rows.index(p));
            coefficient[rows.index(p)] = sign * rows.value(p);
        }
        double side = limit;
        for (int k = 0; k < held.size(); k++) {
            side += addChoice(held.getInt(k), columns);
        }
        double[] values = new double[columns.size()];
        double largestActivity = 0;
        for (int k = 0; k < values.length; k++) {
            int j = columns.getInt(k);
            values[k] = coefficient[j];
            coefficient[j] = 0;
            largestActivity += values[k] == 0 ? 0 : values[k] * (values[k] > 0 ? problem.upper(j) : problem.lower(j));
        }
        if (largestActivity > side) {
            sums.add(Row.of(Double.NEGATIVE_INFINITY, columns.toIntArray(), values, side));
        }
    }

    /** Lists the choices with mostly negative coefficients, and returns whether there are any and all is whole. */
    private boolean findHeldChoices(int row, int sign) {
        held.clear();
        boolean whole = true;
        for (int p = rows.start(row); p < rows.end(row); p++) {
            int choice = choiceOf[rows.index(p)];
            whole &= choice == NONE || isWhole(rows.value(p));
            if (choice != NONE && sign * rows.value(p) < 0 && ++membersMet[choice] == rows.length(choice) / 2 + 1) {
                held.add(choice);
            }
        }
        for (int p = rows.start(row); p < rows.end(row); p++) {
            if (choiceOf[rows.index(p)] != NONE) {
                membersMet[choiceOf[rows.index(p)]] = 0;
            }
        }
        return whole && !held.isEmpty();
    }

    private static boolean isWhole(double value) {
        return value == Math.rint(value) && Math.abs(value) <= LARGEST;
    }

    /** Adds the least multiple of a choice that leaves no member's coefficient negative, and returns it. */
    private double addChoice(int choice, IntArrayList columns) {
        double multiple = 0;
        for (int p = rows.start(choice); p < rows.end(choice); p++) {
            multiple = Math.max(multiple, -coefficient[rows.index(p)]);
        }
        for (int p = rows.start(choice); p < rows.end(choice); p++) {
            if (coefficient[rows.index(p)] == 0) {
                columns.add(rows.index(p));
            }
            coefficient[rows.index(p)] += multiple;
        }
        return multiple;
    }
}
