package dev.kerf.lp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.kerf.lp.simplex.LpStatus;
import dev.kerf.lp.simplex.Simplex;
import dev.kerf.model.Basis;
import dev.kerf.model.Problem;
import dev.kerf.model.ProblemBuilder;
import dev.kerf.model.Row;
import dev.kerf.model.Status;
import dev.kerf.model.WorkClock;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** LPs whose objective is constant along their rows, so that there are optima at bounds of up to 1e19. */
class CancellingObjectiveTest {
    private record Ridges(Problem problem, double optimum) {}

    /** Each pair of columns has a row that is a multiple of its objective. If far, no solution is near the origin. */
    private static Ridges ridges(long seed, boolean far) {
        SplittableRandom random = new SplittableRandom(seed);
        double huge = Math.pow(10, random.nextInt(9, 20));
        ProblemBuilder builder = Problem.builder();
        double optimum = 0;
        for (int pairs = random.nextInt(1, 4); pairs > 0; pairs--) {
            double p = random.nextInt(1, 31);
            double q = random.nextInt(1, 31);
            double multiple = random.nextInt(1, 51);
            double height = random.nextInt(1, 10);
            double near = random.nextBoolean() ? 3 : -huge;
            int x = builder.addColumn(null, far ? huge / 1000 : near, huge, -p, false);
            int y = builder.addColumn(null, random.nextBoolean() ? -1 : -huge, huge / random.nextInt(1, 11), q, false);
            double[] entries = {p * multiple, -q * multiple};
            builder.addRow(null, Row.of(-500 * multiple, new int[] {x, y}, entries, height * multiple));
            optimum -= height;
        }
        return new Ridges(builder.build(), optimum);
    }

    @Property(tries = 500, seed = "1")
    void anOptimumNearTheOriginIsFound(@ForAll long seed) {
        Ridges ridges = ridges(seed, false);
        LpSolver solver = new LpSolver(ridges.problem());
        LpSolution solution = solver.solve();
        assertEquals(Status.OPTIMAL, solution.status());
        assertEquals(ridges.optimum(), solution.objective(), 1e-4);
        assertEquals(ridges.optimum(), ridges.problem().objectiveValue(solution.values()), 1e-4);
        int basic = solution.basis().column(0) == Basis.State.BASIC ? 0 : 1;
        assertEquals(1, solver.tableauRow(basic).coefficient(basic), 1e-9);
    }

    @Property(tries = 500, seed = "1")
    void aDistantOptimumIsRightOrNotClaimed(@ForAll long seed) {
        Ridges ridges = ridges(seed, true);
        LpSolution solution = new LpSolver(ridges.problem()).solve();
        if (solution.status() == Status.OPTIMAL) {
            assertEquals(ridges.optimum(), solution.objective(), 1e-4);
        } else {
            assertEquals(Status.NUMERICAL_FAILURE, solution.status());
            assertTrue(solution.objective() <= ridges.optimum());
        }
    }

    @Property(tries = 3000, seed = "1")
    void aCutoffAboveTheOptimumIsNeverClaimed(@ForAll long seed) {
        Ridges ridges = ridges(seed, true);
        Simplex simplex = new Simplex(ridges.problem(), WorkClock.unlimited(), 0);
        simplex.setCutoff(ridges.optimum() + 0.01);
        assertNotEquals(LpStatus.CUTOFF, simplex.solve());
    }

    @Test
    void hugeTermsThatCancelExactlyAreBelieved() {
        ProblemBuilder builder = Problem.builder();
        int x = builder.addColumn(null, 1e13, 2e13, 1, false);
        int y = builder.addColumn(null, 1e13, 2e13, -1, false);
        builder.addRow(null, Row.of(5, new int[] {x, y}, new double[] {1, -1}, 9));
        LpSolution solution = new LpSolver(builder.build()).solve();
        assertEquals(Status.OPTIMAL, solution.status());
        assertEquals(5, solution.objective());
    }
}
