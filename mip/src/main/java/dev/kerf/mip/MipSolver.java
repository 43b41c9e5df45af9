package dev.kerf.mip;

import dev.kerf.mip.search.SolveDriver;

/** The entry to the solver: read {@link dev.kerf.mip.search.SolveDriver} for the way that a problem takes. */
public final class MipSolver {
    private MipSolver() {}

    /** Solves a request on the calling thread. An exception of a plug-in or listener passes through unchanged. */
    public static MipResult solve(MipRequest request) {
        return SolveDriver.solve(request);
    }
}
