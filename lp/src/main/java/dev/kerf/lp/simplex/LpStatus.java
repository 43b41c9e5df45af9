package dev.kerf.lp.simplex;

/** How a call of the simplex ended. */
public enum LpStatus {
    /** The basis is primal and dual feasible, confirmed on the true costs and bounds. */
    OPTIMAL,
    /** No point is feasible, by a Farkas proof that was checked. */
    INFEASIBLE,
    /** A feasible point and an improving ray were found and checked. */
    UNBOUNDED,
    /** The dual bound exceeds the cutoff. */
    CUTOFF,
    /** A limit on iterations or work was reached, or the clock expired. */
    LIMIT,
    /** No answer could be confirmed, whatever was tried. */
    NUMERICAL_FAILURE
}
