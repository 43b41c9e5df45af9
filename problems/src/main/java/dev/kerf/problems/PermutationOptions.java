package dev.kerf.problems;

import java.time.Duration;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/**
 * How to solve a permutation problem. Options are immutable: each {@code with} method returns a changed copy.
 *
 * <p>With neither a time limit nor a work limit, the default methods and the searches stop after {@link #DEFAULT_WORK}
 * if they have proved nothing by then; the other exact methods run until they are done. Interrupting the thread ends
 * any solve with the best permutation so far. The same problem, method and seed give the same run, of which a limit only
 * decides the length.
 */
public final class PermutationOptions {
    /** The work units that an open-ended method spends when there is no limit: of the order of ten seconds. */
    public static final long DEFAULT_WORK = 10_000_000_000L;

    private static final PermutationOptions DEFAULTS =
            new PermutationOptions(Double.POSITIVE_INFINITY, OptionalLong.empty(), 0, each -> {}, System::nanoTime);

    final double seconds;
    final OptionalLong work;
    final long seed;
    final Consumer<PermutationResult.Incumbent> listener;
    final LongSupplier nanos;

    private PermutationOptions(
            double seconds,
            OptionalLong work,
            long seed,
            Consumer<PermutationResult.Incumbent> listener,
            LongSupplier nanos) {
        this.seconds = seconds;
        this.work = work;
        this.seed = seed;
        this.listener = listener;
        this.nanos = nanos;
    }

    /** {@return the default options} */
    public static PermutationOptions defaults() {
        return DEFAULTS;
    }

    /** {@return these options with a limit on wall time; a method that has no proof uses all of it} */
    public PermutationOptions withTimeLimit(Duration limit) {
        if (limit.isNegative()) {
            throw new IllegalArgumentException("the time limit is negative: " + limit);
        }
        return new PermutationOptions(limit.toSeconds() + limit.toNanosPart() / 1e9, work, seed, listener, nanos);
    }

    /** {@return these options with a limit on work units, which unlike time stops every run at the same point} */
    public PermutationOptions withWorkLimit(long units) {
        if (units < 0) {
            throw new IllegalArgumentException("the work limit is negative: " + units);
        }
        return new PermutationOptions(seconds, OptionalLong.of(units), seed, listener, nanos);
    }

    /** {@return these options with the seed of all randomness} */
    public PermutationOptions withSeed(long newSeed) {
        return new PermutationOptions(seconds, work, newSeed, listener, nanos);
    }

    /** {@return these options with one more listener, which hears of each better permutation on the solving thread} */
    public PermutationOptions withIncumbentListener(Consumer<PermutationResult.Incumbent> added) {
        return new PermutationOptions(seconds, work, seed, listener.andThen(added), nanos);
    }

    /** Returns these options with another source of time, for benchmarks. */
    PermutationOptions withTimeSource(LongSupplier source) {
        return new PermutationOptions(seconds, work, seed, listener, source);
    }
}
