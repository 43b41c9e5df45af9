package dev.kerf.lp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import dev.kerf.lp.simplex.LpStatus;
import dev.kerf.lp.simplex.Simplex;
import dev.kerf.model.Problem;
import dev.kerf.model.SolutionChecker;
import dev.kerf.model.SparseMatrix;
import dev.kerf.model.Tolerances;
import java.util.Arrays;
import java.util.List;

/** Checks LP answers against the problem alone, by duality, Farkas's lemma or a ray. All problems minimise. */
public final class Certificates {
    private static final double DUAL_TOLERANCE = 1e-6;
    private static final double CANCELLED = 1e-8;

    private Certificates() {}

    /** Checks whatever a solve claims, which must be an answer. */
    public static void verify(Problem problem, Simplex simplex, LpStatus status) {
        switch (status) {
            case OPTIMAL ->
                verifyOptimum(problem, simplex.values(), simplex.duals(), simplex.reducedCosts(), simplex.objective());
            case INFEASIBLE -> verifyFarkas(problem, simplex.farkas());
            case UNBOUNDED -> verifyRay(problem, simplex.values(), simplex.ray());
            default -> fail("no answer: " + status);
        }
    }

    public static void verifyOptimum(
            Problem problem, double[] values, double[] duals, double[] reducedCosts, double objective) {
        double[] point = verifyFeasible(problem, values);
        double tolerance = 1e-7 * (1 + Math.abs(objective));
        assertEquals(problem.objectiveValue(point), objective, tolerance, "objective");
        double bound = problem.offset();
        for (int j = 0; j < problem.columnCount(); j++) {
            double terms = Math.abs(problem.cost(j)) + terms(problem.columns(), j, duals);
            double reducedCost = problem.cost(j) - problem.columns().dot(j, duals);
            assertEquals(reducedCost, reducedCosts[j], DUAL_TOLERANCE + CANCELLED * terms, "reduced cost");
            bound += least(reducedCost, problem.lower(j), problem.upper(j), point[j], terms);
        }
        for (int i = 0; i < problem.rowCount(); i++) {
            bound += least(
                    duals[i],
                    problem.rowLower(i),
                    problem.rowUpper(i),
                    problem.rows().dot(i, point),
                    0);
        }
        assertEquals(objective, bound, 10 * tolerance, "dual bound");
    }

    private static double least(double factor, double lower, double upper, double value, double terms) {
        boolean negligible = Math.abs(factor) <= DUAL_TOLERANCE + CANCELLED * terms;
        return factor * (negligible ? value : factor > 0 ? lower : upper);
    }

    public static double[] verifyFeasible(Problem problem, double[] values) {
        double[] point = Arrays.copyOf(values, problem.columnCount());
        assertEquals(List.of(), SolutionChecker.violations(problem, point, Tolerances.FEASIBILITY, 3));
        return point;
    }

    public static void verifyFarkas(Problem problem, double[] y) {
        double gap = 0;
        double largest = 0;
        for (int i = 0; i < problem.rowCount(); i++) {
            if (problem.rowLower(i) > problem.rowUpper(i)) {
                return;
            }
            gap += y[i] == 0 ? 0 : y[i] * (y[i] > 0 ? problem.rowLower(i) : problem.rowUpper(i));
            largest = Math.max(largest, Math.abs(y[i]));
        }
        for (int j = 0; j < problem.columnCount(); j++) {
            if (problem.lower(j) > problem.upper(j)) {
                return;
            }
            double entry = problem.columns().dot(j, y);
            double bound = entry > 0 ? problem.upper(j) : problem.lower(j);
            boolean cancelled = Math.abs(entry) <= CANCELLED * terms(problem.columns(), j, y) + 1e-10 * largest;
            gap -= cancelled && Double.isInfinite(bound) ? 0 : entry * bound;
        }
        assertTrue(gap > 0, "Farkas gap " + gap);
    }

    public static void verifyRay(Problem problem, double[] values, double[] ray) {
        verifyFeasible(problem, values);
        double slope = 0;
        double largest = 0;
        for (int j = 0; j < problem.columnCount(); j++) {
            slope += problem.cost(j) * ray[j];
            largest = Math.max(largest, Math.abs(ray[j]));
            assertTrue(ray[j] == 0 || Double.isInfinite(ray[j] > 0 ? problem.upper(j) : problem.lower(j)), "bound");
        }
        for (int i = 0; i < problem.rowCount(); i++) {
            double rate = problem.rows().dot(i, ray);
            boolean cancelled = Math.abs(rate) <= CANCELLED * terms(problem.rows(), i, ray) + 1e-10 * largest;
            assertTrue(cancelled || Double.isInfinite(rate > 0 ? problem.rowUpper(i) : problem.rowLower(i)), "row");
        }
        assertTrue(slope < 0, "slope " + slope);
    }

    private static double terms(SparseMatrix matrix, int line, double[] dense) {
        double sum = 0;
        for (int p = matrix.start(line); p < matrix.end(line); p++) {
            sum += Math.abs(matrix.value(p) * dense[matrix.index(p)]);
        }
        return sum;
    }
}
