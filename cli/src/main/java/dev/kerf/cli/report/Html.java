package dev.kerf.cli.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;

/** Small pieces of markup. Every text that comes from a model passes through {@link #escape}. */
final class Html {
    private Html() {}

    static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }

    static String number(double value) {
        return number(value, 9);
    }

    static String number(double value, int digits) {
        if (!Double.isFinite(value)) {
            return "none";
        }
        BigDecimal rounded =
                BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
        return Math.abs(value) < 1e-6 || Math.abs(value) >= 1e12 ? rounded.toString() : rounded.toPlainString();
    }

    static String count(long value) {
        return format("%,d", value);
    }

    static String seconds(double value) {
        return format("%.3f", value);
    }

    static String note(String text) {
        return "<p class=\"note\">" + text + "</p>\n";
    }

    /** Returns a table whose cells are markup. The first column is text and the others are numbers. */
    static String table(List<String> headings, List<List<String>> rows) {
        StringBuilder html = new StringBuilder("<div class=\"scroll\"><table>\n<tr><th>");
        html.append(String.join("</th><th>", headings)).append("</th></tr>\n");
        for (List<String> row : rows) {
            html.append("<tr><td>").append(String.join("</td><td>", row)).append("</td></tr>\n");
        }
        return html.append("</table></div>\n").toString();
    }

    static String bar(double share) {
        double percent = Double.isNaN(share) ? 0 : 100 * Math.min(1, share);
        return format("%.1f%% <span class=\"bar\"><span style=\"width:%.1f%%\"></span></span>", percent, percent);
    }
}
