package dev.kerf.problems;

import dev.kerf.model.Status;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;

/**
 * Measures the figures of docs/problems.md. Arguments: the folder of instances, a suite ({@code qap}, {@code lop},
 * {@code lopcc} or {@code tardiness}), a pattern that instances' names must match, methods with commas between, the limit
 * in seconds of thread CPU time, and {@code stop} to end each run at the known value. The suite {@code qap-bounds}
 * takes {@code name:split,...} for the pattern and families of cuts for the methods.
 */
public final class Benchmark {
    private record Instance(
            String name, int size, double known, BiFunction<String, PermutationOptions, PermutationResult> solver) {}

    private Benchmark() {}

    /** Prints a line for each run and a summary for each method. */
    public static void main(String[] args) throws IOException {
        if (args[1].equals("qap-bounds")) {
            printBounds(Path.of(args[0]), args[2], args[3], Double.parseDouble(args[4]));
            return;
        }
        List<Instance> instances = load(Path.of(args[0]), args[1], args[2]);
        boolean stop = args.length > 5 && args[5].equals("stop");
        for (String method : args[3].split(",", -1)) {
            measure(instances, method, Double.parseDouble(args[4]), args[1], stop);
        }
    }

    private static PermutationOptions limitedTo(double cpuSeconds) {
        return PermutationOptions.defaults()
                .withTimeSource(ManagementFactory.getThreadMXBean()::getCurrentThreadCpuTime)
                .withTimeLimit(Duration.ofMillis(Math.round(1000 * cpuSeconds)));
    }

    private static void printBounds(Path root, String instances, String families, double limit) throws IOException {
        Set<QuadraticAssignment.Cuts> cuts = EnumSet.noneOf(QuadraticAssignment.Cuts.class);
        for (String family : families.split(",", -1)) {
            cuts.add(QuadraticAssignment.Cuts.valueOf(family.toUpperCase(Locale.ROOT)));
        }
        for (String instance : instances.split(",", -1)) {
            String[] parts = instance.split(":", -1);
            QuadraticAssignment qap =
                    QuadraticAssignment.read(root.resolve("qaplib").resolve(parts[0] + ".dat"));
            var split = QuadraticAssignment.Split.valueOf(parts[1].toUpperCase(Locale.ROOT));
            long started = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
            Map<QuadraticAssignment.Cuts, Double> bounds = qap.discreteBounds(split, cuts, limitedTo(limit));
            double seconds = (ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - started) / 1e9;
            System.out.printf(Locale.ROOT, "%s %s %.1f s%n", instance, bounds, seconds);
        }
    }

    private static void measure(List<Instance> instances, String method, double limit, String suite, boolean stop) {
        int sign = suite.equals("lop") ? -1 : 1;
        double rounding = suite.equals("lopcc") ? 1000 : 1; // The known values have three decimals, or none.
        double[] gaps = new double[instances.size()];
        double[] seconds = new double[instances.size()];
        int proved = 0;
        for (int k = 0; k < instances.size(); k++) {
            Instance instance = instances.get(k);
            DoubleUnaryOperator gap = value -> 100
                    * sign
                    * (Math.rint(value * rounding) / rounding - instance.known)
                    / (instance.known == 0 ? 1 : instance.known);
            PermutationOptions options = limitedTo(limit).withIncumbentListener(incumbent -> {
                if (stop && gap.applyAsDouble(incumbent.objective()) <= 0) {
                    Thread.currentThread().interrupt();
                }
            });
            PermutationResult result =
                    instance.solver.apply(method.toUpperCase(Locale.ROOT).replace('-', '_'), options);
            Thread.interrupted();
            gaps[k] = gap.applyAsDouble(result.objective());
            seconds[k] = result.time().toNanos() / 1e9;
            proved += result.status() == Status.OPTIMAL ? 1 : 0;
            System.out.printf(
                    Locale.ROOT,
                    "%-18s n=%-3d %-11s %.3f bound %.3f gap %.4f%% %.3f s %d nodes %.2f Gwork%n",
                    instance.name,
                    instance.size,
                    result.status().label(),
                    result.objective(),
                    result.bound(),
                    gaps[k],
                    seconds[k],
                    result.nodes(),
                    result.work() / 1e9);
        }
        System.out.printf(
                Locale.ROOT,
                "== %s: %d runs, %d at the known value, %d proved, gap mean %.4f%% max %.4f%%, %.2f s in all, max %.2f s%n",
                method,
                gaps.length,
                Arrays.stream(gaps).filter(gap -> gap <= 0).count(),
                proved,
                Arrays.stream(gaps).average().orElse(0),
                Arrays.stream(gaps).max().orElse(0),
                Arrays.stream(seconds).sum(),
                Arrays.stream(seconds).max().orElse(0));
    }

    private static List<Instance> load(Path root, String suite, String pattern) throws IOException {
        List<Instance> instances = new ArrayList<>();
        List<String> folders =
                switch (suite) {
                    case "qap" -> List.of("qaplib");
                    case "lop" -> List.of("lolib");
                    case "lopcc" -> List.of("lopcc/tipo00", "lopcc/tipo01", "lopcc/tipo10", "lopcc/random");
                    case "tardiness" -> List.of();
                    default -> throw new IllegalArgumentException("there is no suite " + suite);
                };
        for (String folder : folders) {
            List<String> lines = Files.readAllLines(root.resolve(folder).resolve("known.csv"));
            for (String line : lines.subList(1, lines.size())) {
                String[] fields = line.split(",", -1);
                String name = (suite.equals("lopcc") ? folder.substring("lopcc/".length()) + "/" : "") + fields[0];
                if (name.matches(pattern)) {
                    instances.add(
                            read(suite, name, root.resolve(folder).resolve(fields[0]), Double.parseDouble(fields[2])));
                }
            }
        }
        if (suite.equals("tardiness")) {
            addTardiness(root.resolve("tardiness"), pattern, instances);
        }
        return instances;
    }

    private static Instance read(String suite, String name, Path file, double known) throws IOException {
        if (suite.equals("qap")) {
            QuadraticAssignment qap = QuadraticAssignment.read(Path.of(file + ".dat"));
            return new Instance(name, qap.size(), known, (m, o) -> qap.solve(QuadraticAssignment.Method.valueOf(m), o));
        }
        if (suite.equals("lop")) {
            LinearOrdering lop = LinearOrdering.read(file);
            return new Instance(name, lop.size(), known, (m, o) -> lop.solve(LinearOrdering.Method.valueOf(m), o));
        }
        CumulativeOrdering lopcc = CumulativeOrdering.read(file);
        return new Instance(name, lopcc.size(), known, (m, o) -> lopcc.solve(CumulativeOrdering.Method.valueOf(m), o));
    }

    private static void addTardiness(Path folder, String pattern, List<Instance> instances) throws IOException {
        for (int jobs : new int[] {40, 50, 100}) {
            List<Tardiness> problems = Tardiness.read(folder.resolve("wt" + jobs + ".txt"), jobs);
            List<String> known =
                    Files.readAllLines(folder.resolve(jobs == 100 ? "wtbest100b.txt" : "wtopt" + jobs + ".txt"));
            for (int k = 0; k < problems.size(); k++) {
                Tardiness problem = problems.get(k);
                String name = "wt" + jobs + "-" + (k + 1);
                if (name.matches(pattern)) {
                    double value = Double.parseDouble(known.get(k));
                    instances.add(
                            new Instance(name, jobs, value, (m, o) -> problem.solve(Tardiness.Method.valueOf(m), o)));
                }
            }
        }
    }
}
