package dev.kerf.structures.permutation;

import dev.kerf.model.Problem;
import dev.kerf.model.WorkClock;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Small problems, each as a flat model and as a formula that gives the objective of a permutation directly. */
enum Family {
    QUADRATIC,
    QUADRATIC_WITH_SIDE_ROW,
    BOTTLENECK,
    WEIGHTED_TARDINESS,
    TARDINESS_WITH_A_CUT,
    TARDINESS_WITH_INDICATORS,
    TARDINESS_BY_POSITION,
    TWO_MACHINES,
    FULL_ORDER,
    HALVED_ORDER,
    ORDER_WITH_TARDINESS;

    private static final double INFINITY = FlatModel.INFINITY;

    /** The formula gives infinity for a permutation that is not allowed. */
    record Instance(Problem problem, ToDoubleFunction<int[]> formula) {}

    PermutationDetection detect(Problem problem, WorkClock clock) {
        return compareTo(FULL_ORDER) >= 0
                ? PermutationDetection.ofOrderings(problem, clock)
                : PermutationDetection.ofAssignments(problem, clock);
    }

    Instance make(int n, Random random) {
        FlatModel model = new FlatModel();
        double[][] a = matrix(n, random);
        double[][] b = matrix(n, random);
        double[] time = random.ints(n, 1, 20).asDoubleStream().toArray();
        double[] due = random.ints(n, 0, 7 * n).asDoubleStream().toArray();
        double[] weight = random.ints(n, 1, 9).asDoubleStream().toArray();
        ToDoubleFunction<int[]> formula =
                switch (this) {
                    case QUADRATIC, QUADRATIC_WITH_SIDE_ROW, BOTTLENECK -> kaufmanBroeckx(model, a, b);
                    case WEIGHTED_TARDINESS, TARDINESS_WITH_INDICATORS, TARDINESS_WITH_A_CUT, TWO_MACHINES ->
                        bigMSchedule(model, time, due, weight);
                    case TARDINESS_BY_POSITION -> positionalSchedule(model, time, due);
                    case FULL_ORDER, HALVED_ORDER -> linearOrder(model, a);
                    case ORDER_WITH_TARDINESS -> orderedSchedule(model, time, due, weight);
                };
        return new Instance(model.disguised(random), formula);
    }

    private static double[][] matrix(int n, Random random) {
        double[][] matrix = new double[n][];
        Arrays.setAll(
                matrix,
                i -> random.ints(n, -3, 9).mapToDouble(v -> Math.max(0, v)).toArray());
        return matrix;
    }

    /** The big-M is the least that the rearrangement inequality allows, so bounds on columns do not prove it. */
    private ToDoubleFunction<int[]> kaufmanBroeckx(FlatModel model, double[][] a, double[][] b) {
        int n = a.length;
        int[][] x = model.assignment(n, n);
        int worst = model.nonnegative(this == BOTTLENECK ? 1 : 0);
        for (int i = 0; i < n; i++) {
            for (int u = 0; u < n; u++) {
                double[] flows = Arrays.stream(a[i]).sorted().toArray();
                double[] distances = Arrays.stream(b[u]).sorted().toArray();
                double big = IntStream.range(0, n)
                        .mapToDouble(k -> flows[k] * distances[k])
                        .sum();
                int w = model.nonnegative(this == BOTTLENECK ? 0 : 1);
                Map<Integer, Double> terms = model.row(-big, Map.of(w, 1.0, x[i][u], -big), INFINITY);
                for (int cell = 0; cell < n * n; cell++) {
                    terms.merge(x[cell / n][cell % n], -a[i][cell / n] * b[u][cell % n], Double::sum);
                }
                model.row(0, Map.of(w, 1.0, x[i][u], -a[i][i] * b[u][u]), INFINITY);
                model.row(0, Map.of(worst, 1.0, w, -1.0), INFINITY);
            }
        }
        if (this == QUADRATIC_WITH_SIDE_ROW) {
            model.row(-INFINITY, Map.of(x[0][0], 1.0, x[1][1], 1.0, x[2][0], 1.0), 1);
        }
        return p -> {
            if (this == QUADRATIC_WITH_SIDE_ROW && p[1] == 1 && (p[0] == 0 || p[2] == 0)) {
                return INFINITY;
            }
            DoubleSummaryStatistics costs = IntStream.range(0, n)
                    .mapToDouble(i -> IntStream.range(0, n)
                            .mapToDouble(j -> a[i][j] * b[p[i]][p[j]])
                            .sum())
                    .summaryStatistics();
            return this == BOTTLENECK ? costs.getMax() : costs.getSum();
        };
    }

