package dev.kerf.mip.plugin;

/** Watches a solve from its thread, in the user's own columns and sense. An exception here ends the solve. */
public interface SolveListener {
    /** Called at each better solution, after it was checked against the user's model. */
    default void onIncumbent(Solution solution, Progress progress) {}

    /** Called about once a second. */
    default void onProgress(Progress progress) {}
}
