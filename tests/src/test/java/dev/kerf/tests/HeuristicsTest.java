package dev.kerf.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.kerf.api.Result;
import dev.kerf.api.SolveOptions;
import dev.kerf.api.Solver;
import dev.kerf.mip.plugin.HeuristicContext;
import dev.kerf.mip.plugin.PrimalHeuristic;
import dev.kerf.model.Problem;
import dev.kerf.model.ProblemBuilder;
import dev.kerf.model.Row;
import dev.kerf.model.SolutionChecker;
import dev.kerf.model.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

class HeuristicsTest {
    private static final int JOBS = 14;
    private static final int MACHINES = 4;

    private static final List<String> STARTERS = List.of(
            "clique",
            "vbound",
            "feasibility-jump",
            "fix-and-propagate",
            "clause-learning",
            "violation-repair",
            "feasibility-pump",
            "shifting",
            "root-dive",
            "up-dive",
            "fractional-dive",
            "coefficient-dive",
            "pseudocost-dive",
            "vector-length-dive",
            "rens");

    private static final List<String> IMPROVERS = List.of(
            "one-opt", "guided-dive", "rins", "dins", "mutation", "vicinity", "ruin-and-recreate", "local-branching");

    /**
     * Assigns jobs to machines, which must be opened and have a capacity, with overtime bought in whole shifts. The
     * columns are each machine's switch, shifts and jobs.
     */
    private static Problem assignment(long seed, int jobs) {
        Random random = new Random(seed);
        ProblemBuilder builder = Problem.builder();
        for (int job = 0; job < jobs; job++) {
            builder.addRow(null, 1, 1);
        }
        for (int machine = 0; machine < MACHINES; machine++) {
            int capacity = builder.addRow(null, Double.NEGATIVE_INFINITY, 0);
            int open = builder.addColumn(null, 0, 1, 30, true);
            builder.addEntry(capacity, open, -23);
            builder.addEntry(capacity, builder.addColumn(null, 0, 3 * jobs, 25, true), -7);
            for (int job = 0; job < jobs; job++) {
                int column = builder.addColumn(null, 0, 1, random.nextInt(1, 30), true);
                builder.addEntry(job, column, 1);
                builder.addEntry(capacity, column, random.nextInt(5, 20));
                builder.addRow(
                        null, Row.of(Double.NEGATIVE_INFINITY, new int[] {column, open}, new double[] {1, -1}, 0));
            }
        }
        return builder.build();
    }

    /** Returns the solution in which each job is where the plan says, with every machine open and all overtime bought. */
    private static double[] wasteful(int jobs, IntUnaryOperator plan) {
        double[] point = new double[MACHINES * (jobs + 2)];
        for (int machine = 0; machine < MACHINES; machine++) {
            point[machine * (jobs + 2)] = 1;
            point[machine * (jobs + 2) + 1] = 3 * jobs;
        }
        for (int job = 0; job < jobs; job++) {
            point[plan.applyAsInt(job) * (jobs + 2) + 2 + job] = 1;
        }
        return point;
    }

    private static SolveOptions rootWith(String heuristics) {
        return SolveOptions.defaults()
                .withOption("heuristics", heuristics)
                .withOption("presolve", "off")
                .withOption("cuts", "off")
                .withNodeLimit(1)
                .withWorkLimit(20_000_000);
    }

    private static void assertFoundBy(String name, Problem problem, Result result) {
        assertTrue(result.solutions().stream().anyMatch(point -> point.source().equals(name)), name);
        assertTrue(SolutionChecker.isFeasible(problem, result.values()), name);
    }

    @Test
    void eachStartHeuristicFindsASolutionAloneAtTheRoot() {
        Problem problem = assignment(1, JOBS);
        for (String name : STARTERS) {
            assertFoundBy(name, problem, Solver.solve(problem, rootWith(name).withSolutionLimit(1)));
        }
    }

    @Test
    void switchOnFindsTheBestFlowInTheWholeNetwork() {
        ProblemBuilder builder = Problem.builder();
        int demand = builder.addRow(null, 5, 5);
        for (int line = 1; line <= 3; line++) {
            int on = builder.addColumn(null, 0, 1, 10, true);
            int flow = builder.addColumn(null, 0, 3, line, false);
            builder.addEntry(demand, flow, 1);
            builder.addRow(null, Row.of(Double.NEGATIVE_INFINITY, new int[] {on, flow}, new double[] {-100, 1}, 0));
            builder.addRow(null, Row.of(0, new int[] {on, flow}, new double[] {-1, 1}, Double.POSITIVE_INFINITY));
        }
        builder.addColumn(null, 0, 1, 5, true);
        Result result = Solver.solve(builder.build(), rootWith("switch-on"));
        assertTrue(result.solutions().stream()
                .anyMatch(point -> point.source().equals("switch-on") && point.objective() == 35 + 3 + 2 + 3));
    }

