package dev.kerf.mip.plugin;

import java.util.OptionalDouble;

/** A moment of a solve. Objective values are in the user's sense. */
public interface Progress {
    /** {@return the seconds since the solve started} */
    double seconds();

    /** {@return the nodes solved} */
    long nodes();

    /** {@return the nodes that wait} */
    long openNodes();

    /** {@return the simplex iterations} */
    long lpIterations();

    /** {@return the best proved bound, infinite while there is none} */
    double bound();

    /** {@return the incumbent's objective} */
    OptionalDouble objective();

    /** {@return the relative gap between incumbent and bound, infinite without either} */
    double gap();

    /** Asks the solve to end soon, with the status {@code INTERRUPTED} and what it has found. */
    void stop();
}
