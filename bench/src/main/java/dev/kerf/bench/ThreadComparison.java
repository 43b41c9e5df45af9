package dev.kerf.bench;

import dev.kerf.io.ModelFiles;
import dev.kerf.mip.Threads;
import dev.kerf.model.Problem;
import dev.kerf.model.WorkClock;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;

/**
 * Measures what a second thread gains from a cold JVM. Two separate processes at once show what the machine can give,
 * since a lone solve has a whole core for its compilers.
 */
final class ThreadComparison {
    private static final double TIME_LIMIT = 120;

    private ThreadComparison() {}

    /** Geometric mean times over some runs. Their logarithms are summed, so that a set of models is a mean too. */
    private static final class Times {
        double oneThread;
        double twoThreads;
        double twoProcesses;
        int runs;

        void add(double alone, double threaded, double paired) {
            oneThread += Math.log(alone);
            twoThreads += Math.log(threaded);
            twoProcesses += Math.log(paired);
            runs++;
        }

        void print(String name) {
            double one = Math.exp(oneThread / runs);
            double two = Math.exp(twoThreads / runs);
            double throughput = 2 * one / Math.exp(twoProcesses / runs);
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %.1f s | %.1f s | %.2f | %.2f | %.0f%% |%n",
                    name,
                    one,
                    two,
                    one / two,
                    throughput,
                    100 * one / two / throughput);
        }
    }

    /** Takes the number of seeds, and then model files. */
    static void run(String[] words) throws IOException, InterruptedException {
        if (words.length < 2 || Integer.parseInt(words[0]) < 1) {
            throw new IllegalArgumentException("threads takes a number of seeds and at least one model");
        }
        System.out.println(
                "| Model | One thread | Two threads | Speed-up | Throughput of two processes | Share of it |");
        System.out.println("|---|---|---|---|---|---|");
        Times all = new Times();
        for (int k = 1; k < words.length; k++) {
            Path file = Path.of(words[k]);
            Problem problem = ModelFiles.read(file);
            Times own = new Times();
            for (int seed = 0; seed < Integer.parseInt(words[0]); seed++) {
                double alone = seconds(file, problem, seed, 1);
                double threaded = seconds(file, problem, seed, 2);
                double paired = secondsInAPair(file, problem, seed);
                own.add(alone, threaded, paired);
                all.add(alone, threaded, paired);
            }
            own.print(Bench.nameOf(file));
        }
        all.print("All");
    }

    private static double secondsInAPair(Path file, Problem problem, int seed) {
        Callable<Double> run = () -> seconds(file, problem, seed, 1);
        List<Double> both = Threads.runAll(List.of(run, run), WorkClock.unlimited(), List.of());
        return (both.get(0) + both.get(1)) / 2;
    }

    private static double seconds(Path file, Problem problem, int seed, int threads)
            throws IOException, InterruptedException {
        Claim claim = Contender.KERF.solve(file, problem, TIME_LIMIT, "--seed", "" + seed, "--threads", "" + threads);
        if (!claim.status().equals("optimal")) {
            System.err.println(Bench.nameOf(file) + ", seed " + seed + ", " + threads + " threads: " + claim.status());
        }
        return claim.seconds();
    }
}
