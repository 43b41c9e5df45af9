package dev.kerf.problems.lopcc;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.kerf.problems.Enumeration;
import dev.kerf.problems.internal.Matrices;
import dev.kerf.problems.internal.Run;
import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class DominanceTreeTest {
    @Property(tries = 300, seed = "1")
    void theTreeAloneAgreesWithTheEnumeration(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int n = random.nextInt(1, 10);
        double unit = random.nextBoolean() ? 0.05 : 0.5;
        double[][] cost = new double[n][];
        Arrays.setAll(cost, u -> random.ints(n, 0, 6).mapToDouble(k -> k * unit).toArray());
        double[] weight = random.ints(n, 0, 4).asDoubleStream().toArray();
        CumulativeData unbounded = new CumulativeData(cost, weight, Double.POSITIVE_INFINITY);
        double most = Matrices.largest(unbounded.powers(enumerate(unbounded).incumbent()));
        for (double limit : new double[] {Double.POSITIVE_INFINITY, most, 0.97 * most}) {
            CumulativeData data = unbounded.withLimit(limit);
            Run truth = enumerate(data);
            Run run = Enumeration.bareRun(data::total, 0);
            new DominanceTree(data, run).solve();
            assertEquals(truth.status(), run.status());
            assertTrue(run.best() == truth.best() || Math.abs(run.best() / truth.best() - 1) < 1e-9);
        }
    }

    private static Run enumerate(CumulativeData data) {
        Run run = Enumeration.bareRun(data::total, 0);
        new BacktrackingEnumeration(data, run).solve();
        return run;
    }
}
