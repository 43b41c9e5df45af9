package dev.kerf.lp.simplex;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.kerf.model.Problem;
import dev.kerf.model.ProblemBuilder;
import dev.kerf.model.Row;
import dev.kerf.model.WorkClock;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** Each program has five ordinary columns that gain 50 in all, beside wide ones whose gain is known. */
class HiddenGainsTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final double ORDINARY = -50;

    private static ProblemBuilder ordinaryColumns() {
        ProblemBuilder builder = Problem.builder();
        for (int j = 0; j < 5; j++) {
            builder.addColumn(null, 0, 1, -10, false);
        }
        return builder;
    }

    private static Simplex simplexOf(ProblemBuilder builder) {
        return new Simplex(builder.build(), WorkClock.unlimited(), 1);
    }

    @Property(seed = "1")
    void aTinyCostCountsUpToABoundOrARow(
            @ForAll @IntRange(min = 6, max = 11) int digits,
            @ForAll @IntRange(min = 1, max = 9) int gain,
            @ForAll boolean byRow,
            @ForAll boolean withCutoff) {
        double size = Math.pow(10, digits);
        ProblemBuilder builder = ordinaryColumns();
        int wide = builder.addColumn(null, 0, byRow ? INFINITY : size, -gain / size, false);
        builder.addRow(null, Row.of(-INFINITY, new int[] {0, wide}, new double[] {-1, 1}, byRow ? size : 2 * size));
        Simplex simplex = simplexOf(builder);
        simplex.setCutoff(withCutoff ? ORDINARY - gain + 0.5 : INFINITY);
        assertEquals(LpStatus.OPTIMAL, simplex.solve());
        assertEquals(ORDINARY - gain, simplex.objective(), 1e-4);
    }

    @Property(seed = "1")
    void aTinyMarginBetweenTwoPricesCounts(@ForAll @IntRange(min = 6, max = 9) int digits, @ForAll boolean sellFirst) {
        double size = Math.pow(10, digits);
        ProblemBuilder builder = ordinaryColumns();
        int first = builder.addColumn(null, 0, size, sellFirst ? -1 - 3 / size : 1, false);
        int second = builder.addColumn(null, 0, size, sellFirst ? 1 : -1 - 3 / size, false);
        builder.addRow(null, Row.of(0, new int[] {first, second}, new double[] {1, -1}, 0));
        Simplex simplex = simplexOf(builder);
        assertEquals(LpStatus.OPTIMAL, simplex.solve());
        assertEquals(ORDINARY - 3, simplex.objective(), 1e-4);
    }

    @Property(seed = "1")
    void aRayWithATinyCostIsFound(@ForAll @IntRange(min = 6, max = 11) int digits) {
        ProblemBuilder builder = ordinaryColumns();
        int open = builder.addColumn(null, 0, INFINITY, -Math.pow(10, -digits), false);
        builder.addRow(null, Row.of(2, new int[] {0, open}, new double[] {1, 1}, INFINITY));
        assertEquals(LpStatus.UNBOUNDED, simplexOf(builder).solve());
    }
}
