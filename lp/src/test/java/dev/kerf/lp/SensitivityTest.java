package dev.kerf.lp;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.kerf.model.Basis;
import dev.kerf.model.Problem;
import dev.kerf.model.ProblemBuilder;
import dev.kerf.model.Status;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SensitivityTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private static void assertRange(double lower, double upper, Sensitivity.Range range) {
        assertEquals(lower, range.lower(), 1e-9);
        assertEquals(upper, range.upper(), 1e-9);
    }

    @Test
    void givesTheTextbookRanges() {
        Problem problem = LpSolverTest.wyndor();
        Sensitivity ranges =
                Sensitivity.of(problem, new LpSolver(problem).solve().basis());
        assertRange(0, 7.5, ranges.costRange(0));
        assertRange(2, INFINITY, ranges.costRange(1));
        assertRange(2, INFINITY, ranges.sideRange(0));
        assertRange(6, 18, ranges.sideRange(1));
        assertRange(12, 24, ranges.sideRange(2));
    }

    @Property(tries = 150, seed = "1")
    void theObjectiveIsLinearUpToTheEndsOfARange(@ForAll long seed) {
        Random random = new Random(seed);
        ProblemBuilder builder = RandomPrograms.any(random, 8);
        builder.setMaximize(random.nextBoolean());
        Problem problem = builder.build();
        LpSolution optimum = new LpSolver(problem).solve();
        if (optimum.status() != Status.OPTIMAL) {
            return;
        }
        Sensitivity ranges = Sensitivity.of(problem, optimum.basis());
        for (int j = 0; j < problem.columnCount(); j++) {
            for (double cost : ends(ranges.costRange(j))) {
                LpSolver changed = new LpSolver(problem);
                changed.setCost(j, cost);
                double expected = optimum.objective() + (cost - problem.cost(j)) * optimum.value(j);
                assertEquals(expected, changed.solve().objective(), 1e-6);
            }
        }
        for (int i = 0; i < problem.rowCount(); i++) {
            Basis.State state = optimum.basis().row(i);
            boolean equation = problem.rowLower(i) == problem.rowUpper(i);
            if (state == Basis.State.BASIC || state == Basis.State.AT_ZERO) {
                continue;
            }
            for (double side : ends(ranges.sideRange(i))) {
                LpSolver changed = new LpSolver(problem);
                changed.setSides(
                        i,
                        equation || state == Basis.State.AT_LOWER ? side : problem.rowLower(i),
                        equation || state == Basis.State.AT_UPPER ? side : problem.rowUpper(i));
                double expected = optimum.objective() + (side - optimum.activities()[i]) * optimum.dual(i);
                assertEquals(expected, changed.solve().objective(), 1e-6);
            }
        }
    }

    private static double[] ends(Sensitivity.Range range) {
        return new double[] {Math.max(-1000, range.lower()), Math.min(1000, range.upper())};
    }
}
