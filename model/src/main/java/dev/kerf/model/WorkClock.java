package dev.kerf.model;

import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Counts effort in deterministic work units, and holds the one deadline. A unit is about one nonzero touched, a
 * nanosecond or two. Algorithms budget in work, never in seconds, so that a run repeats; every long loop polls
 * {@link #expired}. A clock belongs to one thread, except for {@link #cancel}.
 */
public final class WorkClock {
    private final Shared shared;
    private final long workLimit;

    /** What a clock and the clocks that are cut from it have in common. */
    private static final class Shared {
        final LongSupplier nanos;
        final long started;
        final long allowedNanos;
        long work;
        volatile boolean cancelled;

        @Nullable
        BooleanSupplier stop;

        Shared(LongSupplier nanos, double seconds) {
            this.nanos = nanos;
            this.started = nanos.getAsLong();
            this.allowedNanos = (long) (seconds * 1e9);
        }
    }

    private WorkClock(Shared shared, long workLimit) {
        this.shared = shared;
        this.workLimit = workLimit;
    }

    /** {@return a clock that starts now and expires only when cancelled or interrupted} */
    public static WorkClock unlimited() {
        return start(Double.POSITIVE_INFINITY);
    }

    /** {@return a clock that starts now and expires after so many seconds} */
    public static WorkClock start(double seconds) {
        return start(seconds, System::nanoTime);
    }

    /** {@return a clock that starts now and reads the time, in nanoseconds, from the given source} */
    public static WorkClock start(double seconds, LongSupplier nanos) {
        return new WorkClock(new Shared(nanos, seconds), Long.MAX_VALUE);
    }

    /** {@return a clock with the same count and deadline that also expires after {@code budget} more work} */
    public WorkClock limitedTo(long budget) {
        return new WorkClock(shared, budget >= remainingWork() ? workLimit : shared.work + budget);
    }

    /** Records work done. */
    public void charge(long units) {
        shared.work += units;
    }

    /** {@return all work charged since the start} */
    public long work() {
        return shared.work;
    }

    /** {@return the work that is left before this clock expires} */
    public long remainingWork() {
        return workLimit - shared.work;
    }

    /** {@return the seconds since the start} */
    public double seconds() {
        return (shared.nanos.getAsLong() - shared.started) / 1e9;
    }

    /** Makes this clock, and all that share its deadline, expire. Any thread may call it. */
    public void cancel() {
        shared.cancelled = true;
    }

    /**
     * Makes this clock, and all that share its deadline, count as cancelled while a condition holds. It replaces an
     * earlier condition, and is asked at every poll, so it must be cheap.
     */
    public void cancelWhen(BooleanSupplier condition) {
        shared.stop = condition;
    }

    /** {@return whether to stop now; it reads the time, so poll every few microseconds at most} */
    public boolean expired() {
        return shared.work >= workLimit || interrupted() || pastDeadline();
    }

    /** {@return the status that explains why this clock has expired} */
    public Status reason() {
        return interrupted() ? Status.INTERRUPTED : pastDeadline() ? Status.TIME_LIMIT : Status.WORK_LIMIT;
    }

    private boolean interrupted() {
        BooleanSupplier stop = shared.stop;
        return shared.cancelled || Thread.currentThread().isInterrupted() || (stop != null && stop.getAsBoolean());
    }

    private boolean pastDeadline() {
        return shared.allowedNanos != Long.MAX_VALUE
                && shared.nanos.getAsLong() - shared.started >= shared.allowedNanos;
    }
}
