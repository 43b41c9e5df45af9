package dev.kerf.mip.plugin;

import dev.kerf.model.Row;

/** What a {@link Separator} may see and do. */
public interface SeparationContext extends SearchView {
    /** {@return a column's value in the point to separate: the LP optimum, or a candidate solution} */
    double value(int column);

    /** {@return whether the point is a candidate solution and not the LP's; only lazy separators see those} */
    boolean isCandidate();

    /** {@return how many rounds of cuts this node has had} */
    int round();

    /** Offers a globally valid row. A cut goes to the pool, which may drop it; a lazy row is always enforced. */
    void add(Row row);
}
