package dev.kerf.mip.state;

import dev.kerf.model.WorkClock;
import java.util.List;

/** Where the tasks of a round run: threads, or the executors of another system. */
public interface Cluster {
    /** Returns how many tasks can run at once. */
    int width();

    /** Returns each task's outcome, in order. It returns soon after the clock has expired. */
    List<SearchState> run(List<RoundTask> tasks, WorkClock clock);
}
