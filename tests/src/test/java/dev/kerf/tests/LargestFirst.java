package dev.kerf.tests;

import dev.kerf.mip.plugin.Dive;
import dev.kerf.mip.plugin.HeuristicContext;
import dev.kerf.mip.plugin.PrimalHeuristic;
import dev.kerf.model.Status;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Sets binaries to 1 in the order of their LP values, where propagation allows, and rounds the other integers up. */
public final class LargestFirst implements PrimalHeuristic {
    @Override
    public String name() {
        return "largest-first";
    }

    @Override
    public Set<Timing> timings() {
        return Set.of(Timing.AFTER_ROOT_LP, Timing.AT_NODE);
    }

    @Override
    public void run(HeuristicContext context) {
        double[] relaxed = context.lp().values();
        List<Integer> order = IntStream.range(0, relaxed.length)
                .filter(context.problem()::isBinary)
                .boxed()
                .sorted(Comparator.comparingDouble(j -> -relaxed[j]))
                .toList();
        try (Dive dive = context.dive()) {
            for (int j : order) {
                if (!dive.restrict(j, 1, 1)) {
                    dive.backtrack();
                    if (!dive.restrict(j, 0, 0)) {
                        return;
                    }
                }
            }
            if (dive.solveLp(context.budget()) == Status.OPTIMAL) {
                double[] point = dive.lp().values();
                for (int j : dive.lp().fractionalColumns()) {
                    point[j] = Math.ceil(point[j]);
                }
                context.submit(point);
            }
        }
    }
}
