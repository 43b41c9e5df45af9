package dev.kerf.bench;

import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * For each solver, the share of the models that it solves within a factor of the fastest (Dolan and Moré, Benchmarking
 * optimization software with performance profiles, 2002).
 *
 * @param times each solver's seconds by model, infinite where it did not solve it
 */
record PerformanceProfile(Map<String, double[]> times) {
    /** Shorter times count as this, since their ratios are noise. */
    private static final double SHORTEST_SECONDS = 0.1;

    private static final int DOUBLINGS = 7;
    private static final int LEFT = 60;
    private static final int TOP = 20;
    private static final int WIDTH = 560;
    private static final int HEIGHT = 300;
    private static final List<String> COLOURS = List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00");

    /** Returns a solver's factors over the fastest, in rising order. */
    double[] factors(double[] own) {
        double[] factors = new double[own.length];
        for (int k = 0; k < own.length; k++) {
            double fastest = Double.MAX_VALUE;
            for (double[] other : times.values()) {
                fastest = Math.min(fastest, other[k]);
            }
            factors[k] = Math.max(own[k], SHORTEST_SECONDS) / Math.max(fastest, SHORTEST_SECONDS);
        }
        Arrays.sort(factors);
        return factors;
    }

    String svg() {
        StringBuilder svg = new StringBuilder(
                "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 640 370' font-family='sans-serif' font-size='13'>\n");
        svg.append("<rect width='640' height='370' fill='white'/>\n");
        for (int k = 0; k <= DOUBLINGS; k++) {
            svg.append("<path stroke='#ddd' d='M" + x(1 << k) + " " + TOP + "v" + HEIGHT + "'/>\n");
            svg.append(text(x(1 << k), TOP + HEIGHT + 18, "middle", "black", "" + (1 << k)));
        }
        for (int percent = 0; percent <= 100; percent += 25) {
            svg.append("<path stroke='#ddd' d='M" + LEFT + " " + y(percent / 100.0) + "h" + WIDTH + "'/>\n");
            svg.append(text(LEFT - 8, y(percent / 100.0) + 4, "end", "black", percent + "%"));
        }
        svg.append(text(
                LEFT + WIDTH / 2,
                TOP + HEIGHT + 40,
                "middle",
                "black",
                "Share of the models solved within this factor of the fastest solver's time"));
        int line = 0;
        for (Map.Entry<String, double[]> solver : times.entrySet()) {
            String colour = COLOURS.get(line++ % COLOURS.size());
            svg.append("<path fill='none' stroke-width='2' stroke='" + colour + "' d='"
                    + steps(factors(solver.getValue())) + "'/>\n");
            svg.append(text(
                    LEFT + WIDTH - 10, TOP + HEIGHT - 18 * (times.size() - line) - 10, "end", colour, solver.getKey()));
        }
        return svg.append("</svg>\n").toString();
    }

    private static String steps(double[] factors) {
        StringBuilder path = new StringBuilder("M" + LEFT + " " + y(0));
        for (int k = 0; k < factors.length && factors[k] <= 1 << DOUBLINGS; k++) {
            path.append("H" + x(factors[k]) + "V" + y((k + 1.0) / factors.length));
        }
        return path + "H" + (LEFT + WIDTH);
    }

    private static String text(int x, int y, String anchor, String colour, String words) {
        return "<text x='" + x + "' y='" + y + "' text-anchor='" + anchor + "' fill='" + colour + "'>" + words
                + "</text>\n";
    }

    private static int x(double factor) {
        return LEFT + (int) Math.round(WIDTH * Math.log(factor) / Math.log(1 << DOUBLINGS));
    }

    private static int y(double share) {
        return TOP + (int) Math.round(HEIGHT * (1 - share));
    }
}
