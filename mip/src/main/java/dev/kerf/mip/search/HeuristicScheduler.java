package dev.kerf.mip.search;

import dev.kerf.mip.plugin.PrimalHeuristic;
import dev.kerf.model.internal.Statistics;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * Decides which heuristics run, and with what budget. Each earns a share of all work done, which grows with its
 * incumbents, and runs at a node whenever it has earned more than it has used.
 */
final class HeuristicScheduler {
    private static final long LEAST_BUDGET = 1_000_000;

    private final Map<PrimalHeuristic.Timing, List<Plugins.Slot<PrimalHeuristic>>> byTiming =
            new EnumMap<>(PrimalHeuristic.Timing.class);
    private final HeuristicCall call;
    private final Solve solve;
    private long improvementsSeen;

    HeuristicScheduler(List<Plugins.Slot<PrimalHeuristic>> heuristics, HeuristicCall call, Solve solve) {
        this.call = call;
        this.solve = solve;
        for (Plugins.Slot<PrimalHeuristic> heuristic : heuristics) {
            for (PrimalHeuristic.Timing timing : heuristic.plugin().timings()) {
                byTiming.computeIfAbsent(timing, unused -> new ArrayList<>()).add(heuristic);
            }
        }
    }

    /** Runs what is due at a point of the search, and then what follows a new incumbent. */
    void run(PrimalHeuristic.Timing timing) {
        runDue(timing);
        while (improvementsSeen != solve.incumbents.improvements()) {
            improvementsSeen = solve.incumbents.improvements();
            runDue(PrimalHeuristic.Timing.AFTER_INCUMBENT);
        }
    }

    private void runDue(PrimalHeuristic.Timing timing) {
        for (Plugins.Slot<PrimalHeuristic> heuristic : byTiming.getOrDefault(timing, List.of())) {
            Statistics.Tally tally = heuristic.tally();
            double share = heuristic.plugin().effort() * Math.min(4, (2.0 * tally.used + 2) / Math.sqrt(tally.calls + 4.0));
            long credit = (long) (share * (double) solve.work()) - tally.work;
            if ((timing != PrimalHeuristic.Timing.AT_NODE || credit > LEAST_BUDGET) && !solve.stopped() && !solve.gapClosed()) {
                call.run(heuristic, timing, Math.max(credit, LEAST_BUDGET + 50L * call.problem().nonzeros()));
            }
        }
    }
}
