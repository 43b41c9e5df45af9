package dev.kerf.mip.cuts;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assertions.fail;

import dev.kerf.lp.simplex.Simplex;
import dev.kerf.mip.plugin.Plugin;
import dev.kerf.mip.plugin.Separator;
import dev.kerf.model.Problem;
import dev.kerf.model.ProblemBuilder;
import dev.kerf.model.Row;
import dev.kerf.model.WorkClock;
import java.math.BigDecimal;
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

    /** A tree that joins three nodes is three shortest paths to one centre, and the dicuts describe such trees. */
    @Property(tries = 30, seed = "34", shrinking = ShrinkingMode.OFF)
    void cutsOnOpenersAloneFindTheCheapestSteinerTree(@ForAll Random random) {
        int nodes = 9;
        int sign = random.nextBoolean() ? 1 : -1;
        ProblemBuilder builder = Problem.builder();
        int[][] distance = new int[nodes][nodes];
        for (int a = 0; a < nodes; a++) {
            int demand = sign * (a == 0 ? -2 : a <= 2 ? 1 : 0);
            builder.addRow(null, demand, demand);
        }
        for (int a = 0; a < nodes; a++) {
            for (int b = 0; b < a; b++) {
                distance[a][b] = (a <= 2 ? 100 : 1) + random.nextInt(50);
                distance[b][a] = distance[a][b];
                addArc(builder, a, b, distance[a][b]);
                addArc(builder, b, a, distance[a][b]);
            }
        }
        Problem problem = builder.build();
        Rounds rounds = new Rounds(problem, new KnownStructures(problem, List.of()));
        rounds.run(family("cut-set"), 100);
        for (Row cut : rounds.cuts) {
            if (IntStream.range(0, cut.size()).allMatch(k -> problem.isInteger(cut.column(k)))) {
                builder.addRow(null, cut);
            }
        }
        int star = cheapestStar(distance);
        Simplex lp = new Simplex(builder.build(), WorkClock.unlimited(), 0);
        lp.solve();
        assertEquals(star, lp.objective(), 0.01 * star);
    }

    private static int cheapestStar(int[][] distance) {
        for (int via = 0; via < distance.length; via++) {
            for (int[] from : distance) {
                for (int to = 0; to < from.length; to++) {
                    from[to] = Math.min(from[to], from[via] + distance[via][to]);
                }
            }
        }
        return Arrays.stream(distance)
                .mapToInt(from -> from[0] + from[1] + from[2])
                .min()
                .orElseThrow();
    }

    private static void addArc(ProblemBuilder builder, int from, int to, int cost) {
        int flow = builder.addColumn(null, 0, INFINITY, 0, false);
        int open = builder.addColumn(null, 0, 1, cost, true);
        builder.addEntry(from, flow, -1);
        builder.addEntry(to, flow, 1);
        builder.addRow(null, Row.of(-INFINITY, new int[] {flow, open}, new double[] {1, -100}, 0));
    }

    /** At most one of any {@code k} neighbours on a cycle: the sum of all rows, over {@code k}, is the only cut. */
    @Test
    void modKClosesAWeb() {
        for (int k : new int[] {3, 5, 7}) {
            int vertices = 4 * k + 2;
            ProblemBuilder builder = Problem.builder();
            for (int vertex = 0; vertex < vertices; vertex++) {
                builder.addColumn(null, 0, 1, -1, true);
            }
            for (int first = 0; first < vertices; first++) {
                int row = builder.addRow(null, -INFINITY, 1);
                for (int member = 0; member < k; member++) {
                    builder.addEntry(row, (first + member) % vertices, 1);
                }
            }
            Problem problem = builder.build();
            Rounds rounds = new Rounds(problem, new KnownStructures(problem, List.of()));
            Separator separator = family("mod-k");
            for (int prime = 0; prime < 3; prime++) {
                rounds.run(separator, 20);
            }
            assertEquals(-4, rounds.simplex.objective(), 1e-9, "k = " + k);
        }
    }

    @Property(tries = 300, seed = "34", shrinking = ShrinkingMode.OFF)
    void modKFindsACutWheneverEnumerationFindsAMaximallyViolatedOne(@ForAll Random random) {
        int size = 4;
        ProblemBuilder builder = Problem.builder();
        for (int column = 0; column < size; column++) {
            builder.addColumn(null, -random.nextInt(3), 3 + random.nextInt(3), -1 - random.nextInt(9), true);
        }
        for (int row = 0; row < size; row++) {
            double[] coefficients = random.ints(size, -1, 5).asDoubleStream().toArray();
            builder.addRow(
                    null, Row.of(-INFINITY, IntStream.range(0, size).toArray(), coefficients, random.nextInt(12)));
        }
        Problem problem = builder.build();
        for (int calls = 1; calls <= 3; calls++) {
            Rounds rounds = new Rounds(problem, new KnownStructures(problem, List.of()));
            rounds.simplex.solve();
            boolean exists = hasMaximallyViolatedCut(problem, rounds.simplex.values(), 2 * calls + 1);
            Separator separator = family("mod-k");
            for (int call = 0; call < calls; call++) {
                rounds.run(separator, 1);
            }
            assertTrue(!exists || !rounds.cuts.isEmpty());
        }
    }

    /** Tries all multipliers of the tight rows. A column's bound can make any residue vanish, if it is tight. */
    private static boolean hasMaximallyViolatedCut(Problem problem, double[] point, int k) {
        for (int code = 0; code < Math.pow(k, problem.rowCount()); code++) {
            double[] sum = new double[point.length];
            double side = 0;
            for (int index = 0, rest = code; index < problem.rowCount(); index++, rest /= k) {
                Row row = problem.row(index);
                int multiplier = row.activity(point) > row.upper() - 1e-9 ? rest % k : 0;
                side += multiplier * row.upper();
                for (int term = 0; term < row.size(); term++) {
                    sum[row.column(term)] += multiplier * row.coefficient(term);
                }
            }
            boolean cancels = true;
            for (int j = 0; j < point.length; j++) {
                boolean atBound = Math.min(point[j] - problem.lower(j), problem.upper(j) - point[j]) < 1e-9;
                side -= atBound ? sum[j] * Math.rint(point[j]) : 0;
                cancels &= atBound || sum[j] % k == 0;
            }
            if (cancels && side % k != 0) {
                return true;
            }
        }
        return false;
    }

    /**
     * The mixing inequalities describe the hull of {@code s >= h_i y_i} on binaries, and that of {@code s + c y_i >= b_i}
     * on integers. An optimal {@code s} is whole, and each {@code y} follows from it.
     */
    @Property(tries = 200, seed = "35", shrinking = ShrinkingMode.OFF)
    void mixingSolvesAMixingSet(@ForAll Random random, @ForAll boolean binary, @ForAll boolean mirrored) {
        int capacity = 16;
        int members = 6;
        double sign = mirrored ? -1 : 1;
        int[] sides = random.ints(members, 1, 60).toArray();
        int[] costs = random.ints(members, 1, 6).toArray();
        double rate = binary ? 0.25 : Arrays.stream(costs).sum() / (capacity - 0.5 - random.nextInt(8));
        ProblemBuilder builder = Problem.builder();
        builder.addColumn(null, mirrored ? -INFINITY : 3, mirrored ? -3 : INFINITY, sign * rate, false);
        for (int i = 0; i < members; i++) {
            int[] columns = {0, builder.addColumn(null, binary ? 0 : -20, binary ? 1 : 20, costs[i], true)};
            builder.addRow(
                    null, Row.of(3 + sides[i], columns, new double[] {sign, binary ? sides[i] : capacity}, INFINITY));
        }
        double best = INFINITY;
        for (int s = 0; s < 80; s++) {
            double cost = rate * (3 + s);
            for (int i = 0; i < members; i++) {
                cost += costs[i] * (binary ? s < sides[i] ? 1 : 0 : -Math.floorDiv(s - sides[i], capacity));
            }
            best = Math.min(best, cost);
        }
        assertEquals(best, boundAfter("mixing", builder, List.of()), 1e-6);
    }

    /** The slopes differ and use all their digits, and the least {@code s} of each assignment is taken exactly. */
    @Property(tries = 1500, seed = "36", shrinking = ShrinkingMode.OFF)
    void mixingHoldsExactlyOnUnequalSlopes(@ForAll Random random) {
        int members = 3;
        double floor = random.nextBoolean() ? 0 : random.nextDouble(-1, 1);
        double[] slopes = random.doubles(members, 1, 9).toArray();
        double[] sides = random.doubles(members, 1, 9).toArray();
        int[] ranges = random.ints(members, 1, 4).toArray();
        ProblemBuilder builder = Problem.builder();
        builder.addColumn(null, floor, INFINITY, 1, false);
        for (int i = 0; i < members; i++) {
            int[] columns = {0, builder.addColumn(null, 0, ranges[i], random.nextDouble(3), true)};
            builder.addRow(null, Row.of(sides[i], columns, new double[] {1, slopes[i]}, INFINITY));
        }
        Problem problem = builder.build();
        Rounds rounds = new Rounds(problem, new KnownStructures(problem, List.of()));
        rounds.run(family("mixing"), 5);
        for (int code = 0; code < 1 << (2 * members); code++) {
            BigDecimal[] point = new BigDecimal[1 + members];
            point[0] = new BigDecimal(floor);
            for (int i = 0; i < members; i++) {
                point[1 + i] = BigDecimal.valueOf(Math.min(ranges[i], (code >> (2 * i)) & 3));
                point[0] = point[0].max(
                        new BigDecimal(sides[i]).subtract(new BigDecimal(slopes[i]).multiply(point[1 + i])));
            }
            for (Row cut : rounds.cuts) {
                assertTrue(new IllScaledModel.Vertex(point, BigDecimal.ONE).satisfies(cut), cut::toString);
            }
        }
    }

    @Property(tries = 40, seed = "37", shrinking = ShrinkingMode.OFF)
    void anAnnouncedRoundFindsTheSameCutsWithinItsSizeLimit(@ForAll Random random) {
        SmallModel model = new SmallModel(random.nextLong());
        KnownStructures structures = structuresOf(model, true);
        for (Supplier<? extends Plugin> maker : Separators.all()) {
            List<List<Row>> cuts = new ArrayList<>();
            for (int maxCutSize : new int[] {0, Integer.MAX_VALUE, 3}) {
                Rounds rounds = new Rounds(model.problem, structures);
                rounds.maxCutSize = maxCutSize;
                rounds.run((Separator) maker.get(), 3);
                cuts.add(rounds.cuts);
            }
            assertEquals(cuts.get(0).toString(), cuts.get(1).toString());
            assertTrue(cuts.get(2).stream().allMatch(cut -> cut.size() <= 3));
        }
    }

    /**
     * Rows {@code u + v + c (y_i - m_i z_i) >= b_i} are a mixing set in {@code s = u + v}. The bound must reach the optimum
     * if each {@code z} costs just what its {@code y} does, and no cut may remove an assignment's cheapest point.
     */
    @Property(tries = 150, seed = "38", shrinking = ShrinkingMode.OFF)
    void mixingSolvesRowsThatShareTheirContinuousPart(@ForAll Random random, @ForAll boolean unequal) {
        int capacity = 16;
        int members = 3;
        int[] sides = random.ints(members, 1, 30).toArray();
        int[] costs = random.ints(members, 1, 6).toArray();
        int[] lots = random.ints(members, 2 * capacity, unequal ? 60 : 2 * capacity + 1)
                .toArray();
        int[] weights = random.ints(members, 1, unequal ? 4 : 2).toArray();
        double rate = Arrays.stream(costs).sum() / (capacity - 0.5 - random.nextInt(8));
        ProblemBuilder builder = Problem.builder();
        builder.addColumn(null, 0, INFINITY, rate, false);
        builder.addColumn(null, 0, INFINITY, 1.5 * rate, false);
        for (int i = 0; i < members; i++) {
            int y = builder.addColumn(null, -20, 20, costs[i], true);
            int z = builder.addColumn(null, 0, 1, -2 * costs[i], true);
            double sign = random.nextBoolean() ? 1 : -1;
            double[] terms = {sign, sign * weights[i], sign * capacity, -sign * lots[i]};
            Row row = Row.of(sides[i], new int[] {0, 1, y, z}, terms, INFINITY);
            builder.addRow(null, sign > 0 ? row : row.withSides(-INFINITY, -sides[i]));
        }
        Problem problem = builder.build();
        Rounds rounds = new Rounds(problem, new KnownStructures(problem, List.of()));
        rounds.run(family("mixing"), 50);
        double best = INFINITY;
        for (int code = 0; code < (2 * 90) << members; code++) {
            double[] point = new double[problem.columnCount()];
            point[code & 1] = code >> (members + 1);
            double cost = rate * (point[0] + 1.5 * point[1]);
            for (int i = 0; i < members; i++) {
                point[3 + 2 * i] = (code >> (i + 1)) & 1;
                double missing = sides[i] + lots[i] * point[3 + 2 * i] - point[0] - weights[i] * point[1];
                point[2 + 2 * i] = Math.ceil(missing / capacity);
                cost += costs[i] * (point[2 + 2 * i] - 2 * point[3 + 2 * i]);
            }
            best = Math.min(best, cost);
            for (Row cut : rounds.cuts) {
                assertTrue(cut.violation(point) < 1e-7, cut::toString);
            }
        }
        assertTrue(unequal || rounds.simplex.objective() > best - 1e-3, rounds.simplex.objective() + " below " + best);
    }
}
