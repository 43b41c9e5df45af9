package dev.kerf.structures;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.kerf.model.Problem;
import dev.kerf.model.ProblemBuilder;
import dev.kerf.model.Row;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class InequalityTest {
    /** The coefficients differ in digits that a float lacks, and the limit is one of them or just below it. */
    @Property(tries = 300, seed = "1")
    void theScanMissesNoBinaryThatIsTooHeavy(@ForAll long seed) {
        Random random = new Random(seed);
        int size = 2 + random.nextInt(12);
        ProblemBuilder builder = Problem.builder();
        int[] columns = new int[size];
        double[] weight = new double[size];
        for (int j = 0; j < size; j++) {
            columns[j] = builder.addColumn(null, 0, 1, 0, true);
            weight[j] = (1 + random.nextInt(3)) * 1e9 + random.nextInt(200);
        }
        double limit = weight[random.nextInt(size)] - random.nextInt(2);
        Domain domain = new Domain(builder.build());
        Inequality row = Inequality.of(Row.of(Double.NEGATIVE_INFINITY, columns, weight, limit), 1, domain);

        row.propagate(domain);

        for (int term = 0; term < size; term++) {
            int column = Sides.column(row.side(term));
            assertEquals(weight[column], row.coefficient(term));
            assertEquals(weight[column] > limit ? 0 : 1, domain.upper(column));
            assertTrue(row.capacity() >= weight[column]);
        }
    }
}
