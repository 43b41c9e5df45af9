package dev.kerf.tests;

import dev.kerf.io.ModelFiles;
import dev.kerf.model.Problem;
import dev.kerf.model.ProblemBuilder;
import dev.kerf.model.Row;
import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;

/** Seeded models on which branching on columns is hopeless, each with its truth found by other means. */
public final class HardModels {
    private HardModels() {}

    /** A feasibility model and whether it has a solution. */
    public record Case(Problem problem, boolean feasible) {}

    /** Writes models of each kind to a folder, with a known.csv; the least slack is known only when it is zero. */
    public static void main(String[] args) throws IOException {
        Path folder = Files.createDirectories(Path.of(args[0]));
        List<String> known = new ArrayList<>(List.of("name,status,value"));
        Map<String, Case> cases = new LinkedHashMap<>();
        for (int columns = 5; columns <= 10; columns++) {
            cases.put("knapsack-" + columns + "-no", knapsack(columns, columns, false));
            cases.put("knapsack-" + columns + "-yes", knapsack(columns, columns, true));
        }
        for (int seed = 1; seed <= 3; seed++) {
            cases.put("split-4x30-" + seed, marketSplit(seed, 4, 30, false));
            cases.put("split-5x40-" + seed, marketSplit(seed, 5, 40, false));
            cases.put("slack-4x30-" + seed, marketSplit(seed, 4, 30, true));
        }
        for (Map.Entry<String, Case> entry : cases.entrySet()) {
            String name = entry.getKey();
            ModelFiles.write(entry.getValue().problem, folder.resolve(name + ".mps"));
            known.add(name
                    + (entry.getValue().feasible
                            ? ",optimal,0"
                            : name.startsWith("slack") ? ",unknown," : ",infeasible,"));
        }
        Files.write(folder.resolve("known.csv"), known);
    }

    /**
     * Aardal and Lenstra's equality knapsack, with coefficients {@code pM + r} near 1e4 to 1e5. The side is the largest
     * number that they cannot make, or the next one.
     */
    public static Case knapsack(long seed, int columns, boolean feasible) {
        SplittableRandom random = new SplittableRandom(seed);
        long multiple = random.nextLong(10_000, 12_000);
        long[] weights = new long[columns];
        long frobenius;
        do {
            Arrays.setAll(weights, j -> random.nextLong(1, 10) * multiple + random.nextLong(-10, 11));
            frobenius = frobeniusNumber(weights);
        } while (frobenius < 0);
        ProblemBuilder builder = Problem.builder();
        double side = (double) (frobenius + (feasible ? 1 : 0));
        int row = builder.addRow(null, side, side);
        for (long weight : weights) {
            builder.addEntry(row, builder.addColumn(null, 0, Double.POSITIVE_INFINITY, 0, true), (double) weight);
        }
        return new Case(builder.build(), feasible);
    }

    /** Finds the least sum in each residue class of the first weight by shortest paths; negative if one has none. */
    private static long frobeniusNumber(long[] weights) {
        int modulus = (int) weights[0];
        BitSet reached = new BitSet();
        LongHeapPriorityQueue sums = new LongHeapPriorityQueue(new long[] {0});
        long last = 0;
        while (!sums.isEmpty()) {
            long sum = sums.dequeueLong();
            if (!reached.get((int) (sum % modulus))) {
                reached.set((int) (sum % modulus));
                last = sum;
                Arrays.stream(weights).forEach(weight -> sums.enqueue(sum + weight));
            }
        }
        return reached.cardinality() == modulus ? last - modulus : -1;
    }

    /** Cornuejols and Dawande's market split, of at most five rows; with slack, the least total deviation is sought. */
    public static Case marketSplit(long seed, int rows, int columns, boolean slack) {
        SplittableRandom random = new SplittableRandom(seed);
        ProblemBuilder builder = Problem.builder();
        long[] packed = new long[columns];
        long target = 0;
        for (int j = 0; j < columns; j++) {
            builder.addColumn(null, 0, 1, 0, true);
        }
        for (int i = 0; i < rows; i++) {
            int[] demands = random.ints(columns, 0, 100).toArray();
            int half = Arrays.stream(demands).sum() / 2;
            builder.addRow(null, half, half);
            target = target * 4099 + half;
            for (int j = 0; j < columns; j++) {
                builder.addEntry(i, j, demands[j]);
                packed[j] = packed[j] * 4099 + demands[j];
            }
            for (int sign = -1; slack && sign <= 1; sign += 2) {
                builder.addEntry(i, builder.addColumn(null, 0, Double.POSITIVE_INFINITY, 1, false), sign);
            }
        }
        LongOpenHashSet left = new LongOpenHashSet(subsetSums(packed, 0, columns / 2));
        long whole = target;
        return new Case(
                builder.build(),
                Arrays.stream(subsetSums(packed, columns / 2, columns)).anyMatch(sum -> left.contains(whole - sum)));
    }

    private static long[] subsetSums(long[] items, int from, int to) {
        long[] sums = new long[1 << (to - from)];
        for (int set = 1; set < sums.length; set++) {
            sums[set] = sums[set & (set - 1)] + items[from + Integer.numberOfTrailingZeros(set)];
        }
        return sums;
    }

    /** Each binary says on which side of a point the one continuous column lies, which must keep clear of them all. */
    static Problem linkedByOneColumn(long seed) {
        Random random = new Random(seed);
        ProblemBuilder builder = Problem.builder();
        int place = builder.addColumn(null, 0, 1, 0, false);
        for (int k = 0; k < 150; k++) {
            double point = random.nextDouble(0.01, 0.99);
            int beyond = builder.addColumn(null, 0, 1, random.nextInt(-5, 6), true);
            builder.addRow(null, Row.of(point - 2, new int[] {place, beyond}, new double[] {1, -2}, point - 1e-4));
        }
        return builder.build();
    }

    /** Colours a graph that has a planted colouring in the six cheap colours of eight, so the optimum is 1 a vertex. */
    static Problem plantedColouring(long seed, int vertices) {
        Random random = new Random(seed);
        ProblemBuilder builder = Problem.builder();
        for (int v = 0; v < vertices; v++) {
            int row = builder.addRow(null, 1, Double.POSITIVE_INFINITY);
            for (int colour = 0; colour < 8; colour++) {
                builder.addEntry(row, builder.addColumn(null, 0, 1, colour < 6 ? 1 : 2, true), 1);
            }
        }
        for (int edge = 0; edge < 400; edge++) {
            int v = random.nextInt(vertices);
            int w = random.nextInt(vertices);
            for (int colour = 0; colour < 8 && v % 6 != w % 6; colour++) {
                builder.addRow(
                        null,
                        Row.of(
                                Double.NEGATIVE_INFINITY,
                                new int[] {8 * v + colour, 8 * w + colour},
                                new double[] {1, 1},
                                1));
            }
        }
        return builder.build();
    }
}
