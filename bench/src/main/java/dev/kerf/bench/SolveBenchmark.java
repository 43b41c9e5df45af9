package dev.kerf.bench;

import dev.kerf.api.Expression;
import dev.kerf.api.Model;
import dev.kerf.api.Solver;
import dev.kerf.api.Variable;
import dev.kerf.model.Problem;
import dev.kerf.model.WorkClock;
import dev.kerf.structures.Domain;
import dev.kerf.structures.Propagation;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** A whole small solve, and a dive of propagation. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(value = 1, jvmArgsAppend = "-XX:+UseSerialGC")
@Warmup(iterations = 12, time = 1)
@Measurement(iterations = 4, time = 1)
public class SolveBenchmark {
    private static final int KNAPSACKS = 100;

    private final List<Model> knapsacks =
            IntStream.range(0, KNAPSACKS).mapToObj(SolveBenchmark::knapsackOf).toList();
    private final Problem packing = Samples.packing(2000, 5000, true);
    private final Domain domain = new Domain(packing);
    private final Propagation propagation = new Propagation(packing, domain, WorkClock.unlimited());
    private final SplittableRandom random = new SplittableRandom(1);
    private int turn;

    public SolveBenchmark() {
        propagation.run();
    }

    private static Model knapsackOf(int seed) {
        Random random = new Random(seed);
        double[] weight = random.ints(20, 1, 100).asDoubleStream().toArray();
        Model model = new Model();
        Variable[] take = model.addBinaryArray("take", weight.length);
        model.addConstraint(Expression.dot(weight, take)
                .atMost(Math.floor(Arrays.stream(weight).sum() / 2)));
        model.maximize(Expression.dot(random.ints(20, 1, 100).asDoubleStream().toArray(), take));
        return model;
    }

    /** Solves a random knapsack of 20 items through the public API. */
    @Benchmark
    public double knapsack() {
        turn = (turn + 1) % KNAPSACKS;
        return Solver.solve(knapsacks.get(turn)).objective();
    }

    /** Sets 50 random binaries to 1, propagating each, and undoes it all. */
    @Benchmark
    @Warmup(iterations = 3, time = 1)
    public int propagation() {
        for (int depth = 0; depth < 50 && !domain.failed(); depth++) {
            int column = random.nextInt(packing.columnCount());
            domain.push();
            domain.tightenLower(column, domain.upper(column));
            propagation.run();
        }
        int changes = domain.trailSize();
        propagation.backtrack(0);
        return changes;
    }
}
