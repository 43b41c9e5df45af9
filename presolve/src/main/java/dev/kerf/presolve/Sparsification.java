package dev.kerf.presolve;

import static dev.kerf.presolve.LinkedMatrix.END;

import dev.kerf.model.WorkClock;
import dev.kerf.model.internal.Numerics;

/**
 * Adds a multiple of an equation to a row where that cancels entries (Achterberg, Bixby, Gu, Rothberg and Weninger,
 * 2020, section 5.3). At most one entry is made, whole coefficients stay whole, and a row that counts integers
 * keeps its coefficients of 1: it may be a clique.
 */
final class Sparsification extends Rule {

    private final double[] dense;

    Sparsification(WorkingProblem problem) {
        super(problem);
        dense = new double[problem.columnCount];
    }

    @Override
    int apply(WorkClock budget) {
        int found = 0;
        for (int i = 0; i < problem.rowCount && !spent(budget); i++) {
            if (problem.isEquation(i) && matrix.rowLength(i) >= 2) {
                found += cancelBy(i, budget);
            }
        }
        return found;
    }

    /** A row that misses at most one column of the equation holds one of its two shortest. */
    private int cancelBy(int equation, WorkClock budget) {
        Line terms = matrix.copyRow(equation);
        int shortest = shortestColumn(terms, -1);
        int second = shortestColumn(terms, shortest);
        for (int k = 0; k < terms.size(); k++) {
            dense[terms.index[k]] = terms.value[k];
        }
        int found = cancelAlong(shortest, equation, terms, budget);
        if (terms.size() > 2) {
            found += cancelAlong(second, equation, terms, budget);
        }
        for (int j : terms.index) {
            dense[j] = 0;
        }
        return found;
    }

    private int shortestColumn(Line terms, int other) {
        int best = -1;
        for (int j : terms.index) {
            if (j != other && (best < 0 || matrix.columnLength(j) < matrix.columnLength(best))) {
                best = j;
            }
        }
        return best;
    }

    private int cancelAlong(int column, int equation, Line terms, WorkClock budget) {
        int found = 0;
        for (int e = matrix.firstInColumn(column); e != END && !spent(budget); e = matrix.nextInColumn(e)) {
            int row = matrix.row(e);
            double multiple = -matrix.value(e) / dense[column];
            problem.clock.charge(4);
            if (row != equation
                    && matrix.rowLength(row) >= Math.max(2, terms.size() - 1)
                    && Math.abs(multiple) <= Numerics.LARGEST_MULTIPLIER
                    && Math.abs(multiple) >= Numerics.SMALL_COEFFICIENT
                    && pays(row, multiple, terms)) {
                problem.addEquation(row, multiple, equation, terms, problem.rowLower[equation]);
                found++;
            }
        }
        return found;
    }

    private boolean pays(int row, double multiple, Line terms) {
        int common = 0;
        int cancelled = 0;
        boolean integers = true;
        boolean counts = true;
        boolean grows = false;
        for (int e = matrix.firstInRow(row); e != END; e = matrix.nextInRow(e)) {
            int j = matrix.column(e);
            integers &= problem.integer[j];
            counts &= Math.abs(matrix.value(e)) == 1;
            if (dense[j] != 0) {
                double a = matrix.value(e);
                double result = Comparisons.sum(a, multiple * dense[j]);
                common++;
                grows |= Math.abs(result) > 1;
                cancelled += result == 0 ? 1 : 0;
                if (result != 0 && spoils(problem, j, a, result)) {
                    common = -terms.size();
                    break;
                }
            }
        }
        problem.clock.charge(4L * matrix.rowLength(row));
        int made = terms.size() - common;
        boolean leavesBound = cancelled == matrix.rowLength(row);
        return !(integers && counts && grows)
                && made <= 1
                && cancelled > made
                && (made == 0 || leavesBound || !integers || cancelled >= 3);
    }

    /** Returns whether a changed coefficient has lost most of its digits, or is no longer whole on an integer. */
    static boolean spoils(WorkingProblem problem, int column, double before, double after) {
        return Math.abs(after) < Math.abs(before) / Numerics.LARGEST_MULTIPLIER
                || (problem.integer[column] && Comparisons.isWhole(before) && !Comparisons.isWhole(after));
    }
}
