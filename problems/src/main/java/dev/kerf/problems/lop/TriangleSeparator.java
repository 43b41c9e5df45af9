package dev.kerf.problems.lop;

import dev.kerf.mip.plugin.SeparationContext;
import dev.kerf.mip.plugin.Separator;
import dev.kerf.model.Row;
import dev.kerf.model.WorkClock;
import dev.kerf.problems.internal.PairColumns;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Finds the triangle rows that a point violates most, by trying all triples. The rows of a round share no pair. */
final class TriangleSeparator implements Separator {
    private static final double LEAST_VIOLATION = 1e-4;

    private final PairColumns x;

    TriangleSeparator(PairColumns x) {
        this.x = x;
    }

    @Override
    public String name() {
        return "triangle";
    }

    @Override
    public boolean isLazy() {
        return true;
    }

    @Override
    public void separate(SeparationContext context) {
        double[] values = new double[x.count()];
        Arrays.setAll(values, context::value);
        violated(values, context.clock()).forEach(context::add);
    }

    /** {@return violated rows, none only if there are none} */
    List<Row> violated(double[] values, WorkClock clock) {
        int n = x.size();
        double[] worst = new double[x.count()];
        int[] worstThird = new int[x.count()];
        IntArrayList pairs = new IntArrayList();
        for (int u = 0; u < n; u++) {
            for (int w = u + 2; w < n; w++) {
                findWorstBetween(u, w, values, worst, worstThird);
                if (worst[x.column(u, w)] > LEAST_VIOLATION) {
                    pairs.add(u * n + w);
                }
            }
        }
        clock.charge((long) n * n * n / 2);
        pairs.sort((a, b) -> Double.compare(worst[x.column(b / n, b % n)], worst[x.column(a / n, a % n)]));
        boolean[] used = new boolean[x.count()];
        List<Row> rows = new ArrayList<>();
        for (int k = 0; k < pairs.size(); k++) {
            int u = pairs.getInt(k) / n;
            int w = pairs.getInt(k) % n;
            int v = worstThird[x.column(u, w)];
            if (!used[x.column(u, w)] && !used[x.column(u, v)] && !used[x.column(v, w)]) {
                rows.add(x.triangle(u, v, w));
                used[x.column(u, v)] = true;
                used[x.column(v, w)] = true;
                used[x.column(u, w)] = true;
            }
        }
        return rows;
    }

    /** The scan starts at a place that differs from pair to pair, so that ties do not all fall on one item. */
    private void findWorstBetween(int u, int w, double[] values, double[] worst, int[] worstThird) {
        int outer = x.column(u, w);
        int v = u + 1 + (HashCommon.mix(outer) >>> 1) % (w - u - 1);
        for (int left = w - u - 1; left > 0; left--, v = v + 1 < w ? v + 1 : u + 1) {
            double activity = values[x.column(u, v)] + values[x.column(v, w)] - values[outer];
            double violation = Math.abs(activity - 0.5) - 0.5;
            if (violation > worst[outer]) {
                worst[outer] = violation;
                worstThird[outer] = v;
            }
        }
    }
}
