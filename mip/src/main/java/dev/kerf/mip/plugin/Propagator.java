package dev.kerf.mip.plugin;

/** Tightens bounds at a node by reasoning that the rows do not hold. */
public interface Propagator extends Plugin {
    /** Tightens what it can, once the solver's own propagation has come to rest. */
    void propagate(PropagationContext context);

    /**
     * {@return whether a point satisfies the constraint that this propagator stands for} When an integral LP optimum
     * does not, the search branches on integer columns that are not fixed yet; once all are, {@link #propagate} must
     * have made the point impossible.
     */
    default boolean accepts(double[] point) {
        return true;
    }
}
