package dev.kerf.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.kerf.api.Functions;
import dev.kerf.api.Model;
import dev.kerf.api.Result;
import dev.kerf.api.SolveOptions;
import dev.kerf.api.Solver;
import dev.kerf.api.TechniqueStatistics;
import dev.kerf.api.Variable;
import dev.kerf.model.Problem;
import dev.kerf.model.Status;
import dev.kerf.testkit.Invariants;
import dev.kerf.testkit.ModelKind;
import dev.kerf.testkit.TreeKind;
import dev.kerf.testkit.Variation;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** The options for a cutoff, a target, tolerances and emphasis, and what a partial start may cost. */
class SearchOptionsTest {
    private static final SolveOptions EXACT = SolveOptions.defaults().withGap(0);

    @Property(tries = 60, seed = "1")
    void aCutoffKeepsExactlyTheSolutionsThatReachIt(@ForAll long seed) {
        Problem problem = ModelKind.MIXED.generate(seed);
        Result truth = Solver.solve(problem, EXACT);
        if (truth.status() == Status.OPTIMAL && problem.integerCount() > 0) {
            double better = problem.maximize() ? 0.5 : -0.5;
            Result reached = Solver.solve(problem, EXACT.withOption("cutoff", String.valueOf(truth.objective())));
            assertEquals(truth.objective(), reached.objective(), 1e-5);
            Result missed =
                    Solver.solve(problem, EXACT.withOption("cutoff", String.valueOf(truth.objective() + better)));
            assertEquals(Status.INFEASIBLE, missed.status());
            assertEquals(truth.objective() + better, missed.bound(), 1e-9);
        }
    }

    @Test
    void aTargetStopsAtTheFirstSolutionThatReachesIt() {
        Problem problem = HardModels.marketSplit(6, 5, 32, true).problem();
        Result result = Solver.solve(problem, EXACT.withOption("objective-target", "15"));
        assertEquals(Status.SOLUTION_LIMIT, result.status());
        assertTrue(result.objective() <= 15
                && result.solutions().stream()
                                .filter(point -> point.objective() <= 15)
                                .count()
                        == 1);
        assertThrows(IllegalArgumentException.class, () -> EXACT.withOption("objective-target", "low"));
    }

    /** Two rows on one column that miss each other by so much. */
    private static Model missingBy(double distance, boolean integer) {
        Model model = new Model();
        Variable x = model.addContinuous("x", 0, 10);
        Variable y = integer ? model.addInteger("y", 0, 3) : model.addContinuous("y", 0, 3);
        model.addConstraint(x.plus(y).atMost(2));
        model.addConstraint(x.plus(y).atLeast(2 + distance));
        model.minimize(x);
        return model;
    }

    @Test
    void theFeasibilityToleranceDecidesWhatIsASolution() {
        for (boolean integer : List.of(false, true)) {
            assertEquals(
                    Status.INFEASIBLE,
                    Solver.solve(missingBy(1e-4, integer), EXACT).status());
            assertEquals(
                    Status.OPTIMAL,
                    Solver.solve(missingBy(1e-4, integer), EXACT.withOption("feasibility-tolerance", "1e-3"))
                            .status());
            assertFalse(Solver.solve(missingBy(5e-8, integer), EXACT.withOption("feasibility-tolerance", "1e-9"))
                    .hasSolution());
        }
    }

    @Test
    void theFeasibilityToleranceHoldsBesideFunctionsAndSquares() {
        Model withFunction = missingBy(1e-4, true);
        Functions.abs(withFunction, "size", withFunction.variable("y"));
        assertEquals(
                Status.OPTIMAL,
                Solver.solve(withFunction, EXACT.withOption("feasibility-tolerance", "1e-3"))
                        .status());
        Model withSquare = missingBy(5e-8, false);
        withSquare.minimize(withSquare.variable("x").squared());
        assertFalse(Solver.solve(withSquare, EXACT.withOption("feasibility-tolerance", "1e-9"))
                .hasSolution());
    }

    @Property(tries = 30, seed = "2")
    void emphasisAndTheIntegralityToleranceChangeNoAnswer(@ForAll long seed) {
        Problem problem = ModelKind.MIXED.generate(seed);
        for (String[] option : List.of(
                new String[] {"emphasis", "bound"},
                new String[] {"emphasis", "solutions"},
                new String[] {"integrality-tolerance", "0.1"},
                new String[] {"integrality-tolerance", "1e-9"})) {
            Invariants.of(SolveOptions.defaults().withOption(option[0], option[1]))
                    .check(problem, seed, Variation.SEED);
        }
    }

    @Test
    void emphasisMovesWorkToAndFromTheHeuristics() {
        Problem problem = HardModels.marketSplit(6, 5, 32, true).problem();
        long[] work = Stream.of("bound", "balanced", "solutions")
                .mapToLong(emphasis ->
                        Solver.solve(problem, EXACT.withWorkLimit(50_000_000).withOption("emphasis", emphasis))
                                .statistics()
                                .stream()
                                .filter(row -> row.kind().equals("heuristics"))
                                .mapToLong(TechniqueStatistics::work)
                                .sum())
                .toArray();
        assertTrue(work[0] < work[1] && work[1] < work[2], Arrays.toString(work));
    }

    /** Only the completion is counted: the search after it takes from a third to twice its usual work, by luck. */
    @Test
    void aStartOfOneValueCostsNoSecondSolve() {
        long without = 0;
        long with = 0;
        for (int seed = 0; seed < 3; seed++) {
            Problem problem = TreeKind.FIXED_CHARGES.generate(seed);
            Result plain = Solver.solve(problem, EXACT);
            double[] start = new double[problem.columnCount()];
            Arrays.fill(start, Double.NaN);
            int given = IntStream.range(0, start.length)
                    .filter(problem::isInteger)
                    .findFirst()
                    .orElseThrow();
            start[given] = plain.values()[given];
            without += plain.work();
            Result completed = Solver.solve(problem, EXACT.withStart(start).withSolutionLimit(1));
            assertEquals("start", completed.solutions().get(0).source());
            with += completed.work();
        }
        assertTrue((double) with < 0.25 * (double) without, with + " against " + without);
    }
}
