package dev.kerf.mip.cuts;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.kerf.mip.relaxation.LpRow;
import dev.kerf.model.Problem;
import dev.kerf.model.ProblemBuilder;
import dev.kerf.model.Row;
import dev.kerf.model.WorkClock;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CutPoolTest {
    private static final double[] POINT = {0.9, 0.9, 0.9, 0.9};

    private final CutPool pool = new CutPool(fourBinaries(), WorkClock.unlimited());

    private static Problem fourBinaries() {
        ProblemBuilder builder = Problem.builder();
        for (int column = 0; column < POINT.length; column++) {
            builder.addColumn(null, 0, 1, 0, true);
        }
        return builder.build();
    }

    private LpRow add(double side, double... coefficients) {
        int[] columns = IntStream.range(0, coefficients.length).toArray();
        LpRow cut = new LpRow(Row.of(Double.NEGATIVE_INFINITY, columns, coefficients, side), LpRow.Kind.CUT, null);
        pool.add(cut, 2);
        return cut;
    }

    @Test
    void picksTheDeepestFirstAndLeavesNearlyParallelOnesForLater() {
        LpRow shallow = add(1.5, 0, 0, 1, 1);
        LpRow parallel = add(2, 1, 1.1, 1);
        LpRow deep = add(1, 1, 1, 1);
        add(2, 1, 0, 1);
        assertEquals(List.of(deep, shallow), pool.select(POINT, 10, 100));
        assertEquals(List.of(parallel), pool.select(POINT, 10, 100));
        assertEquals(List.of(), pool.select(POINT, 10, 100));
    }

    @Test
    void holdsNoWeakerMultipleOfACut() {
        LpRow first = add(1, 1, 1);
        add(3, 3, 3);
        add(3, 2, 2);
        assertEquals(List.of(first), pool.select(POINT, 10, 100));
        assertEquals(List.of(), pool.select(POINT, 10, 100));
    }

    @Test
    void keepsToItsLimits() {
        add(0, 1);
        add(0, 0, 1);
        add(0, 0, 0, 1);
        add(0, 0, 0, 0, 1);
        assertEquals(1, pool.select(POINT, 1, 100).size());
        assertEquals(2, pool.select(POINT, 10, 2).size());
    }

    @Test
    void forgetsACutThatIsNotPickedInItsLife() {
        add(1, 1, 1);
        pool.select(new double[4], 10, 100);
        pool.select(new double[4], 10, 100);
        assertEquals(List.of(), pool.select(POINT, 10, 100));
    }
}
