package dev.kerf.mip.plugin;

import dev.kerf.model.Status;

/** A walk down from the current node, one decision at a time. Closing it restores the node and its LP. */
public interface Dive extends AutoCloseable {
    /** {@return a column's lower bound in the dive} */
    double lower(int column);

    /** {@return a column's upper bound in the dive} */
    double upper(int column);

    /** {@return the number of decisions in force} */
    int depth();

    /** Limits the rounds of propagation that follow each later decision; with 0 nothing is propagated. */
    void limitPropagation(int rounds);

    /**
     * Makes a decision: intersects a column's bounds with the given ones, and propagates.
     *
     * @return false if that is infeasible; the decision then stands until {@link #backtrack} takes it back
     */
    boolean restrict(int column, double lower, double upper);

    /** Takes back the last decision and all that followed from it. */
    void backtrack();

    /**
     * Solves the LP under the dive's bounds, from the last basis.
     *
     * @return {@code OPTIMAL}; {@code INFEASIBLE}, also when it cannot reach the cutoff; or why it stopped
     */
    Status solveLp(long workLimit);

    /** {@return the LP, after {@link #solveLp} gave {@code OPTIMAL}} */
    LpView lp();

    @Override
    void close();
}
