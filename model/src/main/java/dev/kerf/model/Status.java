package dev.kerf.model;

import java.util.Locale;

/** Why a solve ended. Whether there is a solution is a separate fact. */
public enum Status {
    /** The solution is optimal within the gap limits. */
    OPTIMAL,
    /** No point satisfies the model. */
    INFEASIBLE,
    /** The model is feasible and its objective improves without end. */
    UNBOUNDED,
    /** The model has no optimum, and it is not known why. */
    INFEASIBLE_OR_UNBOUNDED,
    /** The time limit was reached. */
    TIME_LIMIT,
    /** The node limit was reached. */
    NODE_LIMIT,
    /** As many solutions as asked for were found. */
    SOLUTION_LIMIT,
    /** The limit on deterministic work was reached. */
    WORK_LIMIT,
    /** The heap is too small to go on. */
    MEMORY_LIMIT,
    /** The solve was cancelled, or its thread interrupted. */
    INTERRUPTED,
    /** Rounding errors kept the solver from an answer that it could confirm. */
    NUMERICAL_FAILURE,
    /** A method that proves nothing ran to its end and found a solution. */
    FEASIBLE;

    /** {@return the name in logs and JSON, such as {@code time_limit}} */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
