package dev.kerf.api;

import dev.kerf.mip.MipRequest;
import dev.kerf.model.WorkClock;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;

/** A solve on another thread. Any thread may use this handle. */
public final class RunningSolve {
    private final WorkClock clock;
    private final CompletableFuture<Result> result;

    @SuppressWarnings("FutureReturnValueIgnored") // The dependent stage only passes on a cancellation.
    RunningSolve(Job job, SolveOptions options, Executor executor) {
        MipRequest request = job.request(options);
        clock = request.clock();
        result = CompletableFuture.supplyAsync(() -> job.run(request, options), executor);
        result.whenComplete((answer, failure) -> request.clock().cancel());
    }

    /** Asks the solve to end soon. Its {@link #result} then has the status {@code INTERRUPTED} and what was found. */
    public void cancel() {
        clock.cancel();
    }

    /** {@return the result to come} Cancelling this future, or timing it out, stops the solve and drops its result. */
    public CompletableFuture<Result> result() {
        return result;
    }
}
