package dev.kerf.mip.plugin;

import dev.kerf.model.Problem;
import dev.kerf.model.Row;

/** What a {@link BranchingRule} may see and do. The node's LP is solved, and is the same after each probe. */
public interface BranchingContext extends SearchView {
    /** {@return the fractional integer columns of the highest priority; empty when a propagator refused the point} */
    int[] candidates();

    /** {@return whether the user chose this rule by name, so that it should not first ask whether it pays} */
    boolean isChosen();

    /** {@return how many objective gains a column's pseudocost is the mean of} */
    int pseudocostCount(int column, boolean up);

    /** {@return the mean number of bounds that branching a column up or down has tightened} */
    double inferences(int column, boolean up);

    /** {@return how often, and how lately, a column's raised lower or lowered upper bound was part of a conflict} */
    double conflictScore(int column, boolean up);

    /** {@return the default rule's score for a column whose children gain so much; higher is better} */
    double hybridScore(int column, double downGain, double upGain);

    /**
     * Strong branching: estimates the LP value of one child of a fractional column, and updates its pseudocost.
     *
     * @return the estimate; infinity only when it is proved that the child has no solution that reaches the cutoff
     */
    double probe(int column, boolean up, int iterationLimit);

    /** {@return the same estimate for the child that adds a row} */
    double probe(Row row, int iterationLimit);

    /** {@return the work that probes have used in the whole search} */
    long probeWork();

    /** {@return the result of solving any linear problem with a fresh, quick instance of the solver} */
    SubproblemResult solveSubproblem(Problem problem, SubproblemLimits limits);

    /** Adds to a counter that the statistics show as {@code RULE/name}. */
    void count(String name, long amount);
}
