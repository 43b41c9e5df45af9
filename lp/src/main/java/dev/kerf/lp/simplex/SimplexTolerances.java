package dev.kerf.lp.simplex;

/** The tolerances that several parts of the simplex share. They apply to the scaled program unless they say not. */
final class SimplexTolerances {
    /** How far a basic variable may lie outside its bounds, both scaled and unscaled. */
    static final double PRIMAL = 1e-7;

    /** The most that a variable may lie outside its bounds, unscaled, when no pivot can bring it closer. */
    static final double PRIMAL_LAST_RESORT = 5e-7;

    /** How far a reduced cost may have the wrong sign. */
    static final double DUAL = 1e-7;

    /** How far it may unscaled, unless that asks for less than {@link #DUAL_FLOOR}. */
    static final double DUAL_UNSCALED = 5e-7;

    /** The tightest that scaling makes the dual tolerance. */
    static final double DUAL_FLOOR = 1e-10;

    /** The smallest entry that the primal ratio test heeds. */
    static final double PIVOT_IN_COLUMN = 1e-9;

    /** The smallest entry that the dual ratio test heeds. */
    static final double PIVOT = 1e-7;

    /** The smallest entry that a ratio test heeds when it has found no pivot and no proof. */
    static final double PIVOT_LAST_RESORT = 1e-11;

    /** The relative difference between a pivot from its row and from its column that calls for fresh factors. */
    static final double PIVOT_DRIFT = 1e-7;

    /** The same difference, on fresh factors, at which the pivot is refused. */
    static final double PIVOT_NOISE = 1e-3;

    /** A smaller entry of the tableau is rounding noise. */
    static final double ZERO = 1e-14;

    /** The share of its largest term that rounding may add to a sum. */
    static final double ROUNDING = 5e-13;

    private SimplexTolerances() {}
}
