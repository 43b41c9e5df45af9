package dev.kerf.mip;

import dev.kerf.model.Status;
import dev.kerf.model.WorkClock;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Waits for work on other threads, and passes on to it a deadline or an interruption that falls meanwhile. */
public final class Waiting {
    private static final long POLL_MILLISECONDS = 20;

    private Waiting() {}

    /**
     * Returns the results in order. An exception of a worker passes through unchanged.
     *
     * @param clock the waiting thread's; when its time is up or it is interrupted, the workers' clocks are cancelled
     * @param meanwhile runs now and then
     */
    public static <T> List<T> forAll(
            List<? extends Future<T>> futures, WorkClock clock, List<WorkClock> workers, Runnable meanwhile) {
        List<T> results = new ArrayList<>();
        boolean interrupted = false;
        while (results.size() < futures.size()) {
            if (clock.expired() && clock.reason() != Status.WORK_LIMIT) {
                workers.forEach(WorkClock::cancel);
            }
            try {
                results.add(futures.get(results.size()).get(POLL_MILLISECONDS, TimeUnit.MILLISECONDS));
            } catch (InterruptedException e) {
                interrupted = true;
                clock.cancel();
            } catch (TimeoutException e) {
                meanwhile.run();
            } catch (ExecutionException e) {
                if (e.getCause() instanceof Error error) {
                    throw error;
                }
                throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        return results;
    }
}
