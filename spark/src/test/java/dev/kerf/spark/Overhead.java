package dev.kerf.spark;

import dev.kerf.model.Problem;
import dev.kerf.model.ProblemBuilder;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;

/** Prints what Spark adds to a small model's solve, and to a round. See docs/spark.md. */
public final class Overhead {
    private static final int MODELS = 1000;
    private static final int REPEATS = 5;

    private Overhead() {}

    private static Problem knapsack(int seed, int rows, int items) {
        Random random = new Random(seed);
        ProblemBuilder builder = Problem.builder();
        IntStream.range(0, items).forEach(j -> builder.addColumn("x" + j, 0, 1, -random.nextInt(1, 100), true));
        for (int i = 0; i < rows; i++) {
            int row = builder.addRow(null, Double.NEGATIVE_INFINITY, 15 * items);
            IntStream.range(0, items).forEach(j -> builder.addEntry(row, j, random.nextInt(1, 100)));
        }
        return builder.build();
    }

    public static void main(String[] words) throws IOException {
        SparkSession spark = SparkSession.builder()
                .master("local[1]")
                .config("spark.ui.enabled", "false")
                .config("spark.driver.host", "127.0.0.1")
                .getOrCreate();
        JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
        List<Integer> seeds = IntStream.range(0, MODELS).boxed().toList();
        for (int repeat = 0; repeat < REPEATS; repeat++) {
            long started = System.nanoTime();
            double solving = SparkSolver.on(spark)
                    .solveAll(context.parallelize(seeds, 4), String::valueOf, seed -> knapsack(seed, 1, 20))
                    .collectAsList()
                    .stream()
                    .mapToDouble(row -> row.<Double>getAs("seconds"))
                    .sum();
            double whole = (System.nanoTime() - started) / 1e9;
            System.out.printf(
                    Locale.ROOT,
                    "%d models: %.2f s, and %.2f ms a model outside the solver%n",
                    MODELS,
                    whole,
                    1e3 * (whole - solving) / MODELS);
        }
        for (int repeat = 0; repeat < REPEATS; repeat++) {
            // With one node a round, nearly all of the time is overhead.
            org.apache.spark.sql.Row result = SparkSolver.on(spark)
                    .withOption("round-work", "1")
                    .withOption("node-limit", "50")
                    .solve(knapsack(1, 30, 100));
            System.out.printf(
                    Locale.ROOT,
                    "%.0f ms a round%n",
                    1e3 * result.<Double>getAs("seconds") / result.<Long>getAs("nodes"));
        }
        spark.stop();
    }
}
