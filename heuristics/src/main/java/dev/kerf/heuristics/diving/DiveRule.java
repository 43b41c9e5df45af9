package dev.kerf.heuristics.diving;

import dev.kerf.heuristics.support.SimpleRounding;
import dev.kerf.mip.plugin.HeuristicContext;
import dev.kerf.model.Problem;
import dev.kerf.model.Tolerances;

/**
 * Which fractional column a dive rounds next, and which way. The first five are described in Achterberg,
 * <i>Constraint Integer Programming</i>, 2007.
 */
public enum DiveRule {
    /** The column nearest to a whole number, to that number. */
    FRACTIONAL("fractional-dive"),
    /** The column with the fewest locks in one direction, in that direction. */
    COEFFICIENT("coefficient-dive"),
    /** The column nearest to its value in the incumbent, towards that value. */
    GUIDED("guided-dive"),
    /** The column whose pseudocosts most favour the direction in which it has been moving. */
    PSEUDOCOST("pseudocost-dive"),
    /** The column that costs least for each row that it covers, against the objective. */
    VECTOR_LENGTH("vector-length-dive"),
    /** The column with the largest fraction, upwards: in an assignment that decides the most. */
    UP("up-dive");

    private static final double CLEAR_DRIFT = 0.4;
    private static final double CLEAR_FRACTION = 0.3;

    private final String heuristicName;

    DiveRule(String heuristicName) {
        this.heuristicName = heuristicName;
    }

    String heuristicName() {
        return heuristicName;
    }

    /** Returns whether to round up. The guide is the incumbent's value, for the rule that has one. */
    boolean roundsUp(HeuristicContext context, int column, double value, double guide) {
        double fraction = value - Math.floor(value);
        return switch (this) {
            case FRACTIONAL -> fraction >= 0.5;
            case COEFFICIENT -> {
                int balance = context.downLocks(column) - context.upLocks(column);
                // What can always be rounded one way is left for the end, so try the other way.
                yield balance == 0 ? fraction >= 0.5 : (balance > 0) != SimpleRounding.isRoundable(context, column);
            }
            case GUIDED -> guide > value;
            case PSEUDOCOST -> driftsUp(context, column, value);
            case VECTOR_LENGTH -> context.problem().cost(column) >= 0;
            case UP -> true;
        };
    }

    private static boolean driftsUp(HeuristicContext context, int column, double value) {
        double fraction = value - Math.floor(value);
        double drift = value - context.rootValue(column);
        if (Math.abs(drift) > CLEAR_DRIFT) {
            return drift > 0;
        } else if (Math.min(fraction, 1 - fraction) < CLEAR_FRACTION) {
            return fraction > 0.5;
        }
        return context.pseudocost(column, true) * (1 - fraction) <= context.pseudocost(column, false) * fraction;
    }

    /** Returns how unwilling the rule is to make a rounding; the least goes first. */
    double reluctance(HeuristicContext context, int column, double value, boolean up) {
        double distance = up ? Math.ceil(value) - value : value - Math.floor(value);
        Problem problem = context.problem();
        return switch (this) {
            case FRACTIONAL, GUIDED, UP -> distance;
            case COEFFICIENT -> (up ? context.upLocks(column) : context.downLocks(column)) + distance;
            case PSEUDOCOST ->
                (1 + context.pseudocost(column, up) * distance)
                        / (1 + context.pseudocost(column, !up) * (1 - distance))
                        / Math.sqrt(1 - distance);
            case VECTOR_LENGTH ->
                (Math.abs(problem.cost(column)) + Tolerances.FEASIBILITY)
                        * distance
                        / (problem.columns().length(column) + 1);
        };
    }
}
