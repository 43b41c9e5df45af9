package dev.kerf.cli.report;

import dev.kerf.mip.MipResult;
import dev.kerf.mip.MipResult.Moment;
import dev.kerf.mip.MipResult.Technique;
import dev.kerf.model.Problem;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;

/** The page that {@code --report} writes: one file, with inline drawings, no script and nothing to fetch. */
public final class HtmlReport {
    private static final int LONGEST_TIME_TABLE = 12;

    private final String title;
    private final Problem problem;
    private final MipResult result;
    private final String version;

    public HtmlReport(String source, Problem problem, MipResult result, String version) {
        this.title = Html.escape(problem.name().isEmpty() ? source : problem.name());
        this.problem = problem;
        this.result = result;
        this.version = version;
    }

    public String page() throws IOException {
        return head()
                + summary()
                + section("progress", "Bound and incumbent", new ProgressChart(result).draw())
                + section("solutions", "Who found each solution", solutions())
                + section("time", "Where the time went", time())
                + section("presolve", "Presolve", techniques("presolve", "Reductions", ""))
                + section("cuts", "Cutting planes", techniques("cuts", "Cuts found", "Entered the LP"))
                + section("heuristics", "Heuristics", techniques("heuristics", "Solutions", "New incumbents"))
                + section("tree", "Top of the search tree", new TreeDrawing(result.treeTop()).draw())
                + "<footer>Kerf " + Html.escape(version) + "</footer>\n</main></body></html>\n";
    }

    private String head() throws IOException {
        try (InputStream style = Objects.requireNonNull(HtmlReport.class.getResourceAsStream("report.css"))) {
            return """
                    <!DOCTYPE html>
                    <html lang="en"><head><meta charset="utf-8">
                    <meta name="viewport" content="width=device-width, initial-scale=1">
                    <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
                    <title>%s: Kerf report</title>
                    <style>%s</style></head><body><main>
                    <h1>%s</h1>
                    """.formatted(title, new String(style.readAllBytes(), StandardCharsets.UTF_8), title);
        }
    }

    private static String section(String id, String heading, String body) {
        return "<section id=\"" + id + "\"><h2>" + heading + "</h2>\n" + body + "</section>\n";
    }

    private String summary() {
        double objective = result.solutions().isEmpty()
                ? Double.NaN
                : result.solutions().get(0).objective();
        return Html.note(Html.format(
                        "%s over %,d columns (%,d integer) and %,d rows, with %,d nonzeros.",
                        problem.maximize() ? "Maximise" : "Minimise",
                        problem.columnCount(),
                        problem.integerCount(),
                        problem.rowCount(),
                        problem.nonzeros()))
                + "<dl>"
                + fact("Status", result.status().label().replace('_', ' '))
                + fact("Objective", Html.number(objective))
                + fact("Bound", Html.number(result.bound()))
                + fact("Gap", Double.isFinite(result.gap()) ? Html.format("%.2f%%", 100 * result.gap()) : "none")
                + fact("Seconds", Html.seconds(result.seconds()))
                + fact("Nodes", Html.count(result.nodes()))
                + fact("LP iterations", Html.count(result.lpIterations()))
                + "</dl>\n";
    }

    private static String fact(String name, String value) {
        return "<div><dt>" + name + "</dt><dd>" + value + "</dd></div>";
    }

    private String solutions() {
        List<List<String>> rows = new ArrayList<>();
        for (Moment moment : result.history()) {
            String source = moment.source();
            if (source != null) {
                rows.add(List.of(
                        Html.escape(source),
                        Html.seconds(moment.seconds()),
                        Html.count(moment.nodes()),
                        Html.number(moment.objective()),
                        Html.number(moment.bound())));
            }
        }
        return rows.isEmpty()
                ? Html.note("No solution was found.")
                : Html.table(List.of("Found by", "Seconds", "Nodes", "Objective", "Bound then"), rows);
    }

    private String time() {
        List<Technique> phases = new ArrayList<>();
        List<Technique> others = new ArrayList<>();
        for (Technique technique : result.statistics()) {
            if (technique.seconds() > 0) {
                (technique.kind().equals("phase") ? phases : others).add(technique);
            }
        }
        others.sort(Comparator.comparingDouble(Technique::seconds).reversed());
        if (phases.isEmpty() && others.isEmpty()) {
            return Html.note("The solve ended before any phase was timed.");
        }
        return timeTable("Phase", phases)
                + timeTable(
                        "Costliest techniques, within the phases",
                        others.subList(0, Math.min(LONGEST_TIME_TABLE, others.size())));
    }

    private String timeTable(String heading, List<Technique> techniques) {
        List<List<String>> rows = new ArrayList<>();
        for (Technique technique : techniques) {
            String kind = technique.kind().equals("phase") ? "" : technique.kind() + ": ";
            rows.add(List.of(
                    Html.escape(kind + technique.name()),
                    Html.seconds(technique.seconds()),
                    Html.bar(technique.seconds() / result.seconds())));
        }
        return rows.isEmpty() ? "" : Html.table(List.of(heading, "Seconds", "Share of the solve"), rows);
    }

    /** Tabulates the techniques of one kind that achieved something, and only names the rest. */
    private String techniques(String kind, String found, String used) {
        List<List<String>> rows = new ArrayList<>();
        List<String> fruitless = new ArrayList<>();
        int columns = used.isEmpty() ? 4 : 5;
        for (Technique t : result.statistics()) {
            if (t.kind().equals(kind) && (t.found() > 0 || t.used() > 0)) {
                String name = Html.escape(t.name());
                rows.add(List.of(
                                name,
                                Html.count(t.calls()),
                                Html.seconds(t.seconds()),
                                Html.count(t.found()),
                                Html.count(t.used()))
                        .subList(0, columns));
            } else if (t.kind().equals(kind) && t.calls() > 0) {
                fruitless.add(Html.escape(t.name()));
            }
        }
        if (rows.isEmpty() && fruitless.isEmpty()) {
            return Html.note("Nothing of this kind ran.");
        }
        return (rows.isEmpty()
                        ? ""
                        : Html.table(
                                List.of("Technique", "Calls", "Seconds", found, used)
                                        .subList(0, columns),
                                rows))
                + (fruitless.isEmpty()
                        ? ""
                        : Html.note("Ran and found nothing: " + String.join(", ", fruitless) + "."));
    }
}
