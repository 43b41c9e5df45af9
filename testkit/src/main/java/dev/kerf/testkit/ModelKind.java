package dev.kerf.testkit;

import dev.kerf.model.Problem;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;

/** The kinds of generated model. The small ones are within reach of the {@link Oracle}; the others branch and cut. */
public enum ModelKind {
    /** Bounded integer and continuous columns, sometimes with priorities or no objective. */
    MIXED,
    /** No integers, and some free columns. */
    LINEAR,
    /** Binaries in cliques, implications and knapsacks. */
    BINARY,
    /** General integers with negative bounds and decimal coefficients. */
    DECIMAL,
    /** Integers with fractional bounds. */
    FRACTIONAL_BOUNDS,
    /** Integers without bounds. */
    FREE_INTEGERS,
    /** Integers with ranges of up to a million. */
    WIDE_INTEGERS,
    /** Few rows and few bounds. */
    UNBOUNDED_RELAXATION,
    /** A row that divisibility makes hard or impossible to satisfy. */
    NO_INTEGER_POINT,
    /** Parallel rows, and parallel and dominated columns. */
    PARALLEL_AND_DOMINATED,
    /** Singleton columns, and rows of one or two columns. */
    SINGLETONS,
    /** One feasible point, which no double holds exactly. */
    SINGLE_POINT,
    /** Fixed charges and disjunctions with an M of up to 9e8. */
    BIG_M,
    /** Rows and columns in units that spread the coefficients from 1e-8 to 1e8. */
    BADLY_SCALED,
    /** Tiny and huge coefficients in one row. */
    EXTREME_COEFFICIENTS,
    /** Large whole coefficients, costs and bounds. */
    LARGE_NUMBERS,
    /** Ranges of up to 1e9 at costs to match, in the same rows as ordinary columns. */
    TINY_COSTS,
    /** Empty rows, columns and models, explicit zeros, forcing rows and crossed bounds. */
    DEGENERATE,
    /** Indicators, special ordered sets and semi-continuous columns, with and without bounds. */
    LOGICAL,
    /** Several knapsacks over the same items; not small. */
    KNAPSACKS,
    /** Set covering, packing and partitioning; not small. */
    SET_SYSTEMS,
    /** Network design; not small. */
    FIXED_CHARGE_NETWORK,
    /** Capacitated lot sizing; not small. */
    LOT_SIZING,
    /** Symmetric bin packing with conflicts; not small. */
    BIN_PACKING,
    /** An assignment with a min-max objective; not small. */
    PERMUTATION,
    /** Sparse rows of every sense over columns of every type; not small. */
    GENERAL,
    /** The same rows with no integers and some free columns, so that duals pass through postsolve; not small. */
    GENERAL_LINEAR,
    /** The same rows with indicators, ordered sets and semi-continuous columns, some unbounded; not small. */
    GENERAL_LOGICAL;

    /** {@return whether its models have about ten columns at most} */
    public boolean isSmall() {
        return compareTo(KNAPSACKS) < 0;
    }

    /** {@return the model of this kind that a seed stands for} */
    public Problem generate(long seed) {
        return draft(new SplittableRandom(seed)).build();
    }

    /** {@return a jqwik generator of this kind, whose models shrink by losing rows, columns and terms} */
    public Arbitrary<Problem> models() {
        return Arbitraries.fromGenerator(random -> new ShrinkableProblem(generate(random.nextLong())));
    }

    private Draft draft(RandomGenerator random) {
        SmallModels small = new SmallModels(random);
        StructuredModels structured = new StructuredModels(random);
        return switch (this) {
            case MIXED -> small.mixed();
            case LINEAR -> small.linear();
            case BINARY -> small.binary();
            case DECIMAL -> small.decimal();
            case FRACTIONAL_BOUNDS -> small.fractionalBounds();
            case FREE_INTEGERS -> small.freeIntegers();
            case WIDE_INTEGERS -> small.wideIntegers();
            case UNBOUNDED_RELAXATION -> small.unboundedRelaxation();
            case NO_INTEGER_POINT -> small.noIntegerPoint();
            case PARALLEL_AND_DOMINATED -> small.parallelAndDominated();
            case SINGLETONS -> small.singletons();
            case SINGLE_POINT -> small.singlePoint();
            case BIG_M -> small.bigM();
            case BADLY_SCALED -> small.badlyScaled();
            case EXTREME_COEFFICIENTS -> small.extremeCoefficients();
            case LARGE_NUMBERS -> small.largeNumbers();
            case TINY_COSTS -> small.tinyCosts();
            case DEGENERATE -> small.degenerate();
            case LOGICAL -> small.logical();
            case KNAPSACKS -> structured.knapsacks();
            case SET_SYSTEMS -> structured.setSystems();
            case FIXED_CHARGE_NETWORK -> structured.fixedChargeNetwork();
            case LOT_SIZING -> structured.lotSizing();
            case BIN_PACKING -> structured.binPacking();
            case PERMUTATION -> structured.permutation();
            case GENERAL -> structured.general();
            case GENERAL_LINEAR -> structured.generalLinear();
            case GENERAL_LOGICAL -> structured.generalLogical();
        };
    }
}
