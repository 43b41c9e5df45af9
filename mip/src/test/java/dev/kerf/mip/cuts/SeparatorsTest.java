package dev.kerf.mip.cuts;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.fail;

import dev.kerf.mip.plugin.Plugin;
import dev.kerf.mip.plugin.Separator;
import dev.kerf.model.Problem;
import dev.kerf.model.ProblemBuilder;
import dev.kerf.model.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

class SeparatorsTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private static Separator family(String name) {
        return Separators.all().stream()
                .map(maker -> (Separator) maker.get())
                .filter(separator -> separator.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    /** Runs a family alone, in half of the models below a branch, and returns its cuts. */
    private static List<Row> cutsOf(Separator separator, SmallModel model, KnownStructures structures, long seed) {
        Random random = new Random(seed);
        Rounds rounds = new Rounds(model.problem, structures);
        for (int column = 0; column < model.problem.columnCount(); column++) {
            rounds.simplex.setBounds(column, model.windowLower(column), model.windowUpper(column));
        }
        if (random.nextBoolean()) {
            int fixed = random.nextInt(2);
            rounds.simplex.setBounds(3 + random.nextInt(4), fixed, fixed);
            rounds.addLocalRow(Row.of(-INFINITY, new int[] {3, 4, 5}, new double[] {1, -1, 1}, random.nextInt(2)));
        }
        for (int objective = 0; objective < 3; objective++) {
            rounds.run(separator, 3);
            for (int column = 0; column < model.problem.columnCount(); column++) {
                rounds.simplex.setCost(column, random.nextGaussian());
            }
        }
        return rounds.cuts;
    }

    private static KnownStructures structuresOf(SmallModel model, boolean probed) {
        return new KnownStructures(model.problem, probed ? model.points : List.of());
    }

    @Property(tries = 400, seed = "31", shrinking = ShrinkingMode.OFF)
    void noCutRemovesAFeasiblePoint(@ForAll Random random) {
        long seed = random.nextLong();
        SmallModel model = new SmallModel(seed);
        KnownStructures structures = structuresOf(model, random.nextBoolean());
        for (Supplier<? extends Plugin> maker : Separators.all()) {
            Separator separator = (Separator) maker.get();
            for (Row cut : cutsOf(separator, model, structures, seed)) {
                for (double[] point : model.points) {
                    if (cut.violation(point) > 1e-7) {
                        fail(separator.name() + ", model " + seed + ": " + cut + " removes " + Arrays.toString(point));
                    }
                }
            }
        }
    }

    @Test
    void everyFamilyFindsCutsInTheRandomModels() {
        for (Supplier<? extends Plugin> maker : Separators.all()) {
            int models = 0;
            for (int seed = 0; seed < 200 && models < 10; seed++) {
                SmallModel model = new SmallModel(seed * 0x9E3779B97F4A7C15L);
                models += cutsOf((Separator) maker.get(), model, structuresOf(model, seed % 2 == 0), seed)
                                .isEmpty()
                        ? 0
                        : 1;
            }
            assertEquals(10, models, maker.get().name());
        }
    }

    private static double boundAfter(String family, ProblemBuilder builder, List<double[]> points) {
        Problem problem = builder.build();
        Rounds rounds = new Rounds(problem, new KnownStructures(problem, points));
        rounds.run(family(family), 100);
        return rounds.simplex.objective();
    }

    private static ProblemBuilder stableSet(int vertices, boolean complete) {
        ProblemBuilder builder = Problem.builder();
        for (int vertex = 0; vertex < vertices; vertex++) {
            builder.addColumn(null, 0, 1, -1, true);
            for (int other = 0; other < vertex; other++) {
                if (complete || vertex - other == 1 || vertex - other == vertices - 1) {
                    builder.addRow(null, Row.of(-INFINITY, new int[] {vertex, other}, new double[] {1, 1}, 1));
                }
            }
        }
        return builder;
    }

    @Test
    void zeroHalfClosesAnOddHole() {
        assertEquals(-5, boundAfter("zero-half", stableSet(11, false), List.of()), 1e-9);
    }

    @Test
    void cliqueClosesACompleteGraph() {
        List<double[]> points = new ArrayList<>(List.of(new double[6]));
        for (int vertex = 0; vertex < 6; vertex++) {
            points.add(new double[6]);
            points.get(vertex + 1)[vertex] = 1;
        }
        assertEquals(-1, boundAfter("clique", stableSet(6, true), points), 1e-9);
    }

    /** The (l, S) inequalities describe the convex hull, so the bound must reach Wagner and Whitin's optimum. */
    @Property(tries = 20, seed = "32", shrinking = ShrinkingMode.OFF)
    void flowPathSolvesUncapacitatedLotSizing(@ForAll Random random) {
        int periods = 10;
        int[] demand = random.ints(periods, 5, 30).toArray();
        int[] setup = random.ints(periods, 30, 120).toArray();
        ProblemBuilder builder = Problem.builder();
        double[] best = new double[periods + 1];
        for (int t = 0; t < periods; t++) {
            int made = builder.addColumn(null, 0, INFINITY, 0, false);
            int open = builder.addColumn(null, 0, 1, setup[t], true);
            int stock = builder.addColumn(null, 0, INFINITY, 1, false);
            builder.addRow(null, Row.of(-INFINITY, new int[] {made, open}, new double[] {1, -1000}, 0));
            int balance =
                    builder.addRow(null, Row.of(demand[t], new int[] {made, stock}, new double[] {1, -1}, demand[t]));
            if (t > 0) {
                builder.addEntry(balance, made - 1, 1);
            }
            best[t + 1] = INFINITY;
            double holding = 0;
            double later = 0;
            for (int start = t; start >= 0; start--) {
                holding += later;
                later += demand[start];
                best[t + 1] = Math.min(best[t + 1], best[start] + setup[start] + holding);
            }
        }
        assertEquals(best[periods], boundAfter("flow-path", builder, List.of()), 1e-3 * best[periods]);
    }

    /** With demand at every node, the cheapest network is an arborescence, which the dicuts describe (Edmonds). */
    @Property(tries = 20, seed = "33", shrinking = ShrinkingMode.OFF)
    void cutSetFindsTheCheapestSpanningTree(@ForAll Random random) {
        int nodes = 8;
        ProblemBuilder builder = Problem.builder();
        for (int node = 0; node < nodes; node++) {
            builder.addRow(null, node == 0 ? 1 - nodes : 1, node == 0 ? 1 - nodes : 1);
        }
        List<int[]> edges = new ArrayList<>();
        for (int a = 0; a < nodes; a++) {
            for (int b = 0; b < a; b++) {
                int cost = 1 + random.nextInt(50);
                edges.add(new int[] {a, b, cost});
                addArc(builder, a, b, cost);
                addArc(builder, b, a, cost);
            }
        }
        edges.sort(Comparator.comparingInt(edge -> edge[2]));
        int[] component = IntStream.range(0, nodes).toArray();
        int kruskal = 0;
        for (int[] edge : edges) {
            int kept = component[edge[0]];
            int merged = component[edge[1]];
            kruskal += kept == merged ? 0 : edge[2];
            Arrays.setAll(component, node -> component[node] == merged ? kept : component[node]);
        }
        assertEquals(kruskal, boundAfter("cut-set", builder, List.of()), 0.01 * kruskal);
    }

    private static void addArc(ProblemBuilder builder, int from, int to, int cost) {
        int flow = builder.addColumn(null, 0, INFINITY, 0, false);
        int open = builder.addColumn(null, 0, 1, cost, true);
        builder.addEntry(from, flow, -1);
        builder.addEntry(to, flow, 1);
        builder.addRow(null, Row.of(-INFINITY, new int[] {flow, open}, new double[] {1, -100}, 0));
    }
}
