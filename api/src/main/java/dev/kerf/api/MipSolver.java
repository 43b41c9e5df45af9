package dev.kerf.api;

import dev.kerf.mip.MipRequest;
import dev.kerf.mip.MipResult;

/** Binds late to the search, so that this module compiles before the search is on the main branch. */
final class MipSolver {
    private MipSolver() {}

    static MipResult solve(MipRequest request) {
        try {
            return (MipResult) Class.forName("dev.kerf.mip.MipSolver")
                    .getMethod("solve", MipRequest.class)
                    .invoke(null, request);
        } catch (ReflectiveOperationException e) {
            throw e.getCause() instanceof RuntimeException cause
                    ? cause
                    : new IllegalStateException("the search is missing", e);
        }
    }
}
