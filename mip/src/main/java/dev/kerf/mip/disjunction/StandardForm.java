package dev.kerf.mip.disjunction;

import dev.kerf.mip.plugin.BranchingContext;
import dev.kerf.mip.plugin.LpView;
import dev.kerf.model.Row;
import dev.kerf.model.Tolerances;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * The node's LP as the thesis wants it: {@code min c'y, Ay <= b, y >= 0}. A column is measured from the bound that its
 * LP value is nearer to, and its other bound becomes a row; a free column stays free, an equation becomes two rows, and
 * fixed columns move into the sides. The objective is in units of the gap and is 0 at the LP optimum.
 *
 * <p>An auxiliary MIP holds only the {@link #core} columns: those off their bound, and the cheapest of the rest.
 * Its multipliers then give the other columns their coefficients.
 */
final class StandardForm {
    private static final int NONBASIC_IN_CORE = 40;

    /**
     * A row {@code a'y <= limit}.
     *
     * @param lpRow the LP's row that it is a half of, or -1 for a bound
     * @param sign 1 for the upper half and -1 for the lower
     * @param integral whether its slack is whole at every solution
     */
    record Half(Row terms, int lpRow, int sign, boolean integral, double slack) {}

    final List<Half> halves = new ArrayList<>();
    final int[] core;
    final double[] point;
    final double[] cost;
    final double costAtOptimum;

    private final BranchingContext node;
    private final double[] origin;
    private final double[] sense;

    StandardForm(BranchingContext node) {
        this.node = node;
        int columns = node.problem().columnCount();
        origin = new double[columns];
        sense = new double[columns];
        point = new double[columns];
        cost = new double[columns];
        double gap = Disjunction.gap(node);
        double sum = 0;
        for (int j = 0; j < columns; j++) {
            double value = node.lp().value(j);
            boolean fromUpper = node.upper(j) - value < value - node.lower(j);
            origin[j] = isFree(j) ? 0 : fromUpper ? node.upper(j) : node.lower(j);
            sense[j] = node.lower(j) == node.upper(j) ? 0 : fromUpper ? -1 : 1;
            point[j] = sense[j] * (value - origin[j]);
            cost[j] = sense[j] * node.problem().cost(j) / gap;
            sum += cost[j] * point[j];
        }
        costAtOptimum = sum;
        core = chooseCore();
        for (int i = 0; i < node.lp().rowCount(); i++) {
            addHalf(node.lp().row(i), i, 1);
            addHalf(node.lp().row(i), i, -1);
        }
        for (int j : core) {
            addHalf(Row.of(node.lower(j), new int[] {j}, new double[] {1}, node.upper(j)), -1, (int) sense[j]);
        }
    }

    boolean isFree(int column) {
        return node.lower(column) == Double.NEGATIVE_INFINITY && node.upper(column) == Double.POSITIVE_INFINITY;
    }

    boolean isInteger(int column) {
        return node.problem().isInteger(column);
    }

    private int[] chooseCore() {
        IntArrayList chosen = new IntArrayList();
        IntArrayList rest = new IntArrayList();
        for (int j = 0; j < point.length; j++) {
            if (sense[j] != 0) {
                (point[j] > Tolerances.FEASIBILITY || isFree(j) || !isInteger(j) ? chosen : rest).add(j);
            }
        }
        LpView lp = node.lp();
        rest.sort((a, b) -> Double.compare(Math.abs(lp.reducedCost(a)), Math.abs(lp.reducedCost(b))));
        chosen.addAll(rest.subList(0, Math.min(NONBASIC_IN_CORE, rest.size())));
        return chosen.toIntArray();
    }

    private void addHalf(Row row, int lpRow, int sign) {
        double limit = sign > 0 ? row.upper() : -row.lower();
        if (limit == Double.POSITIVE_INFINITY) {
            return;
        }
        int[] columns = new int[row.size()];
        double[] coefficients = new double[columns.length];
        boolean integral = true;
        for (int k = 0; k < columns.length; k++) {
            int j = row.column(k);
            columns[k] = j;
            coefficients[k] = sign * row.coefficient(k) * sense[j];
            limit -= sign * row.coefficient(k) * origin[j];
            integral &= coefficients[k] == 0 || (isInteger(j) && coefficients[k] == Math.rint(coefficients[k]));
        }
        Row terms = Row.of(Double.NEGATIVE_INFINITY, columns, coefficients, limit);
        node.clock().charge(5L * columns.length);
        if (terms.size() > 0) {
            halves.add(new Half(terms, lpRow, sign, integral && limit == Math.rint(limit), -terms.violation(point)));
        }
    }

    /** Returns {@code u'A} for a multiplier for each half, followed by {@code u'b}. */
    double[] combine(IntToDoubleFunction multiplier) {
        double[] sum = new double[point.length + 1];
        for (int h = 0; h < halves.size(); h++) {
            double weight = multiplier.applyAsDouble(h);
            Row terms = halves.get(h).terms;
            if (weight != 0) {
                for (int k = 0; k < terms.size(); k++) {
                    sum[terms.column(k)] += weight * terms.coefficient(k);
                }
                sum[point.length] += weight * terms.upper();
                node.clock().charge(2L * terms.size());
            }
        }
        return sum;
    }

    /** Returns {@code a'y <= limit} in the problem's own columns; fixed columns get no term. */
    Row inProblemColumns(double[] coefficients, double limit) {
        double[] dense = new double[point.length];
        double side = limit;
        for (int j = 0; j < dense.length; j++) {
            dense[j] = sense[j] * coefficients[j];
            side += dense[j] * origin[j];
        }
        return Disjunction.direction(dense).withSides(Double.NEGATIVE_INFINITY, side);
    }
}
