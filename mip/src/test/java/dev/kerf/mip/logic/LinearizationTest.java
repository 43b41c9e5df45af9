package dev.kerf.mip.logic;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.kerf.mip.plugin.Propagator;
import dev.kerf.model.Indicator;
import dev.kerf.model.Problem;
import dev.kerf.model.ProblemBuilder;
import dev.kerf.model.Row;
import dev.kerf.model.SolutionChecker;
import dev.kerf.model.SosSet;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class LinearizationTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private final ProblemBuilder builder = Problem.builder();
    private final int x = builder.addColumn("x", 0, INFINITY, 0, false);
    private final int y = builder.addColumn("y", 0, INFINITY, 0, false);
    private final int z = builder.addColumn("z", 0, 1, 0, true);

    private Row sum(double lower, double upper) {
        return Row.of(lower, new int[] {x, y}, new double[] {1, 1}, upper);
    }

    @Test
    void aLinearProblemIsLeftAlone() {
        Problem linear = builder.build();
        assertSame(linear, Linearization.of(linear).problem());
    }

    @Test
    void theBigMComesFromBoundsThatRowsImply() {
        builder.addRow(null, Row.of(-INFINITY, new int[] {x, y}, new double[] {1, 2}, 20));
        builder.addIndicator(Indicator.of("i", z, true, sum(-INFINITY, 4)));
        Linearization linearization = Linearization.of(builder.build());
        assertEquals(
                "-Infinity <= + 1.0 x0 + 1.0 x1 + 26.0 x2 <= 30.0",
                linearization.problem().row(1).toString());
        assertEquals(List.of(), linearization.plugins());
    }

    @Test
    void withoutBoundsNoBigMIsGuessed() {
        builder.addIndicator(Indicator.of("i", z, true, sum(-INFINITY, 4)));
        Linearization linearization = Linearization.of(builder.build());
        Propagator propagator = (Propagator) linearization.plugins().get(0).get();
        double[] switchedOff = linearization.extend(new double[] {1e12, 0, 0});
        assertTrue(SolutionChecker.isFeasible(linearization.problem(), switchedOff));
        assertTrue(propagator.accepts(switchedOff));
        assertFalse(propagator.accepts(linearization.extend(new double[] {5, 0, 1})));
    }

    @Test
    void theExtensionOfAPointIsFeasibleExactlyWhenThePointIs() {
        int w = builder.addColumn("w", 2, 3, 0, false);
        builder.setSemi(w, true);
        builder.setBounds(x, -1, 3);
        builder.addSosSet(SosSet.of("s", 2, new int[] {x, y, w}, new double[] {1, 2, 3}));
        builder.addIndicator(Indicator.of("i", z, false, sum(1, 2)));
        Problem user = builder.build();
        Linearization linearization = Linearization.of(user);
        Propagator propagator = (Propagator) linearization.plugins().get(0).get();
        for (int code = 0; code < 5 * 5 * 5 * 2; code++) {
            double[] point = {code % 5 - 1, (code / 5) % 5, code < 125 ? 0 : 1, (code / 25) % 5};
            double[] extended = linearization.extend(point);
            assertEquals(
                    SolutionChecker.isFeasible(user, point),
                    SolutionChecker.isFeasible(linearization.problem(), extended) && propagator.accepts(extended),
                    Arrays.toString(point));
        }
    }

    @Test
    void whatDependsOnAnUnknownValueIsUnknown() {
        builder.addSosSet(SosSet.of("s", 1, new int[] {x, y}, new double[] {1, 2}));
        double[] extended = Linearization.of(builder.build()).extend(new double[] {0, Double.NaN, 1});
        assertArrayEquals(new double[] {0, Double.NaN, 1, Double.NaN, Double.NaN}, extended);
    }
}
