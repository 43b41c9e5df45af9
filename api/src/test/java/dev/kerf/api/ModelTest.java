package dev.kerf.api;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.kerf.model.Problem;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class ModelTest {
    private final Model model = new Model();
    private final Variable x = model.addContinuous("x", 0, 10);
    private final Variable y = model.addInteger("y", 0, 10);

    @Test
    void constantsMoveToTheSidesAndRepeatedTermsAreSummed() {
        model.addConstraint("c", x.plus(3).plus(2, y.minus(x)).atMost(y.times(5).minus(1)));
        assertEquals(
                "-Infinity <= - 1.0 x0 - 3.0 x1 <= -4.0",
                model.toProblem().row(0).toString());
        assertEquals(
                "1 <= -x + 2 y + 3 <= 4.5",
                x.plus(3).plus(2, y.minus(x)).between(1, 4.5).toString());
    }

    @Test
    void anExpressionIsNotChangedByWhatIsMadeFromIt() {
        Expression base = x.plus(y);
        assertEquals("2 x + y", base.plus(x).toString());
        assertEquals("x + 2 y", base.plus(y).toString());
        assertEquals("x + y", base.toString());
    }

    @Test
    void aChainOfAMillionTermsNeedsNoStack() {
        Variable[] many = model.addBinaryArray("z", 200_000);
        Expression sum = Expression.ZERO;
        for (int k = 0; k < 1_000_000; k++) {
            sum = sum.plus(many[k % many.length]);
        }
        model.addConstraint(sum.atMost(1));
        assertEquals(5, model.toProblem().row(0).coefficient(many.length - 1));
    }

    @Test
    void aRecurrenceDoesNotTakeExponentialTime() {
        Expression balance = x.times(1);
        for (int month = 0; month < 360; month++) {
            balance = balance.plus(0.01, balance);
        }
        model.minimize(balance);
        assertEquals(Math.pow(1.01, 360), model.toProblem().cost(0), 1e-9);
    }

    @Test
    void aNewObjectiveReplacesAllOfTheOld() {
        model.maximize(x.plus(7));
        Problem before = model.toProblem();
        model.minimize(y);
        assertArrayEquals(new double[] {0, 1}, model.toProblem().costs());
        assertEquals(0, model.toProblem().offset());
        assertArrayEquals(new double[] {1, 0}, before.costs());
    }

    @Test
    void misuseIsRefusedByNameAndChangesNothing() {
        Variable stranger = new Model().addBinary("stranger");
        Variable on = model.addBinary("on");
        model.addIndicator("i", on, true, x.atMost(1));
        refused("x", () -> x.times(Double.NaN));
        refused("y", () -> x.plus(Double.MAX_VALUE, y));
        refused("x", () -> x.atMost(Double.NaN));
        refused("x", () -> x.setBounds(Double.NaN, 1));
        refused("w", () -> model.addContinuous("w", 0, Double.NaN));
        refused("x", () -> model.addBinary("x"));
        refused(
                "big",
                () -> model.addConstraint(
                        "big", y.plus(x.times(1e15).times(1e15)).atMost(1)));
        refused("stranger", () -> x.plus(stranger));
        refused("stranger", () -> Expression.sum(x, stranger));
        refused("stranger", () -> model.addConstraint(stranger.atMost(1)));
        refused("stranger", () -> model.maximize(stranger));
        refused("stranger", () -> model.addSos1("s", x, stranger));
        refused("twice", () -> model.addSos2("twice", x, y, x));
        refused("y", () -> model.addIndicator("j", y, true, x.atMost(1)));
        refused("on", () -> on.setBounds(0, 2));
        refused("nobody", () -> model.variable("nobody"));
        refused("gap", () -> SolveOptions.defaults().withGap(-1));
        refused("time-limit", () -> SolveOptions.defaults().withTimeLimit(Duration.ofMillis(-1)));
        refused("colour", () -> SolveOptions.defaults().withOption("colour", "red"));
        refused("x", () -> SolveOptions.defaults().withStart(Map.of(x, Double.NaN)));
        Problem problem = model.toProblem();
        assertEquals(List.of(3, 0), List.of(problem.columnCount(), problem.rowCount()));
        assertFalse(problem.maximize());
    }

    private static void refused(String name, Executable misuse) {
        String message = assertThrows(IllegalArgumentException.class, misuse).getMessage();
        assertTrue(message.matches("(?s).*\\b" + name + "\\b.*"), message);
    }
}
