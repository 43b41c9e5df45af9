package dev.kerf.problems.qap;

import dev.kerf.model.WorkClock;
import dev.kerf.problems.internal.Matrices;
import java.util.Arrays;
import org.ejml.simple.SimpleMatrix;

/** Two lower bounds on a quadratic assignment problem that take O(n^3) and no LP. */
public final class ClassicalBounds {
    /** What the eigenvalues' rounding errors may add up to, relative to the product of the matrices' norms. */
    private static final double EIGENVALUE_ERROR = 1e-12;

    private ClassicalBounds() {}

    /** {@return the bound of Gilmore and Lawler, or negative infinity if the clock expires} */
    public static double gilmoreLawler(QapData data, WorkClock clock) {
        double[][] cost = scalarProducts(data, false, clock);
        return clock.expired() ? Double.NEGATIVE_INFINITY : LinearAssignment.minimum(cost, clock);
    }

    /**
     * {@return for each facility and location, the least or the most that the facility's outgoing flows can cost there}
     * The table is unfinished if the clock has expired.
     */
    static double[][] scalarProducts(QapData data, boolean most, WorkClock clock) {
        int n = data.n;
        double[][] distances = new double[n][];
        Arrays.setAll(distances, l -> Matrices.sortedOffDiagonal(data.distance, l));
        double[][] cost = new double[n][n];
        for (int i = 0; i < n && !clock.expired(); i++) {
            double[] flows = Matrices.sortedOffDiagonal(data.flow, i);
            for (int l = 0; l < n; l++) {
                cost[i][l] = data.linear(i, l) + scalarProduct(flows, distances[l], most);
            }
            clock.charge((long) n * n);
        }
        return cost;
    }

    /** {@return the most or the least scalar product of any orderings of two increasing vectors} */
    private static double scalarProduct(double[] left, double[] right, boolean most) {
        double sum = 0;
        for (int k = 0; k < left.length; k++) {
            sum += left[k] * right[most ? k : left.length - 1 - k];
        }
        return sum;
    }

    /**
     * {@return the projected eigenvalue bound} Hadley, Rendl and Wolkowicz, A new lower bound via projection for the
     * quadratic assignment problem, 1992. It is taken on the matrices' symmetric parts. Their skew parts, which matter
     * only when both are asymmetric, are bounded through their singular values by von Neumann's trace inequality.
     */
    public static double projectedEigenvalue(QapData data, WorkClock clock) {
        int n = data.n;
        double[][] flow = Matrices.mixWithTranspose(data.flow, 0.5, 0.5);
        double[][] distance = Matrices.mixWithTranspose(data.distance, 0.5, 0.5);
        double[] flowSums = rowSums(flow);
        double[] distanceSums = rowSums(distance);
        double[][] cost = new double[n][n];
        double constant = 0;
        for (int i = 0; i < n; i++) {
            for (int l = 0; l < n; l++) {
                cost[i][l] = data.linear(i, l) + 2 * flowSums[i] * distanceSums[l] / n;
                constant += flowSums[i] * distanceSums[l] / ((double) n * n);
            }
        }
        double bound = LinearAssignment.minimum(cost, clock) - constant;
        if (n > 1) {
            bound += scalarProduct(projectedSpectrum(flow), projectedSpectrum(distance), false);
        }
        if (!Matrices.isSymmetric(data.flow) && !Matrices.isSymmetric(data.distance)) {
            bound -= scalarProduct(skewSpectrum(data.flow), skewSpectrum(data.distance), true);
        }
        clock.charge(10L * n * n * n);
        return bound - EIGENVALUE_ERROR * new SimpleMatrix(data.flow).normF() * new SimpleMatrix(data.distance).normF();
    }

    private static double[] rowSums(double[][] matrix) {
        double[] sums = new double[matrix.length];
        for (int i = 0; i < matrix.length; i++) {
            for (double entry : matrix[i]) {
                sums[i] += entry;
            }
        }
        return sums;
    }

    /** {@return the sorted eigenvalues of a symmetric matrix on the space orthogonal to the vector of ones} */
    private static double[] projectedSpectrum(double[][] matrix) {
        int n = matrix.length;
        SimpleMatrix basis = new SimpleMatrix(n, n - 1);
        for (int j = 0; j < n - 1; j++) {
            basis.set(0, j, -1 / Math.sqrt(n));
            for (int i = 1; i < n; i++) {
                basis.set(i, j, (i == j + 1 ? 1 : 0) - 1 / (n + Math.sqrt(n)));
            }
        }
        SimpleMatrix projected =
                basis.transpose().mult(new SimpleMatrix(matrix)).mult(basis);
        var decomposition = projected.plus(projected.transpose()).divide(2).eig();
        double[] spectrum = new double[n - 1];
        Arrays.setAll(spectrum, k -> decomposition.getEigenvalue(k).real);
        Arrays.sort(spectrum);
        return spectrum;
    }

    private static double[] skewSpectrum(double[][] matrix) {
        SimpleMatrix skew = new SimpleMatrix(Matrices.mixWithTranspose(matrix, 0.5, -0.5));
        double[] spectrum = Arrays.copyOf(skew.svd(true).getSingularValues(), matrix.length);
        Arrays.sort(spectrum);
        return spectrum;
    }
}
