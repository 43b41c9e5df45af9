package dev.kerf.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.kerf.api.Expression;
import dev.kerf.api.Model;
import dev.kerf.api.Result;
import dev.kerf.api.RunningSolve;
import dev.kerf.api.SolveOptions;
import dev.kerf.api.Solver;
import dev.kerf.api.Variable;
import dev.kerf.mip.plugin.Branching;
import dev.kerf.mip.plugin.BranchingContext;
import dev.kerf.mip.plugin.BranchingRule;
import dev.kerf.mip.plugin.HeuristicContext;
import dev.kerf.mip.plugin.PrimalHeuristic;
import dev.kerf.mip.plugin.PropagationContext;
import dev.kerf.mip.plugin.Propagator;
import dev.kerf.mip.plugin.SeparationContext;
import dev.kerf.mip.plugin.Separator;
import dev.kerf.model.Problem;
import dev.kerf.model.Status;
import dev.kerf.testkit.ModelKind;
import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The solver as a guest in someone else's JVM. */
class EmbeddingTest {
    private static final SolveOptions DEFAULTS = SolveOptions.defaults();

    private static String run(Problem problem) {
        Result result = Solver.solve(problem, DEFAULTS);
        return result + " " + result.nodes() + " " + result.lpIterations() + " " + result.work() + " "
                + (result.hasSolution() ? Arrays.toString(result.values()) : "");
    }

    @Test
    void solvesAtOnceEqualSolvesAlone() throws Exception {
        List<ModelKind> kinds =
                Stream.of(ModelKind.values()).filter(kind -> !kind.isSmall()).toList();
        List<Problem> distinct = IntStream.range(0, 16)
                .mapToObj(k -> kinds.get(k % kinds.size()).generate(k))
                .toList();
        List<String> alone = distinct.stream().map(EmbeddingTest::run).toList();
        CyclicBarrier together = new CyclicBarrier(32);
        List<Callable<String>> solves = new ArrayList<>();
        for (int k = 0; k < 32; k++) {
            Problem shared = distinct.get(k % 16);
            solves.add(() -> {
                together.await();
                return run(shared);
            });
        }
        ExecutorService threads = Executors.newFixedThreadPool(32);
        try {
            List<Future<String>> results = threads.invokeAll(solves);
            for (int k = 0; k < 32; k++) {
                assertEquals(alone.get(k % 16), results.get(k).get());
            }
        } finally {
            threads.shutdown();
        }
    }

    @Test
    void tenThousandSolvesLeaveNoThreadOrHeap() {
        IntStream.range(0, 500).forEach(seed -> run(ModelKind.MIXED.generate(seed)));
        Set<Thread> threads = Thread.getAllStackTraces().keySet();
        long heap = liveHeap();
        WeakReference<Problem> last = new WeakReference<>(null);
        for (int seed = 0; seed < 10_000; seed++) {
            last = solveAndForget(seed);
        }
        long growth = liveHeap() - heap;
        assertTrue(growth < 2_000_000, "the heap grew by " + growth + " bytes");
        assertNull(last.get());
        assertTrue(threads.containsAll(Thread.getAllStackTraces().keySet()));
    }

    private static WeakReference<Problem> solveAndForget(int seed) {
        Problem problem = ModelKind.MIXED.generate(seed);
        run(problem);
        return new WeakReference<>(problem);
    }

    private static long liveHeap() {
        ManagementFactory.getMemoryMXBean().gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }

    @Test
    void anExceptionInAPluginOrListenerReachesTheCaller() {
        RuntimeException failure = new ArithmeticException("mine");
        SolveOptions bare = DEFAULTS.withOption("presolve", "false");
        List<SolveOptions> failing = List.of(
                bare.withIncumbentListener((solution, progress) -> raise(failure)),
                bare.withLog(line -> raise(failure)),
                bare.withPlugin(() -> heuristic(context -> raise(failure))),
                bare.withPlugin(() -> new Separator() {
                    @Override
                    public String name() {
                        return "failing";
                    }

                    @Override
                    public void separate(SeparationContext context) {
                        throw failure;
                    }
                }),
                bare.withPlugin(() -> new Propagator() {
                    @Override
                    public String name() {
                        return "failing";
                    }

                    @Override
                    public void propagate(PropagationContext context) {
                        throw failure;
                    }
                }),
                bare.withOption("cuts", "false").withPlugin(() -> new BranchingRule() {
                    @Override
                    public String name() {
                        return "failing";
                    }

                    @Override
                    public Optional<Branching> branch(BranchingContext context) {
                        throw failure;
                    }
                }));
        for (SolveOptions options : failing) {
            Problem problem = ModelKind.KNAPSACKS.generate(1);
            RuntimeException caught = assertThrows(RuntimeException.class, () -> Solver.solve(problem, options));
            assertSame(failure, caught.getCause() == null ? caught : caught.getCause());
        }
    }

