package dev.kerf.mip.plugin;

/** A node that waits to be solved. */
public interface OpenNode {
    /** {@return a bound on the objective of every solution below it} */
    double bound();

    /** {@return an estimate of the best objective below it} */
    double estimate();

    /** {@return its depth} */
    int depth();

    /** {@return its number; nodes are numbered as they are made} */
    long number();
}