    /** With two machines, a job takes its weight as its time on the second. */
    private ToDoubleFunction<int[]> bigMSchedule(FlatModel model, double[] time, double[] due, double[] weight) {
        int n = time.length;
        int[][] x = model.assignment(n, n);
        int[] ends = chain(model, x, time, new int[0]);
        int[] slotEnd = this == TWO_MACHINES ? chain(model, x, weight, ends) : ends;
        double big = Arrays.stream(time).sum() + (this == TWO_MACHINES ? 30 * n : 0);
        Map<Integer, Double> sameSums =
                this == TARDINESS_WITH_A_CUT ? model.row(0, Map.of(), INFINITY) : new TreeMap<>();
        for (int j = 0; j < n; j++) {
            int end = model.nonnegative(0);
            sameSums.putAll(Map.of(end, 1.0, slotEnd[j], -1.0));
            for (int k = 0; k < n; k++) {
                if (this == TARDINESS_WITH_INDICATORS) {
                    model.indicator(x[k][j], 5, Map.of(end, 1.0, slotEnd[k], -1.0, x[k][j], 5.0), INFINITY);
                } else {
                    model.row(-big, Map.of(end, 1.0, slotEnd[k], -1.0, x[k][j], -big), INFINITY);
                }
            }
            model.row(-due[j], Map.of(model.nonnegative(weight[j]), 1.0, end, -1.0), INFINITY);
        }
        return p -> tardiness(p, time, due, weight);
    }

    private static int[] chain(FlatModel model, int[][] x, double[] time, int[] released) {
        int[] end = new int[x.length];
        for (int k = 0; k < x.length; k++) {
            end[k] = model.nonnegative(0);
            Map<Integer, Double> duration = new TreeMap<>(Map.of(end[k], 1.0));
            for (int j = 0; j < x.length; j++) {
                duration.put(x[k][j], -time[j]);
            }
            model.row(0, duration, INFINITY).putAll(k > 0 ? Map.of(end[k - 1], -1.0) : Map.of());
            if (released.length > 0) {
                model.row(0, duration, INFINITY).put(released[k], -1.0);
            }
        }
        return end;
    }

    private ToDoubleFunction<int[]> positionalSchedule(FlatModel model, double[] time, double[] due) {
        int n = time.length;
        int[][] x = model.assignment(n, n);
        for (int k = 0; k < n; k++) {
            Map<Integer, Double> terms = model.row(0, Map.of(model.nonnegative(1), 1.0), INFINITY);
            for (int u = 0; u <= k; u++) {
                for (int j = 0; j < n; j++) {
                    terms.put(x[u][j], (u == k ? due[j] : 0) - time[j]);
                }
            }
        }
        double[] ones = new double[n];
        Arrays.fill(ones, 1);
        return p -> tardiness(p, time, due, ones);
    }

    private ToDoubleFunction<int[]> linearOrder(FlatModel model, double[][] cost) {
        model.order(cost, this == FULL_ORDER);
        return p -> {
            double sum = 0;
            for (int k = 0; k < p.length; k++) {
                for (int later = k + 1; later < p.length; later++) {
                    sum += cost[p[k]][p[later]];
                }
            }
            return sum;
        };
    }

    /** Job 0 must come before job 1. */
    private ToDoubleFunction<int[]> orderedSchedule(FlatModel model, double[] time, double[] due, double[] weight) {
        int n = time.length;
        int[][] x = model.order(new double[n][n], true);
        for (int j = 0; j < n; j++) {
            Map<Integer, Double> terms =
                    model.row(time[j] - due[j], Map.of(model.column(0, INFINITY, weight[j], true), 1.0), INFINITY);
            for (int i = 0; i < n; i++) {
                terms.putAll(i == j ? Map.of() : Map.of(x[i][j], -time[i]));
            }
        }
        model.row(1, Map.of(x[0][1], 1.0), INFINITY);
        return p -> Arrays.stream(p).filter(job -> job < 2).findFirst().orElseThrow() == 0
                ? tardiness(p, time, due, weight)
                : INFINITY;
    }

    private double tardiness(int[] sequence, double[] time, double[] due, double[] weight) {
        double first = 0;
        double second = 0;
        double sum = 0;
        for (int job : sequence) {
            first += time[job];
            second = Math.max(first, second) + weight[job];
            sum += weight[job] * Math.max(0, (this == TWO_MACHINES ? second : first) - due[job]);
        }
        return sum;
    }

    static List<int[]> permutations(int n) {
        if (n == 0) {
            return List.of(new int[0]);
        }
        List<int[]> all = new ArrayList<>();
        for (int[] shorter : permutations(n - 1)) {
            for (int k = 0; k < n; k++) {
                int[] longer = Arrays.copyOf(shorter, n);
                longer[n - 1] = longer[k];
                longer[k] = n - 1;
                all.add(longer);
            }
        }
        return all;
    }
}
