package dev.kerf.problems.tardiness;

import static dev.kerf.problems.Enumeration.DEFAULTS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.kerf.problems.Enumeration;
import dev.kerf.problems.Tardiness;
import dev.kerf.problems.Tardiness.Method;
import dev.kerf.problems.internal.Run;
import java.io.IOException;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class TardinessTest {
    private static Jobs sample(long seed, int largest) {
        SplittableRandom random = new SplittableRandom(seed);
        int n = random.nextInt(1, largest + 1);
        double unit = random.nextInt(5) == 0 ? 0.3 : 1;
        int longest = random.nextBoolean() ? 3 : 20;
        return new Jobs(
                random.ints(n, random.nextInt(5) == 0 ? 0 : 1, longest + 1)
                        .mapToDouble(k -> k * unit)
                        .toArray(),
                random.ints(n, 0, 5).asDoubleStream().toArray(),
                random.ints(n, -2, 1 + n * longest / 2)
                        .mapToDouble(k -> k * unit)
                        .toArray());
    }

    @Test
    void onlyLateJobsCost() {
        Tardiness problem = Tardiness.of(new int[] {2, 3, 4}, new int[] {10, 100, 1000}, new int[] {5, 20, 1});
        assertEquals(1000 * 3 + 10 * 1, problem.objective(new int[] {2, 0, 1}));
    }

    @Property(tries = 300, seed = "1")
    void theTreeAloneAndTheSearchAloneFindTheOptimum(@ForAll long seed) {
        Jobs jobs = sample(seed, 8);
        double optimum = Enumeration.minimum(jobs.n, jobs::cost);
        Run run = Enumeration.bareRun(jobs::cost, jobs.step());
        run.offer(jobs.byDueDate(), "start");
        TimeIndexedRelaxation relaxation = null;
        if (TimeIndexedRelaxation.appliesTo(jobs)) {
            relaxation = new TimeIndexedRelaxation(jobs, run);
            relaxation.optimize();
            assertTrue(run.bound() <= optimum + 1e-9);
        }
        new SequencingTree(jobs, relaxation, run).solve();
        assertEquals(optimum, run.best(), 1e-9);

        Tardiness problem = Tardiness.of(jobs.time, jobs.weight, jobs.due);
        assertEquals(
                optimum,
                problem.solve(Method.SEARCH, DEFAULTS.withWorkLimit(50_000)).objective(),
                1e-9);
        Enumeration.assertProved(optimum, problem.solve(), problem::objective);
    }

    @Property(tries = 30, seed = "2")
    void bothModelsHaveTheOptimum(@ForAll long seed) {
        Jobs jobs = sample(seed, 5);
        Tardiness weighted = Tardiness.of(jobs.time, jobs.weight, jobs.due);
        for (Tardiness problem : List.of(weighted, weighted.unweighted())) {
            double optimum = Enumeration.minimum(jobs.n, problem::objective);
            Enumeration.assertModelOptimum(optimum, problem.model());
            Enumeration.assertProved(optimum, problem.solve(Method.MIP, DEFAULTS), problem::objective);
        }
    }

    @Test
    void aPublishedInstanceIsProved() throws IOException {
        List<Tardiness> all = Tardiness.read(Enumeration.instance("tardiness/wt40.txt"), 40);
        assertEquals(125, all.size());
        Enumeration.assertProved(913, all.get(0).solve(), all.get(0)::objective);
    }
}
