package dev.kerf.presolve;

import static dev.kerf.presolve.LinkedMatrix.END;

import dev.kerf.model.WorkClock;
import dev.kerf.model.internal.Numerics;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Fixes a column at a bound when another column can take over from it unit for unit, without harm to a row or to the
 * objective and without running into a bound that matters (Gamrath, Koch, Martin, Miltenberger and Weninger, 2015).
 *
 * <p>A move is a column with a direction, numbered {@code 2 * column + (up ? 1 : 0)}. Every row that one move of a pair
 * harms must be helped by the other, which bit signatures of the rows test first.
 */
final class DominatedColumns extends Rule {
    private static final byte UNKNOWN = 0;
    private static final byte YES = 1;
    private static final byte NO = 2;

    /** The search goes on while its work is within a constant, a share for each entry, and a reward for each success. */
    private static final long BASE_PATIENCE = 1_000_000;

    private static final long PATIENCE_PER_ENTRY = 10;
    private static final long PATIENCE_PER_FIXING = 10_000;

    private final long[] harmed;
    private final byte[] unlimited;
    private final double[] dense;

    DominatedColumns(WorkingProblem problem) {
        super(problem);
        harmed = new long[2 * problem.columnCount];
        unlimited = new byte[2 * problem.columnCount];
        dense = new double[problem.rowCount];
    }

    @Override
    int apply(WorkClock budget) {
        Arrays.fill(unlimited, UNKNOWN);
        for (int j = 0; j < problem.columnCount; j++) {
            sign(j);
        }
        Partners partners = new Partners();
        int found = 0;
        Patience patience = Patience.sizedTo(problem, budget, BASE_PATIENCE, PATIENCE_PER_ENTRY, PATIENCE_PER_FIXING);
        for (int move = 0; move < harmed.length && patience.lasts() && !spent(budget); move++) {
            int anchor = mayBeFixedBy(move) ? anchorOf(move) : END;
            if (anchor != END && fixIfDominated(move, partners.of(anchor, move))) {
                found += patience.earn(1);
            }
        }
        return found;
    }

    private void sign(int column) {
        long falling = 0;
        long rising = 0;
        for (int e = matrix.firstInColumn(column); e != END; e = matrix.nextInColumn(e)) {
            int row = matrix.row(e);
            long bit = 1L << (HashCommon.mix(row) & 63);
            falling |= problem.locks(e, false) ? bit : 0;
            rising |= problem.locks(e, true) ? bit : 0;
        }
        harmed[2 * column] = falling;
        harmed[2 * column + 1] = rising;
        problem.clock.charge(5L * matrix.columnLength(column));
    }

    /** For each row and direction of its activity, the unlimited moves that push it that way, listed on first use. */
    private final class Partners {
        private final int[] @Nullable [] moves = new int[2 * problem.rowCount][];

        /** Returns those that push an entry's row against a move of its column. */
        int[] of(int entry, int opposed) {
            int row = matrix.row(entry);
            boolean raising = matrix.value(entry) * direction(opposed) < 0;
            int at = 2 * row + (raising ? 1 : 0);
            int[] known = moves[at];
            if (known == null) {
                IntArrayList list = new IntArrayList();
                for (int e = matrix.firstInRow(row); e != END; e = matrix.nextInRow(e)) {
                    int move = 2 * matrix.column(e) + ((matrix.value(e) > 0) == raising ? 1 : 0);
                    if (unlimited[move] == UNKNOWN) {
                        unlimited[move] = isUnlimited(move) ? YES : NO;
                    }
                    if (unlimited[move] == YES) {
                        list.add(move);
                    }
                }
                problem.clock.charge(20 + 4L * matrix.rowLength(row));
                known = list.toIntArray();
                moves[at] = known;
            }
            return known;
        }
    }

    /** A bound does not limit a move if it is implied, or if going past it would be of no use. */
    private boolean isUnlimited(int move) {
        int column = move >> 1;
        boolean up = (move & 1) == 1;
        if (problem.isProtected[column]) {
            return false;
        }
        if (problem.keepsDuals || !problem.hasBound(column, up)) {
            return !problem.hasBound(column, up);
        }
        double useful = DualBoundStrengthening.furthestUseful(problem, column, up);
        return Comparisons.sign(up) * (useful - problem.bound(column, up)) <= 0
                || problem.activities.isFree(column, up);
    }

    private boolean mayBeFixedBy(int move) {
        int column = move >> 1;
        return matrix.columnLength(column) > 0
                && !problem.isProtected[column]
                && Math.abs(problem.bound(column, (move & 1) == 1)) < Numerics.HUGE_BOUND;
    }

    private boolean fixIfDominated(int move, int[] candidates) {
        problem.clock.charge(2L * candidates.length);
        long needed = harmed[move];
        long tolerated = harmed[move ^ 1];
        for (int partner : candidates) {
            if ((needed & ~harmed[partner ^ 1]) == 0 && (harmed[partner] & ~tolerated) == 0 && makesUp(partner, move)) {
                handOver(move, partner);
                return true;
            }
        }
        return false;
    }

    /** Returns the entry in the shortest row that a move harms, which every partner must be in, or else in any row. */
    private int anchorOf(int move) {
        int column = move >> 1;
        boolean up = (move & 1) == 1;
        boolean harmless = harmed[move] == 0;
        int best = END;
        for (int e = matrix.firstInColumn(column); e != END; e = matrix.nextInColumn(e)) {
            if ((harmless || problem.locks(e, up))
                    && (best == END || matrix.rowLength(matrix.row(e)) < matrix.rowLength(matrix.row(best)))) {
                best = e;
            }
        }
        problem.clock.charge(4L * matrix.columnLength(column));
        return best;
    }

    /** Returns whether making both moves by the same amount harms nothing. */
    private boolean makesUp(int partner, int move) {
        int taker = partner >> 1;
        int giver = move >> 1;
        if (taker == giver
                || problem.columnRemoved[taker]
                || (problem.integer[taker] && !problem.integer[giver])
                || direction(partner) * problem.cost[taker] + direction(move) * problem.cost[giver] > 0) {
            return false;
        }
        scatter(partner);
        scatter(move);
        boolean takerHarmless = clearAndCheck(taker);
        boolean giverHarmless = clearAndCheck(giver);
        problem.clock.charge(6L * (matrix.columnLength(taker) + matrix.columnLength(giver)));
        return takerHarmless && giverHarmless && isUnlimited(partner);
    }

    private void scatter(int move) {
        for (int e = matrix.firstInColumn(move >> 1); e != END; e = matrix.nextInColumn(e)) {
            dense[matrix.row(e)] += direction(move) * matrix.value(e);
        }
    }

    private boolean clearAndCheck(int column) {
        boolean harmless = true;
        for (int e = matrix.firstInColumn(column); e != END; e = matrix.nextInColumn(e)) {
            int row = matrix.row(e);
            harmless &= dense[row] == 0 || !problem.hasSide(row, dense[row] > 0);
            dense[row] = 0;
        }
        return harmless;
    }

    private void handOver(int move, int partner) {
        int giver = move >> 1;
        int taker = partner >> 1;
        double bound = problem.bound(giver, (move & 1) == 1);
        double[] debug = problem.debug;
        if (debug != null) {
            double moved = debug[taker] + direction(partner) * Math.abs(debug[giver] - bound);
            debug[taker] = Comparisons.clamp(moved, problem.lower[taker], problem.upper[taker]);
        }
        problem.fix(giver, bound);
    }

    private static double direction(int move) {
        return (move & 1) == 1 ? 1 : -1;
    }
}
