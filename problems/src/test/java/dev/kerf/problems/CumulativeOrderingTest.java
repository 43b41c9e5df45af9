package dev.kerf.problems;

import static dev.kerf.problems.Enumeration.DEFAULTS;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.kerf.model.Status;
import dev.kerf.problems.CumulativeOrdering.Method;
import dev.kerf.problems.internal.InstanceFiles;
import dev.kerf.problems.internal.Matrices;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class CumulativeOrderingTest {
    /** {@return interference whose diagonal may span twenty orders of magnitude, as the thesis's does} */
    private static CumulativeOrdering sample(long seed, int largest) {
        SplittableRandom random = new SplittableRandom(seed);
        int n = random.nextInt(1, largest + 1);
        double[] amplitude = random.doubles(n, -1, random.nextBoolean() ? 1 : 10)
                .map(exponent -> StrictMath.pow(10, exponent))
                .toArray();
        double[][] rho = new double[n][n];
        for (int u = 0; u < n; u++) {
            for (int v = 0; v < n; v++) {
                double share = u == v ? 1 : random.nextInt(8) == 0 ? 0 : 0.3 * StrictMath.pow(random.nextDouble(), 3);
                rho[u][v] = amplitude[u] * amplitude[v] * share;
            }
        }
        return maybeBounded(CumulativeOrdering.ofInterference(rho, 0.625, 16, 0.5), random);
    }

    /** A bound near the optimum's largest power binds, or leaves nothing feasible. */
    private static CumulativeOrdering maybeBounded(CumulativeOrdering problem, SplittableRandom random) {
        double most = Matrices.largest(problem.powers(problem.solve().permutation()));
        return random.nextBoolean() ? problem : problem.withBound(most * random.nextDouble(0.85, 1.02));
    }

    private static void assertExact(CumulativeOrdering problem, double optimum, Method method) {
        PermutationResult result = problem.solve(method, DEFAULTS);
        if (optimum == Double.POSITIVE_INFINITY) {
            assertEquals(Status.INFEASIBLE, result.status());
            assertThrows(IllegalStateException.class, result::permutation);
        } else {
            Enumeration.assertProved(optimum, result, problem::objective);
        }
    }

    @Test
    void powersAccumulateBackwards() {
        double[][] cost = {{9, 2, 3}, {5, 9, 7}, {1, 1, 9}};
        CumulativeOrdering problem = CumulativeOrdering.of(cost, new double[] {1, 2, 3});
        assertArrayEquals(new double[] {1 + 2 * 23 + 3 * 3, 2 + 7 * 3, 3}, problem.powers(new int[] {0, 1, 2}));
        assertEquals(82, problem.withBound(56).objective(new int[] {0, 1, 2}));
        assertEquals(Double.POSITIVE_INFINITY, problem.withBound(55).objective(new int[] {0, 1, 2}));
    }

    @Property(tries = 200, seed = "1")
    void exactMethodsAgreeAndHeuristicsClaimNothing(@ForAll long seed) {
        CumulativeOrdering problem = sample(seed, 7);
        double optimum = Enumeration.minimum(problem.size(), problem::objective);
        assertExact(problem, optimum, Method.AUTO);
        assertExact(problem, optimum, Method.ENUMERATION);
        for (Method method : List.of(Method.DP, Method.GRASP, Method.SEARCH)) {
            PermutationResult result = problem.solve(method, DEFAULTS.withWorkLimit(200_000));
            assertTrue(result.status() == Status.FEASIBLE || result.status() == Status.WORK_LIMIT);
            double value = result.hasSolution() ? result.objective() : Double.POSITIVE_INFINITY;
            assertTrue(value >= optimum);
            if (method == Method.SEARCH || (method == Method.DP && problem.size() <= 2)) {
                assertTrue(value <= optimum * (1 + 1e-9), method::toString);
            }
        }
    }

    /** The status is optimal only if the MIP solver itself found the optimum. */
    @Property(tries = 40, seed = "2")
    void theModelAgreesWithEnumeration(@ForAll long seed) {
        CumulativeOrdering problem = sample(seed, 8);
        double optimum = Enumeration.minimum(problem.size(), problem::objective);
        assertExact(problem, optimum, Method.MIP);
        if (problem.size() <= 5 && optimum < Double.POSITIVE_INFINITY) {
            Enumeration.assertModelOptimum(optimum, problem.model());
        }
    }

    @Test
    void theModelIsRightOnTheThesissInterference() throws IOException {
        for (int file = 1; file <= 5; file++) {
            double[][] rho = InstanceFiles.cumulative(Enumeration.instance("lopcc/interference/rho" + file + ".txt"));
            double[][] lastEight = new double[8][];
            Arrays.setAll(lastEight, u -> Arrays.copyOfRange(rho[8 + u], 8, 16));
            CumulativeOrdering problem = CumulativeOrdering.ofInterference(lastEight, 0.625, 16, 0.50476587558415)
                    .withBound(10);
            assertExact(problem, Enumeration.minimum(8, problem::objective), Method.MIP);
        }
    }

    @Test
    void interferenceConvertsToThePublishedInstance() throws IOException {
        for (String file : List.of("interference/rho2.txt", "tipo00/mrho2.txt")) {
            PermutationResult result = CumulativeOrdering.read(Enumeration.instance("lopcc/" + file))
                    .solve();
            assertEquals(Status.OPTIMAL, result.status());
            assertEquals(2.953, result.objective(), 0.0005);
        }
    }
}