    @Property(tries = 5, seed = "8", shrinking = ShrinkingMode.OFF)
    void theIntegersFollowFromALinkingColumn(@ForAll long seed) {
        Problem problem = HardModels.linkedByOneColumn(seed);
        assertFoundBy("linking-columns", problem, Solver.solve(problem, rootWith("linking-columns")));
    }

    @Property(tries = 10, seed = "7", shrinking = ShrinkingMode.OFF)
    void aPointOfTheOptimalFaceIsOptimal(@ForAll long seed) {
        int vertices = 60;
        Problem problem = HardModels.plantedColouring(seed, vertices);
        Result result = Solver.solve(problem, rootWith("optimal-face").withWorkLimit(200_000_000));
        assertFoundBy("optimal-face", problem, result);
        assertEquals(vertices, result.objective(), 1e-9);
    }

    @Test
    void fractionalBoundsOfIntegersDoNotStopAStartHeuristic() {
        Problem whole = assignment(1, JOBS);
        double[] lower = whole.lowerBounds();
        double[] upper = whole.upperBounds();
        for (int j = 0; j < lower.length; j++) {
            lower[j] -= 0.3;
            upper[j] += 0.6;
        }
        Problem problem = whole.withBounds(lower, upper);
        for (String name : List.of("feasibility-jump", "clause-learning", "violation-repair", "feasibility-pump")) {
            assertFoundBy(name, problem, Solver.solve(problem, rootWith(name).withSolutionLimit(1)));
        }
    }

    @Test
    void eachImprovementHeuristicImprovesAPoorStartAloneAtTheRoot() {
        Problem problem = assignment(2, JOBS);
        double[] start = wasteful(JOBS, job -> job % MACHINES);
        for (String name : IMPROVERS) {
            Result result = Solver.solve(problem, rootWith(name).withStart(start));
            assertFoundBy(name, problem, result);
            assertTrue(result.objective() < problem.objectiveValue(start), name);
        }
    }

    @Test
    void crossoverJoinsTheGoodHalvesOfTwoSolutions() {
        Problem problem = assignment(2, JOBS);
        int[] cheapest = new int[JOBS];
        int[] dearest = new int[JOBS];
        for (int job = 0; job < 2; job++) {
            int offset = 2 + job;
            Comparator<Integer> byCost =
                    Comparator.comparingDouble(machine -> problem.cost(machine * (JOBS + 2) + offset));
            cheapest[job] = Collections.min(List.of(0, 1, 2, 3), byCost);
            dearest[job] = Collections.max(List.of(0, 1, 2, 3), byCost);
        }
        double[] first = wasteful(JOBS, job -> job == 0 ? cheapest[job] : dearest[job]);
        double[] second = wasteful(JOBS, job -> job == 0 ? dearest[job] : cheapest[job]);
        SolveOptions options = rootWith("crossover")
                .withPlugin(() -> new Parents(List.of(first, second)))
                .withOption("heuristics", "parents,crossover");
        Result result = Solver.solve(problem, options);
        assertFoundBy("crossover", problem, result);
        assertTrue(result.objective() <= problem.objectiveValue(wasteful(JOBS, job -> cheapest[job])));
    }

    private record Parents(List<double[]> points) implements PrimalHeuristic {
        @Override
        public String name() {
            return "parents";
        }

        @Override
        public Set<Timing> timings() {
            return Set.of(Timing.BEFORE_ROOT_LP);
        }

        @Override
        public void run(HeuristicContext context) {
            List<double[]> worstFirst = new ArrayList<>(points);
            worstFirst.sort(
                    Comparator.comparingDouble(point -> -context.problem().objectiveValue(point)));
            worstFirst.forEach(context::submit);
        }
    }

    @Property(tries = 3, seed = "1", shrinking = ShrinkingMode.OFF)
    void noHeuristicChangesTheOptimum(@ForAll long seed) {
        int jobs = 5;
        Problem problem = assignment(seed, jobs);
        double optimum = Double.POSITIVE_INFINITY;
        for (int code = 0; code < 1 << (2 * jobs); code++) {
            int plan = code;
            double[] point = wasteful(jobs, job -> (plan >> (2 * job)) & 3);
            for (int machine = 0; machine < MACHINES; machine++) {
                optimum = Math.min(optimum, trimmed(problem, point, machine * (jobs + 2), jobs));
            }
        }
        for (String name : Stream.concat(STARTERS.stream(), IMPROVERS.stream()).toList()) {
            Result result =
                    Solver.solve(problem, rootWith(name).withNodeLimit(100_000).withWorkLimit(Long.MAX_VALUE));
            assertEquals(Status.OPTIMAL, result.status(), name);
            assertEquals(optimum, result.objective(), 1e-6, name);
        }
    }

