package dev.kerf.mip.plugin;

import dev.kerf.model.Status;
import java.util.List;

/** How a sub-MIP ended. */
public interface SubproblemResult {
    /** {@return why it ended} */
    Status status();

    /** {@return its solutions, best first, in the columns of the problem that was passed} */
    List<Solution> solutions();

    /** {@return its best proved bound} */
    double bound();

    /** {@return the nodes that it solved} */
    long nodes();
}
