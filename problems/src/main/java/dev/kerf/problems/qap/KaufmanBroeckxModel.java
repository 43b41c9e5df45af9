package dev.kerf.problems.qap;

import static dev.kerf.problems.internal.AssignmentColumns.name;

import dev.kerf.model.Problem;
import dev.kerf.model.ProblemBuilder;
import dev.kerf.model.WorkClock;
import dev.kerf.problems.internal.AssignmentColumns;
import dev.kerf.problems.internal.Formulation;

/**
 * The linearisation of Kaufman and Broeckx, with the cuts (20) of Salvagnin, Detecting and exploiting permutation
 * structures in MIPs, 2014. {@code w_i_l} is what facility i's outgoing flows cost if it is at location l, else zero.
 */
public final class KaufmanBroeckxModel implements Formulation {
    /** The model has up to n^4 entries: 41 million at this size. */
    private static final int LARGEST_SIZE = 80;

    private final QapData data;
    private final AssignmentColumns x;
    private final Problem problem;

    /** Builds the model, which is incomplete if the clock has expired. */
    public KaufmanBroeckxModel(QapData data, WorkClock clock) {
        int n = data.n;
        if (n > LARGEST_SIZE) {
            throw new IllegalArgumentException(
                    "the Kaufman-Broeckx model takes at most " + LARGEST_SIZE + " facilities, not " + n);
        }
        this.data = data;
        ProblemBuilder model = Problem.builder();
        model.setName("kaufman_broeckx");
        x = new AssignmentColumns(model, new double[n][n]);
        double[][] least = ClassicalBounds.scalarProducts(data, false, clock);
        double[][] most = ClassicalBounds.scalarProducts(data, true, clock);
        for (int i = 0; i < n && !clock.expired(); i++) {
            for (int l = 0; l < n; l++) {
                addCost(model, i, l, least[i][l], most[i][l]);
            }
            clock.charge(10L * n * n * n);
        }
        problem = (clock.expired() ? Problem.builder() : model).build();
    }

    private void addCost(ProblemBuilder model, int i, int l, double least, double most) {
        int w = model.addColumn(name("w", i, l), Math.min(0, least), Double.POSITIVE_INFINITY, 1, false);
        int cut = model.addRow(name("least", i, l), 0, Double.POSITIVE_INFINITY);
        model.addEntry(cut, w, 1);
        model.addEntry(cut, x.column(i, l), -least);

        int row = model.addRow(name("cost", i, l), 0, Double.POSITIVE_INFINITY);
        double mostNegative = 0;
        for (int k = 0; k < data.n; k++) {
            for (int m = 0; m < data.n; m++) {
                double product = data.flow[i][k] * data.distance[l][m];
                if (product != 0) {
                    model.addEntry(row, x.column(k, m), -product);
                }
                mostNegative = Math.min(mostNegative, product);
            }
        }
        // With i elsewhere, the sum lacks one product of a full scalar product, and that one may be negative.
        double bigM = most - data.linear(i, l) - mostNegative;
        model.addEntry(row, w, 1);
        model.addEntry(row, x.column(i, l), -bigM - data.linear(i, l));
        model.setSides(row, -bigM, Double.POSITIVE_INFINITY);
    }

    @Override
    public Problem problem() {
        return problem;
    }

    @Override
    public int[] decode(double[] values) {
        return x.decode(values);
    }

    @Override
    public double[] encode(int[] permutation) {
        return x.encode(permutation, problem.columnCount());
    }
}
