package dev.kerf.problems;

import static dev.kerf.problems.Enumeration.DEFAULTS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.kerf.problems.LinearOrdering.Method;
import java.io.IOException;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class LinearOrderingTest {
    private static double earnings(double[][] gain, int[] order) {
        double sum = 0;
        for (int i = 0; i < order.length; i++) {
            for (int j = i + 1; j < order.length; j++) {
                sum += gain[order[i]][order[j]];
            }
        }
        return sum;
    }

    /** The optimum by the textbook recursion over the sets that come first. */
    private static double optimum(double[][] gain) {
        int n = gain.length;
        double[] best = new double[1 << n];
        for (int set = 1; set < best.length; set++) {
            best[set] = Double.NEGATIVE_INFINITY;
            for (int last = 0; last < n; last++) {
                if ((set >> last & 1) != 0) {
                    double value = best[set ^ 1 << last];
                    for (int u = 0; u < n; u++) {
                        value += u != last && (set >> u & 1) != 0 ? gain[u][last] : 0;
                    }
                    best[set] = Math.max(best[set], value);
                }
            }
        }
        return best[best.length - 1];
    }

    @Property(tries = 60, seed = "1")
    void everyMethodAndTheModelAgreeWithEnumeration(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[][] gain = Enumeration.matrix(random.nextInt(1, 8), random);
        LinearOrdering problem = LinearOrdering.of(gain);
        double optimum = -Enumeration.minimum(gain.length, order -> -earnings(gain, order));
        for (Method method : List.of(Method.AUTO, Method.MIP, Method.MIP_HEURISTIC)) {
            Enumeration.assertProved(optimum, problem.solve(method, DEFAULTS), order -> earnings(gain, order));
        }
        assertEquals(
                optimum,
                problem.solve(Method.SEARCH, DEFAULTS.withWorkLimit(100_000)).objective(),
                1e-7);
        Enumeration.assertModelOptimum(optimum, problem.model());
    }

    /** Tournaments of this size often have a fractional LP optimum, and the unit tests the scaling. */
    @Property(tries = 20, seed = "2")
    void branchAndCutProvesTournaments(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double unit = List.of(1.0, 1e-9, 3.3e7).get(random.nextInt(3));
        double[][] gain = new double[15][15];
        for (int u = 0; u < gain.length; u++) {
            for (int v = 0; v < u; v++) {
                boolean wins = random.nextBoolean();
                gain[wins ? u : v][wins ? v : u] = unit * random.nextInt(10, 13);
            }
        }
        double optimum = optimum(gain);
        LinearOrdering problem = LinearOrdering.of(gain);
        Enumeration.assertProved(optimum, problem.solve(), problem::objective);
        Enumeration.assertProved(optimum, problem.solve(Method.MIP, DEFAULTS), problem::objective);
        PermutationResult stopped = problem.solve(DEFAULTS.withWorkLimit(random.nextInt(500_000)));
        assertTrue(stopped.bound() >= optimum * (1 - 1e-9) && stopped.objective() <= optimum * (1 + 1e-9));
    }

    @Test
    void anInputOutputTableIsProved() throws IOException {
        LinearOrdering problem = LinearOrdering.read(Enumeration.instance("lolib/N-t59n11xx"));
        Enumeration.assertProved(20928, problem.solve(), problem::objective);
    }
}
