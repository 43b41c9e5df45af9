package dev.kerf.mip.cuts;

import dev.kerf.mip.plugin.LpView;
import dev.kerf.mip.plugin.SeparationContext;
import dev.kerf.mip.plugin.Separator;
import dev.kerf.model.Basis;
import org.jspecify.annotations.Nullable;

/**
 * Gomory mixed-integer cuts. The tableau row of a fractional column is rebuilt from its multipliers and the rows
 * themselves, so errors in the factorisation can weaken a cut but not invalidate it. Rounding that row with divisor 1
 * gives Gomory's cut; variable bounds, other divisors and covers often give a deeper one.
 *
 * <p>Balas, Ceria, Cornuéjols and Natraj, "Gomory cuts revisited", Operations Research Letters 19, 1996.
 */
final class GomorySeparator implements Separator {
    private static final int MAX_ROOT_ROWS = 500;
    private static final int MAX_TREE_ROWS = 10;

    /** Multipliers this small beside the largest are left out. */
    private static final double NEGLIGIBLE = 1e-11;

    private @Nullable Workbench last;
    private int[] rows = new int[0];
    private double[] multipliers = new double[0];

    @Override
    public String name() {
        return "gomory";
    }

    @Override
    public void separate(SeparationContext context) {
        Workbench bench = Workbench.open(last, context);
        last = bench;
        int[] columns = mostFractionalFirst(context);
        int limit = Math.min(columns.length, context.depth() == 0 ? MAX_ROOT_ROWS : MAX_TREE_ROWS);
        for (int k = 0; k < limit && bench.hasBudget(); k++) {
            if (aggregateTableauRow(bench, context.lp(), columns[k])) {
                bench.emit(bench.round(1));
                bench.emit(bench.roundOrCover(context.random().nextBoolean() ? 1 : -1));
            }
        }
    }

    /** Orders by fractionality, blurred so that successive rounds see different rows. */
    private static int[] mostFractionalFirst(SeparationContext context) {
        int[] fractional = context.lp().fractionalColumns();
        Ranking ranking = new Ranking();
        for (int column : fractional) {
            double value = context.value(column);
            double fractionality = Math.abs(value - Math.rint(value));
            if (fractionality >= MixedIntegerRounding.MIN_FRACTION
                    && context.lp().columnState(column) == Basis.State.BASIC) {
                ranking.add(column, fractionality * (1 + context.random().nextDouble()));
            }
        }
        return ranking.highestFirst(context.clock());
    }

    private boolean aggregateTableauRow(Workbench bench, LpView lp, int column) {
        if (rows.length < lp.rowCount()) {
            rows = new int[2 * lp.rowCount()];
            multipliers = new double[rows.length];
        }
        int count = lp.tableauMultipliers(column, rows, multipliers);
        double largest = 0;
        for (int k = 0; k < count; k++) {
            largest = Math.max(largest, Math.abs(multipliers[k]));
        }
        bench.aggregation.clear();
        for (int k = 0; k < count; k++) {
            if (Math.abs(multipliers[k]) > NEGLIGIBLE * largest && !lp.isLocal(rows[k])) {
                bench.aggregation.add(rows[k], multipliers[k]);
            }
        }
        return count > 0 && largest <= CutBuilder.MAX_DYNAMIC_RANGE;
    }
}
