package dev.kerf.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.kerf.mip.MipOptions;
import dev.kerf.mip.MipRequest;
import dev.kerf.mip.MipResult;
import dev.kerf.mip.MipSolver;
import dev.kerf.model.Problem;
import dev.kerf.model.Status;
import dev.kerf.model.internal.Settings;
import org.junit.jupiter.api.Test;

class ParallelSearchTest {
    private static MipResult solve(Problem problem, long threads, long nodes) {
        Settings settings = Settings.DEFAULTS
                .with(MipOptions.THREADS, threads)
                .with(MipOptions.NODE_LIMIT, nodes)
                .with(MipOptions.BRANCHING, "reliability");
        return MipSolver.solve(MipRequest.of(problem, settings));
    }

    @Test
    void threadsFindTheOptimumOfOneAndRepeatTheirRun() {
        Problem problem = HardModels.marketSplit(5, 4, 23, true).problem();
        MipResult alone = solve(problem, 1, Long.MAX_VALUE);
        MipResult first = solve(problem, 3, Long.MAX_VALUE);
        MipResult second = solve(problem, 3, Long.MAX_VALUE);
        assertEquals(Status.OPTIMAL, first.status());
        assertEquals(
                alone.solutions().get(0).objective(), first.solutions().get(0).objective(), 1e-6);
        assertTrue(first.statistics().stream().anyMatch(row -> row.name().equals("from-the-root")), "threads ran");
        assertEquals(first.nodes(), second.nodes());
        assertEquals(first.lpIterations(), second.lpIterations());
    }

    @Test
    void threadsKeepTheNodeLimit() {
        MipResult result = solve(HardModels.marketSplit(6, 5, 32, true).problem(), 3, 20_000);
        assertEquals(Status.NODE_LIMIT, result.status());
        assertEquals(20_000, result.nodes());
    }
}
