package dev.kerf.mip.disjunction;

import dev.kerf.mip.plugin.BranchingContext;

/**
 * Grows the best dichotomy into a split with coefficients in {-1, 0, 1} over the fractional columns, a term at a time,
 * for as long as strong branching scores it better (Owen and Mehrotra, Experimental results on using general
 * disjunctions in branch-and-bound for general-integer linear programs, 2001).
 */
public final class OwenMehrotraBranching extends DisjunctionRule {
    private static final int MOST_COLUMNS = 12;
    private static final int MOST_PASSES = 3;

    @Override
    public String name() {
        return "owen-mehrotra";
    }

    @Override
    Disjunction improve(Disjunction column, BranchingContext context) {
        int[] columns = Disjunction.byPromise(context);
        double[] direction = new double[context.problem().columnCount()];
        for (int k = 0; k < column.first().size(); k++) {
            direction[column.first().column(k)] = column.first().coefficient(k);
        }
        Disjunction best = column;
        double scoreBefore = 0;
        for (int pass = 0; pass < MOST_PASSES && best.score(context) > scoreBefore; pass++) {
            scoreBefore = best.score(context);
            for (int k = 0;
                    k < Math.min(MOST_COLUMNS, columns.length)
                            && !context.clock().expired();
                    k++) {
                best = tryCoefficients(direction, columns[k], best, context);
            }
        }
        return best;
    }

    /** Tries a column's other coefficients, and leaves the best in the direction. */
    private static Disjunction tryCoefficients(
            double[] direction, int column, Disjunction known, BranchingContext context) {
        Disjunction best = known;
        double present = direction[column];
        double chosen = present;
        for (int coefficient = -1; coefficient <= 1; coefficient++) {
            direction[column] = coefficient;
            Disjunction split =
                    coefficient == present ? null : Disjunction.split(Disjunction.direction(direction), context);
            if (split != null && split.score(context) > best.score(context)) {
                best = split;
                chosen = coefficient;
            }
        }
        direction[column] = chosen;
        return best;
    }
}
