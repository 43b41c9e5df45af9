package dev.kerf.mip.plugin;

/** What a {@link Propagator} may see and do. Its deductions hold at the current node and below. */
public interface PropagationContext extends SearchView {
    /** Raises a column's lower bound, if the value is higher. */
    void tightenLower(int column, double value);

    /** Lowers a column's upper bound, if the value is lower. */
    void tightenUpper(int column, double value);

    /** Declares that the node holds no solution. */
    void prune();
}
