package dev.kerf.lp;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.kerf.model.Problem;
import dev.kerf.model.ProblemBuilder;
import dev.kerf.model.Row;
import dev.kerf.model.Status;
import dev.kerf.model.WorkClock;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class LpSolverTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** Hillier and Lieberman's Wyndor Glass: maximise 3x + 5y with x <= 4, 2y <= 12 and 3x + 2y <= 18. */
    static Problem wyndor() {
        ProblemBuilder builder = Problem.builder();
        builder.setMaximize(true);
        builder.addColumn("x", 0, INFINITY, 3, false);
        builder.addColumn("y", 0, INFINITY, 5, false);
        int[] both = {0, 1};
        builder.addRow(null, Row.of(-INFINITY, both, new double[] {1, 0}, 4));
        builder.addRow(null, Row.of(-INFINITY, both, new double[] {0, 2}, 12));
        builder.addRow(null, Row.of(-INFINITY, both, new double[] {3, 2}, 18));
        return builder.build();
    }

    @Test
    void maximisesWithDualsInItsOwnSense() {
        LpSolver solver = new LpSolver(wyndor());
        LpSolution solution = solver.solve();
        assertEquals(Status.OPTIMAL, solution.status());
        assertEquals(36, solution.objective(), 1e-9);
        assertArrayEquals(new double[] {2, 6}, solution.values(), 1e-9);
        assertArrayEquals(new double[] {2, 12, 18}, solution.activities(), 1e-9);
        assertArrayEquals(new double[] {0, 1.5, 1}, solution.duals(), 1e-9);
        assertThrows(IllegalStateException.class, solution::farkas);
        TableauRow row = solver.tableauRow(0);
        assertEquals(-1.0 / 3, row.multiplier(1), 1e-12);
        assertEquals(1.0 / 3, row.multiplier(2), 1e-12);
        assertEquals(0, row.coefficient(1));
    }

    @Test
    void followsEveryKindOfChange() {
        LpSolver solver = new LpSolver(wyndor());
        solver.solve();
        solver.setSides(1, -1e30, 10);
        assertEquals(33, solver.solve().objective(), 1e-9);
        solver.setCost(0, 9);
        assertEquals(51, solver.solve().objective(), 1e-9);
        solver.addRow(Row.of(-INFINITY, new int[] {0, 1}, new double[] {1, 1}, 6));
        assertEquals(46, solver.solve().objective(), 1e-9);
        int column = solver.addColumn(0, INFINITY, 1, new int[] {2}, new double[] {1});
        assertEquals(48, solver.solve().objective(), 1e-9);
        solver.setBounds(column, 19, 20);
        assertThrows(IllegalStateException.class, () -> solver.tableauRow(0));
        Certificates.verifyFarkas(solver.problem(), solver.solve().farkas());
        solver.setBounds(column, 0, INFINITY);
        solver.setSides(2, 0, INFINITY);
        LpSolution unbounded = solver.solve();
        assertEquals(INFINITY, unbounded.objective());
        Certificates.verifyRay(solver.problem().minimizing(), unbounded.values(), unbounded.ray());
    }

    @Test
    void aRefusedChangeLeavesNoTrace() {
        LpSolver solver = new LpSolver(wyndor());
        double[] ones = {1, 1};
        assertThrows(IllegalArgumentException.class, () -> solver.addRow(Row.of(0, new int[] {0, 2}, ones, 1)));
        assertThrows(IllegalArgumentException.class, () -> solver.addRow(Row.of(0, new int[] {1, 1}, ones, 1)));
        assertThrows(IllegalArgumentException.class, () -> solver.addColumn(0, 1, 1, new int[] {0, 3}, ones));
        assertThrows(IllegalArgumentException.class, () -> solver.setBounds(0, Double.NaN, 1));
        assertEquals(3, solver.rowCount());
        assertEquals(2, solver.columnCount());
        assertEquals(36, solver.solve().objective(), 1e-9);
    }

    @Test
    void stopsWithItsClockAndGoesOn() {
        Problem problem = RandomPrograms.partitioning(new Random(1), 100, 500);
        LpSolver solver = new LpSolver(problem);
        LpSolution stopped = solver.solve(WorkClock.unlimited().limitedTo(300_000));
        assertEquals(Status.WORK_LIMIT, stopped.status());
        WorkClock cancelled = WorkClock.unlimited();
        cancelled.cancel();
        assertEquals(Status.INTERRUPTED, solver.solve(cancelled).status());
        LpSolution done = solver.solve();
        Certificates.verifyOptimum(problem, done.values(), done.duals(), done.reducedCosts(), done.objective());
        assertTrue(stopped.objective() <= done.objective());
    }

    @Property(tries = 200, seed = "1")
    void anOptimalBasisNeedsNoIteration(@ForAll long seed) {
        Problem problem = RandomPrograms.any(new Random(seed), 15).build();
        LpSolution first = new LpSolver(problem).solve();
        LpSolver again = new LpSolver(problem);
        again.setBasis(first.basis());
        LpSolution second = again.solve();
        assertEquals(first.status(), second.status());
        assertTrue(first.status() != Status.OPTIMAL || second.iterations() == 0);
    }
}
