package dev.kerf.mip.cuts;

import dev.kerf.mip.plugin.SeparationContext;
import dev.kerf.mip.plugin.Separator;
import dev.kerf.mip.plugin.VariableBoundView;
import org.jspecify.annotations.Nullable;

/**
 * Implied bound cuts: the arcs of the variable bound graph that the point violates. Probing and long rows put
 * relations there that the LP does not hold, such as {@code x <= u y} for each term of {@code sum x <= M y}.
 *
 * <p>Savelsbergh, "Preprocessing and probing techniques for mixed integer programming problems", ORSA Journal on
 * Computing 6, 1994.
 */
final class ImpliedBoundSeparator implements Separator {
    private @Nullable Workbench last;

    @Override
    public String name() {
        return "implied-bound";
    }

    @Override
    public void separate(SeparationContext context) {
        VariableBoundView graph = context.variableBounds();
        if (graph.arcCount() == 0) {
            return;
        }
        Workbench bench = Workbench.open(last, context);
        last = bench;
        for (int column : context.lp().fractionalColumns()) {
            if (bench.hasBudget()) {
                separateArcs(bench, graph, VariableBounds.lowerOf(column));
                separateArcs(bench, graph, VariableBounds.upperOf(column));
            }
        }
    }

    private static void separateArcs(Workbench bench, VariableBoundView graph, int tail) {
        int degree = graph.outDegree(tail);
        for (int k = 0; k < degree; k++) {
            int arc = graph.outArc(tail, k);
            separateArc(bench, tail >> 1, graph.head(arc), graph.slope(arc), graph.constant(arc));
        }
        bench.relaxation.clock.charge(8L * degree);
    }

    /** Works on {@code sign * x <= a * y + b}, clipped to the simple bound of x if y is binary. */
    private static void separateArc(Workbench bench, int y, int head, double slope, double constant) {
        Relaxation relaxation = bench.relaxation;
        int x = head >> 1;
        double sign = (head & 1) == 1 ? 1 : -1;
        double a = sign * slope;
        double b = sign * constant;
        if (relaxation.isBinary(y)) {
            double simple = sign > 0 ? relaxation.upper[x] : -relaxation.lower[x];
            double atOne = Math.min(a + b, simple);
            b = Math.min(b, simple);
            a = atOne - b;
        }
        if (sign * relaxation.value[x] > a * relaxation.value[y] + b + Relaxation.FRACTIONAL) {
            bench.builder.start(b);
            bench.builder.add(x, sign);
            bench.builder.add(y, -a);
            bench.emit(bench.builder.finish());
        }
    }
}
