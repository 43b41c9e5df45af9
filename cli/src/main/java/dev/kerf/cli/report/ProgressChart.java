package dev.kerf.cli.report;

import dev.kerf.mip.MipResult;
import dev.kerf.mip.MipResult.Moment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Draws the bound and the incumbent over time as two staircases that close in on each other. */
final class ProgressChart {
    private static final int WIDTH = 960;
    private static final int HEIGHT = 340;
    private static final int LEFT = 96;
    private static final int RIGHT = WIDTH - 24;
    private static final int TOP = 16;
    private static final int BOTTOM = HEIGHT - 44;
    private static final int TICKS = 6;

    /** An early value this many times further from the end than the typical one would flatten the rest, and is cut off. */
    private static final double OUTLIER = 10;

    private final List<Moment> moments;
    private final double seconds;
    private final StringBuilder svg = new StringBuilder();
    private double low;
    private double high;
    private boolean clipped;

    ProgressChart(MipResult result) {
        moments = new ArrayList<>(result.history());
        double objective = result.solutions().isEmpty()
                ? Double.NaN
                : result.solutions().get(0).objective();
        moments.add(new Moment(result.seconds(), result.nodes(), result.bound(), objective, null));
        seconds = Math.max(result.seconds(), 1e-3);
    }

    String draw() {
        double[] values = moments.stream()
                .flatMapToDouble(moment -> DoubleStream.of(moment.bound(), moment.objective()))
                .filter(Double::isFinite)
                .toArray();
        if (values.length == 0) {
            return Html.note("The solve had neither a finite bound nor a solution.");
        }
        chooseRange(values);
        svg.append(Html.format(
                "<svg viewBox=\"0 0 %d %d\" role=\"img\" aria-label=\"Bound and incumbent over time\">%n",
                WIDTH, HEIGHT));
        drawAxes();
        drawStaircase("bound", Moment::bound);
        drawStaircase("incumbent", Moment::objective);
        drawSolutions();
        return svg + "</svg>\n"
                + Html.note(
                        "<b class=\"incumbent\">Incumbent</b>, with a dot at each new solution, and <b class=\"bound\">bound</b>"
                                + " (dashed). The optimum lies between them."
                                + (clipped ? " Early values far off the scale are drawn on its edge." : ""));
    }

    private void chooseRange(double[] values) {
        double last = values[values.length - 1];
        double[] distances = Arrays.stream(values)
                .map(value -> Math.abs(value - last))
                .filter(d -> d > 0)
                .distinct()
                .sorted()
                .toArray();
        double reach = distances.length == 0 ? 0 : OUTLIER * distances[distances.length / 2];
        double[] shown = Arrays.stream(values)
                .filter(value -> Math.abs(value - last) <= reach)
                .sorted()
                .toArray();
        clipped = shown.length < values.length;
        double spread = shown[shown.length - 1] - shown[0];
        double margin =
                spread > 1e-7 * Math.max(1, Math.abs(last)) ? 0.06 * spread : 0.01 * Math.max(1, Math.abs(last));
        low = shown[0] - margin;
        high = shown[shown.length - 1] + margin;
    }

    private void drawAxes() {
        for (double value : ticks(low, high)) {
            svg.append(Html.format(
                    "<path class=\"grid\" d=\"M%d %.1fH%d\"/><text x=\"%d\" y=\"%.1f\" text-anchor=\"end\">%s</text>%n",
                    LEFT, y(value), RIGHT, LEFT - 8, y(value) + 4, Html.number(value)));
        }
        for (double time : ticks(0, seconds)) {
            svg.append(Html.format(
                    "<path class=\"grid\" d=\"M%.1f %dV%d\"/><text x=\"%.1f\" y=\"%d\" text-anchor=\"middle\">%s</text>%n",
                    x(time), TOP, BOTTOM, x(time), BOTTOM + 18, Html.number(time)));
        }
        svg.append(Html.format(
                "<text x=\"%d\" y=\"%d\" text-anchor=\"middle\">seconds</text>%n", (LEFT + RIGHT) / 2, HEIGHT - 6));
    }

    /** Returns the multiples, within a range, of a step that is 1, 2 or 5 times a power of ten. */
    private static double[] ticks(double from, double to) {
        double rough = (to - from) / TICKS;
        double power = Math.pow(10, Math.floor(Math.log10(rough)));
        double step = power * (rough <= 2 * power ? 2 : rough <= 5 * power ? 5 : 10);
        double first = Math.ceil(from / step);
        return IntStream.rangeClosed(0, TICKS)
                .mapToDouble(k -> (first + k) * step)
                .filter(tick -> tick <= to)
                .toArray();
    }

    private void drawStaircase(String name, ToDoubleFunction<Moment> series) {
        StringBuilder path = new StringBuilder();
        for (Moment moment : moments) {
            double value = series.applyAsDouble(moment);
            if (Double.isFinite(value)) {
                path.append(Html.format(path.isEmpty() ? "M%.1f %.1f" : "H%.1fV%.1f", x(moment.seconds()), y(value)));
            }
        }
        if (!path.isEmpty()) {
            svg.append(Html.format("<path class=\"series %s\" d=\"%sH%d\"/>%n", name, path, RIGHT));
        }
    }

    private void drawSolutions() {
        for (Moment moment : moments) {
            String source = moment.source();
            if (source != null) {
                svg.append(Html.format(
                        "<circle class=\"solution\" cx=\"%.1f\" cy=\"%.1f\" r=\"4\"><title>%s by %s</title></circle>%n",
                        x(moment.seconds()),
                        y(moment.objective()),
                        Html.number(moment.objective()),
                        Html.escape(source)));
            }
        }
    }

    private double x(double time) {
        return LEFT + (RIGHT - LEFT) * time / seconds;
    }

    private double y(double value) {
        return BOTTOM - (BOTTOM - TOP) * Math.max(0, Math.min(1, (value - low) / (high - low)));
    }
}
