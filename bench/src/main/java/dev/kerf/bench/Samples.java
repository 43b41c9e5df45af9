package dev.kerf.bench;

import dev.kerf.model.Problem;
import dev.kerf.model.ProblemBuilder;
import java.util.SplittableRandom;

/** Generated models for the benchmarks of kernels. */
public final class Samples {
    private Samples() {}

    /** Returns a packing problem with five entries a column, in rows that lie near each other. */
    public static Problem packing(int rows, int columns, boolean integer) {
        SplittableRandom random = new SplittableRandom(1);
        ProblemBuilder builder = Problem.builder();
        for (int i = 0; i < rows; i++) {
            builder.addRow(null, Double.NEGATIVE_INFINITY, random.nextInt(10, 20));
        }
        for (int j = 0; j < columns; j++) {
            builder.addColumn(null, 0, 1, -random.nextInt(50, 100), integer);
            for (int k = 0, i = random.nextInt(rows); k < 5; k++) {
                i = (i + random.nextInt(1, 10)) % rows;
                builder.addEntry(i, j, random.nextInt(1, 10));
            }
        }
        return builder.build();
    }
}