    private static void raise(RuntimeException failure) {
        throw failure;
    }

    @Test
    void aPluginsInfeasibleSolutionsAreRejected() {
        Problem problem = ModelKind.KNAPSACKS.generate(1);
        List<Boolean> accepted = new ArrayList<>();
        SolveOptions cheating = DEFAULTS.withGap(0)
                .withPlugin(() -> heuristic(context -> {
                    for (double value : new double[] {1, 1e30, Double.NaN}) {
                        double[] point = new double[context.problem().columnCount()];
                        Arrays.fill(point, value);
                        accepted.add(context.submit(point));
                    }
                }));
        double honest = Solver.solve(problem, DEFAULTS.withGap(0)).objective();
        assertEquals(honest, Solver.solve(problem, cheating).objective(), 1e-6);
        assertEquals(Set.of(false), Set.copyOf(accepted));
    }

    private static PrimalHeuristic heuristic(Consumer<HeuristicContext> body) {
        return new PrimalHeuristic() {
            @Override
            public String name() {
                return "mine";
            }

            @Override
            public Set<Timing> timings() {
                return Set.of(Timing.BEFORE_ROOT_LP);
            }

            @Override
            public void run(HeuristicContext context) {
                body.accept(context);
            }
        };
    }

    /** A market split problem with slacks: solutions are easy to find, and the optimum is out of reach. */
    private static Model endless() {
        Random random = new Random(1);
        Model model = new Model();
        Variable[] x = model.addBinaryArray("x", 60);
        Variable[] slack = model.addContinuousArray("slack", 7, 0, Double.POSITIVE_INFINITY);
        for (Variable miss : slack) {
            double[] weights = random.ints(x.length, 0, 100).asDoubleStream().toArray();
            model.addConstraint(Expression.dot(weights, x).plus(miss).equalTo(1500));
        }
        model.minimize(Expression.sum(slack));
        return model;
    }

    @Test
    void aCancelledSolveReturnsItsBestSolution() throws Exception {
        CountDownLatch found = new CountDownLatch(1);
        SolveOptions options = DEFAULTS.withIncumbentListener((solution, progress) -> found.countDown());
        RunningSolve solve = Solver.solveAsync(endless(), options, task -> new Thread(task).start());
        found.await();
        solve.cancel();
        Result result = solve.result().get();
        assertEquals(Status.INTERRUPTED, result.status());
        assertTrue(result.hasSolution());
    }

    @Test
    void cancellingTheFutureFreesTheThread() throws Exception {
        CountDownLatch found = new CountDownLatch(1);
        ExecutorService thread = Executors.newSingleThreadExecutor();
        SolveOptions options = DEFAULTS.withIncumbentListener((solution, progress) -> found.countDown());
        RunningSolve solve = Solver.solveAsync(endless(), options, thread);
        found.await();
        solve.result().cancel(true);
        assertEquals("free", thread.submit(() -> "free").get());
        thread.shutdown();
    }

    @Test
    void anInterruptEndsTheSolveAndIsKept() {
        Result result = Solver.solve(
                endless(),
                DEFAULTS.withIncumbentListener(
                        (solution, progress) -> Thread.currentThread().interrupt()));
        assertTrue(Thread.interrupted());
        assertEquals(Status.INTERRUPTED, result.status());
        assertTrue(result.hasSolution());
    }

    @Test
    void eachLimitHasItsStatus() {
        Model model = endless();
        assertEquals(
                Status.TIME_LIMIT,
                Solver.solve(model, DEFAULTS.withTimeLimit(Duration.ZERO)).status());
        assertEquals(
                Status.WORK_LIMIT,
                Solver.solve(model, DEFAULTS.withWorkLimit(1_000_000)).status());
        assertEquals(
                Status.NODE_LIMIT,
                Solver.solve(model, DEFAULTS.withNodeLimit(3)).status());
        assertEquals(
                Status.SOLUTION_LIMIT,
                Solver.solve(model, DEFAULTS.withSolutionLimit(1)).status());
    }
}