    /** Closes a machine if it has no job, buys only the shifts that it needs, and returns the objective. */
    private static double trimmed(Problem problem, double[] point, int open, int jobs) {
        point[open] = Arrays.stream(point, open + 2, open + 2 + jobs).max().orElseThrow();
        point[open + 1] = 0;
        int capacity = problem.columns().index(problem.columns().start(open + 1));
        point[open + 1] = Math.max(0, Math.ceil(problem.rows().dot(capacity, point) / 7));
        return problem.objectiveValue(point);
    }

    private static String pumpReport(Problem problem, String... switchedOff) {
        List<String> log = new ArrayList<>();
        SolveOptions options = rootWith("feasibility-pump").withSolutionLimit(1).withLog(log::add);
        for (String option : switchedOff) {
            options = options.withOption("feasibility-pump." + option, "0");
        }
        assertFoundBy("feasibility-pump", problem, Solver.solve(problem, options));
        return log.stream()
                .filter(line -> line.startsWith("feasibility-pump:"))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void eachStageOfThePumpCanFindTheSolution() {
        Problem problem = assignment(3, JOBS);
        ProblemBuilder continuousOvertime = problem.toBuilder();
        for (int machine = 0; machine < MACHINES; machine++) {
            continuousOvertime.setInteger(machine * (JOBS + 2) + 1, false);
        }
        assertTrue(pumpReport(continuousOvertime.build(), "objective", "propagation")
                .contains("stage 1"));
        assertTrue(pumpReport(problem, "binary-stage").contains("stage 2"));
        assertTrue(pumpReport(problem, "binary-stage", "general-iterations").contains("stage 3, 0 iterations"));
    }

    @Test
    void eachWayToImproveBeatsThePumpsFirstSolution() {
        Problem problem = assignment(4, JOBS);
        SolveOptions plain = rootWith("feasibility-pump").withOption("feasibility-pump.objective", "off");
        double first = Solver.solve(problem, plain).objective();
        Map.of("moving-bound", "0.3", "local-branching", "on", "rins", "on").forEach((option, value) -> {
            Result improved = Solver.solve(problem, plain.withOption("feasibility-pump." + option, value));
            assertTrue(improved.objective() < first, option);
        });
    }

    @Test
    void besideOtherHeuristicsThePumpImprovesAnIncumbentThatItDidNotFind() {
        Problem problem = assignment(4, JOBS);
        double[] start = wasteful(JOBS, job -> job % MACHINES);
        SolveOptions beside = rootWith("feasibility-pump,crossover").withStart(start);
        assertEquals(
                problem.objectiveValue(start), Solver.solve(problem, beside).objective());
        Map.of("moving-bound", "0.3", "local-branching", "on", "rins", "on")
                .forEach((option, value) -> assertFoundBy(
                        "feasibility-pump",
                        problem,
                        Solver.solve(problem, beside.withOption("feasibility-pump." + option, value))));
    }

    /** At most one column may be zero, so the cheapest literal is the negation of the dearest column. */
    @Test
    void theCliqueHeuristicUsesNegatedLiterals() {
        ProblemBuilder builder = Problem.builder();
        int row = builder.addRow(null, 3, Double.POSITIVE_INFINITY);
        for (double cost : new double[] {2, 7, 3, 5}) {
            builder.addEntry(row, builder.addColumn(null, 0, 1, cost, true), 1);
        }
        Result result = Solver.solve(builder.build(), rootWith("clique").withNodeLimit(0));
        assertArrayEquals(new double[] {1, 0, 1, 1}, result.values(), 0);
    }

    @Test
    void theSameSeedGivesTheSameRun() {
        Problem problem = assignment(5, JOBS);
        SolveOptions options = SolveOptions.defaults().withWorkLimit(30_000_000);
        Result first = Solver.solve(problem, options);
        Result second = Solver.solve(problem, options);
        assertEquals(first.work(), second.work());
        assertArrayEquals(first.values(), second.values());
    }

    @Test
    void theManualsOwnHeuristicWorksAsPrinted() throws IOException {
        Problem problem = assignment(6, JOBS);
        SolveOptions options = SolveOptions.defaults()
                .withPlugin(LargestFirst::new)
                .withOption("heuristics", "largest-first")
                .withNodeLimit(1);
        assertFoundBy("largest-first", problem, Solver.solve(problem, options));

        Path root = Path.of(System.getProperty("kerf.root"));
        String source = Files.readString(root.resolve("tests/src/test/java/dev/kerf/tests/LargestFirst.java"));
        assertTrue(
                Files.readString(root.resolve("docs/heuristics.md")).contains(source.substring(source.indexOf("/**"))));
    }
}
