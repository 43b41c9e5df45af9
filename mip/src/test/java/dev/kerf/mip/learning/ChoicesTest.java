package dev.kerf.mip.learning;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.kerf.mip.solve.Knapsacks;
import dev.kerf.model.Problem;
import dev.kerf.model.ProblemBuilder;
import dev.kerf.model.Row;
import dev.kerf.model.WorkClock;
import dev.kerf.structures.Domain;
import dev.kerf.structures.Propagation;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ChoicesTest {
    private static Row choice(double lower, int... columns) {
        return Row.of(lower, columns, IntStream.of(columns).mapToDouble(j -> 1).toArray(), 1);
    }

    private static ProblemBuilder binariesAndAnInteger(int binaries) {
        ProblemBuilder builder = Problem.builder();
        for (int j = 0; j <= binaries; j++) {
            builder.addColumn(null, 0, j < binaries ? 1 : 4, 0, true);
        }
        return builder;
    }

    @Property(tries = 100, seed = "1")
    void noWholePointIsLost(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        ProblemBuilder builder = binariesAndAnInteger(7);
        builder.addRow(null, choice(random.nextInt(2), 0, 1, 2));
        builder.addRow(null, choice(random.nextInt(2), 3, 4, 5, 6));
        int side = random.nextInt(-6, 6);
        double[] coefficients = random.ints(8, -5, 6).asDoubleStream().toArray();
        builder.addRow(null, Row.of(side, IntStream.range(0, 8).toArray(), coefficients, side + random.nextInt(4)));
        Problem problem = builder.build();
        assertEquals(
                Knapsacks.points(problem).size(),
                Knapsacks.points(Choices.addedTo(problem, WorkClock.unlimited()))
                        .size());
    }

    @Test
    void aLateStartRulesOutTheEarlyPeriods() {
        ProblemBuilder builder = binariesAndAnInteger(4);
        builder.addRow(null, choice(0, 0, 1, 2, 3));
        builder.addRow(null, Row.of(0, new int[] {0, 1, 2, 3, 4}, new double[] {1, 2, 3, 4, -1}, 0));
        Problem problem = Choices.addedTo(builder.build(), WorkClock.unlimited());
        Domain domain = new Domain(problem);
        Propagation propagation = new Propagation(problem, domain, WorkClock.unlimited());
        domain.tightenLower(4, 3);
        assertTrue(propagation.run());
        assertEquals(0, domain.upper(0) + domain.upper(1), 0);
    }
}
