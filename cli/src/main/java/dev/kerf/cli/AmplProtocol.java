package dev.kerf.cli;

import dev.kerf.api.SolveOptions;
import dev.kerf.io.internal.AtomicFile;
import dev.kerf.io.internal.LineReader;
import dev.kerf.io.internal.NlReader;
import dev.kerf.io.internal.Numbers;
import dev.kerf.io.internal.TextInput;
import dev.kerf.mip.MipResult;
import dev.kerf.mip.plugin.Solution;
import dev.kerf.model.Problem;
import dev.kerf.model.Status;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Answers {@code kerf STUB -AMPL [name=value]...} as AMPL, Pyomo and JuMP expect: reads {@code STUB.nl} and writes
 * {@code STUB.sol} (Gay, "Hooking your solver to AMPL", 1997).
 */
final class AmplProtocol {
    static final String FLAG = "-AMPL";
    static final String OPTIONS_VARIABLE = "kerf_options";

    private AmplProtocol() {}

    static int run(String[] words, @Nullable String environmentOptions, Terminal terminal) throws IOException {
        String stub = words[0].endsWith(".nl") ? words[0].substring(0, words[0].length() - 3) : words[0];
        String given = String.join(" ", Arrays.asList(words).subList(1, words.length));
        SolveOptions options = options(Objects.toString(environmentOptions, "") + " " + given.replace(FLAG, ""));
        NlReader.NlModel model = read(Arguments.path(stub + ".nl"), terminal);
        Path answer = Arguments.path(stub + ".sol");
        AtomicFile.requireWritable(answer);

        Problem problem = model.problem();
        if (problem.integerCount() > 0 && !Arrays.stream(model.start()).allMatch(Double::isNaN)) {
            options = options.withStart(model.start());
        }
        MipResult result = Solving.solve(problem, options.withLog(terminal.out()::println), terminal);
        SolveOutputs.writeOrRescue(answer, out -> writeAnswer(problem, result, out), problem, result, terminal);
        return Command.SUCCESS;
    }

    /** Takes {@code name=value} or {@code name value}. Clients want identifiers, so an underscore stands for a dash. */
    private static SolveOptions options(String text) {
        String[] words = text.replace("\"", "").replace('=', ' ').strip().split("\\s+", -1);
        if (words.length % 2 == 1 && !words[0].isEmpty()) {
            throw new UsageException("options come as name=value, and '" + text.strip() + "' does not");
        }
        SolveOptions options = SolveOptions.defaults();
        for (int k = 0; k + 1 < words.length; k += 2) {
            String name =
                    switch (words[k]) {
                        case "timelimit", "timelim" -> "time-limit";
                        case "mipgap" -> "gap";
                        default -> words[k].replace('_', '-');
                    };
            // Pyomo passes the solver's own name as an option, and AMPL's wantsol asks for what is always written.
            if (!name.equals("solver") && !name.equals("wantsol")) {
                options = SearchFlags.with(options, name, words[k + 1]);
            }
        }
        return options;
    }

    private static NlReader.NlModel read(Path file, Terminal terminal) throws IOException {
        try (InputStream in = TextInput.open(file);
                LineReader lines = new LineReader(in, file.toString(), terminal::warn)) {
            return NlReader.read(lines);
        }
    }

    private static void writeAnswer(Problem problem, MipResult result, Writer out) throws IOException {
        Solution best = Solving.incumbent(result);
        double[] values = best == null ? new double[0] : best.values();
        double[] duals = Solving.certificate(result).duals();
        if (duals == null || result.status() != Status.OPTIMAL) {
            duals = new double[0];
        }
        // JuMP looks for the words "time limit, feasible solution".
        out.write("Kerf " + Main.version() + ": " + result.status().label().replace('_', ' '));
        out.write(best == null ? "" : ", feasible solution; objective " + Numbers.format(best.objective()));
        out.write("\n\nOptions\n3\n1\n1\n0\n");
        out.write(
                problem.rowCount() + "\n" + duals.length + "\n" + problem.columnCount() + "\n" + values.length + "\n");
        for (double[] vector : List.of(duals, values)) {
            for (double value : vector) {
                out.write(Numbers.format(value) + "\n");
            }
        }
        out.write("objno 0 " + code(result.status(), best != null) + "\n");
    }

    /** AMPL's solve_result_num; within each hundred, the lower codes are those with a solution. */
    private static int code(Status status, boolean hasSolution) {
        return switch (status) {
            case OPTIMAL -> 0;
            case FEASIBLE -> 100;
            case INFEASIBLE -> 200;
            case UNBOUNDED -> 300;
            case TIME_LIMIT, NODE_LIMIT, SOLUTION_LIMIT, WORK_LIMIT, MEMORY_LIMIT, INTERRUPTED ->
                hasSolution ? 400 : 470;
            case NUMERICAL_FAILURE -> 500;
            case INFEASIBLE_OR_UNBOUNDED -> 550;
        };
    }
}
