package dev.kerf.mip.disjunction;

import dev.kerf.mip.plugin.BranchingContext;
import dev.kerf.mip.plugin.LpView;
import dev.kerf.model.Basis;
import dev.kerf.model.Row;
import java.util.ArrayList;
import java.util.List;

/**
 * The split directions behind the Gomory mixed-integer cuts of the tableau, deepest cut first (Karamanov and
 * Cornuejols, Branching on general disjunctions, 2011). A basic column gets 1, and each nonbasic integer its tableau
 * entry, rounded the way that makes the cut strongest.
 */
final class GomorySplits {
    private static final int MOST_ROWS = 40;

    private record Split(Row direction, double depth) {}

    private GomorySplits() {}

    static List<Row> deepest(BranchingContext context, int most) {
        int[] basics = Disjunction.byPromise(context);
        List<Split> splits = new ArrayList<>();
        for (int k = 0; k < Math.min(MOST_ROWS, basics.length); k++) {
            if (context.lp().columnState(basics[k]) == Basis.State.BASIC) {
                splits.add(splitOf(basics[k], context));
            }
        }
        splits.removeIf(split -> split.direction.size() < 2);
        splits.sort((a, b) -> Double.compare(b.depth, a.depth));
        return splits.stream().limit(most).map(Split::direction).toList();
    }

    private static Split splitOf(int basic, BranchingContext context) {
        LpView lp = context.lp();
        double fraction = lp.value(basic) - Math.floor(lp.value(basic));
        int[] rows = new int[lp.rowCount()];
        double[] multipliers = new double[rows.length];
        int count = lp.tableauMultipliers(basic, rows, multipliers);
        double[] entries = new double[context.problem().columnCount()];
        double squares = 0;
        for (int q = 0; q < count; q++) {
            Row row = lp.row(rows[q]);
            for (int k = 0; k < row.size(); k++) {
                entries[row.column(k)] += multipliers[q] * row.coefficient(k);
            }
            context.clock().charge(2L * row.size());
            double entry = lp.rowState(rows[q]) == Basis.State.AT_UPPER ? multipliers[q] : -multipliers[q];
            squares += row.lower() == row.upper() ? 0 : squaredCutCoefficient(entry, fraction);
        }
        for (int j = 0; j < entries.length; j++) {
            boolean moves = lp.columnState(j) != Basis.State.BASIC && context.lower(j) < context.upper(j);
            double sign = lp.columnState(j) == Basis.State.AT_UPPER ? -1 : 1;
            double entry = moves ? sign * entries[j] : 0;
            double rounded = context.problem().isInteger(j) ? Math.ceil(entry - fraction) : 0;
            squares += squaredCutCoefficient(entry - rounded, fraction);
            entries[j] = sign * rounded;
        }
        context.clock().charge(8L * entries.length);
        entries[basic] = 1;
        return new Split(Disjunction.direction(entries), 1 / Math.sqrt(squares));
    }

    private static double squaredCutCoefficient(double entry, double fraction) {
        double coefficient = entry > 0 ? entry / fraction : -entry / (1 - fraction);
        return coefficient * coefficient;
    }
}
