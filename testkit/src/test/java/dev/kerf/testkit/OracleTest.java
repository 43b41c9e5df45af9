package dev.kerf.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.kerf.model.Problem;
import dev.kerf.model.ProblemBuilder;
import dev.kerf.model.Row;
import dev.kerf.model.SolutionChecker;
import dev.kerf.model.Status;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class OracleTest {
    @Provide
    Arbitrary<Problem> smallIntegerBoxes() {
        return Arbitraries.of(ModelKind.BINARY, ModelKind.DECIMAL, ModelKind.FRACTIONAL_BOUNDS, ModelKind.LOGICAL)
                .flatMap(ModelKind::models)
                .map(OracleTest::asIntegerBox);
    }

    private static Problem asIntegerBox(Problem problem) {
        ProblemBuilder builder = problem.toBuilder();
        for (int j = 0; j < problem.columnCount(); j++) {
            builder.setInteger(j, true);
            builder.setBounds(j, Math.max(-2, problem.lower(j)), Math.min(2, problem.upper(j)));
        }
        return builder.build().minimizing();
    }

    @Property(tries = 300, seed = "1")
    void agreesWithTryingEveryPoint(@ForAll("smallIntegerBoxes") Problem problem) {
        double best = bestFrom(problem, new double[problem.columnCount()], 0);
        Truth truth = Oracle.solve(problem).orElseThrow();
        double found = truth.status() == Status.OPTIMAL ? problem.objectiveValue(truth.optimum()) : Draft.INFINITY;
        assertEquals(best, found, 1e-9);
    }

    private static double bestFrom(Problem problem, double[] point, int column) {
        if (column == point.length) {
            return SolutionChecker.isFeasible(problem, point) ? problem.objectiveValue(point) : Draft.INFINITY;
        }
        double best = Draft.INFINITY;
        for (int value = -2; value <= 2; value++) {
            if (value == 0 || (value >= problem.lower(column) && value <= problem.upper(column))) {
                point[column] = value;
                best = Math.min(best, bestFrom(problem, point, column + 1));
            }
        }
        return best;
    }

    /** Beale's example of 1955, on which the textbook simplex cycles. */
    @Test
    void solvesACyclingLp() {
        ProblemBuilder beale = Problem.builder();
        for (double cost : new double[] {-0.75, 150, -0.02, 6}) {
            beale.addColumn(null, 0, Draft.INFINITY, cost, false);
        }
        int[] all = {0, 1, 2, 3};
        beale.addRow(null, Row.of(-Draft.INFINITY, all, new double[] {0.25, -60, -0.04, 9}, 0));
        beale.addRow(null, Row.of(-Draft.INFINITY, all, new double[] {0.5, -90, -0.02, 3}, 0));
        assertEquals(Status.UNBOUNDED, Oracle.solve(beale.build()).orElseThrow().status());
        beale.setBounds(2, 0, 1);
        assertArrayEquals(
                new double[] {0.04, 0, 1, 0},
                Oracle.solve(beale.build()).orElseThrow().optimum());
    }
}
