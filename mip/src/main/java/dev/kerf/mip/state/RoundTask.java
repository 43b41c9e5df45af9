package dev.kerf.mip.state;

/**
 * One worker's job in one round. Its outcome depends on nothing else but the problem and the settings, so it can be run
 * again; and its own state is a valid outcome, that of doing nothing.
 *
 * @param work how much to do in the tree
 * @param nodeLimit at which the task stops whatever it is doing; likewise {@code workLimit}
 */
public record RoundTask(SearchState state, long seed, long work, long nodeLimit, long workLimit) {}
