package dev.kerf.mip.plugin;

/** Finds rows that a point violates: cutting planes, or the lazy constraints of a model. */
public interface Separator extends Plugin {
    /**
     * {@return whether its rows are part of the model} If so, no solution is accepted before it has passed
     * {@link #separate}. If not, its rows must hold for every solution, and only tighten the LP.
     */
    default boolean isLazy() {
        return false;
    }

    /** Adds to the context rows that hold in the whole search and that its point violates. */
    void separate(SeparationContext context);
}
