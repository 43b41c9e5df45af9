package dev.kerf.spark;

import dev.kerf.io.SolutionFiles;
import dev.kerf.model.Problem;
import java.io.IOException;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** The entry point for {@code spark-submit}. It exits with 0 for any status, with 1 if a round failed, and with 2 for bad input. */
public final class Main {
    private static final String USAGE = """
            usage: spark-submit kerf-spark.jar solve MODEL [--solution FILE] [--checkpoint FILE] [--tasks N] [OPTIONS]
                   spark-submit kerf-spark.jar solve-all FOLDER OUTPUT [--format json|parquet] [OPTIONS]
            OPTIONS: --time-limit SECONDS, --node-limit N, --gap RELATIVE, --seed N, --set NAME=VALUE""";
    private static final int CLUSTER_FAILED = 1;
    private static final int BAD_INPUT = 2;

    private final PrintStream out;
    private final PrintStream err;
    private final List<String> paths = new ArrayList<>();
    private SparkSolver solver;
    private @Nullable Path solution;
    private String format = "json";
    private boolean clusterFailed;

    private Main(SparkSession spark, PrintStream out, PrintStream err) {

        this.out = out;
        this.err = err;
        solver = SparkSolver.on(spark).withLog(err::println);
    }

    /** Runs a command line. */
    public static void main(String[] words) {
        SparkSession spark = SparkSession.builder().appName("Kerf").getOrCreate();
        int code;
        try {
            code = run(spark, words, System.out, System.err);
        } finally {
            spark.stop();
        }
        // In cluster mode a call to exit counts as a failure, whatever its code.
        if (code != 0) {
            System.exit(code);
        }
    }

    static int run(SparkSession spark, String[] words, PrintStream out, PrintStream err) {
        try {
            Main main = new Main(spark, out, err);
            main.dispatch(List.of(words).iterator());
            return main.clusterFailed ? CLUSTER_FAILED : 0;
        } catch (IOException | IllegalArgumentException e) {
            err.println("kerf: " + e.getMessage());
            return BAD_INPUT;
        }
    }

    private void dispatch(Iterator<String> words) throws IOException {
        String command = words.hasNext() ? words.next() : "";
        boolean one = command.equals("solve");
        while (words.hasNext()) {
            String word = words.next();
            if (!word.startsWith("--")) {
                paths.add(word);
            } else if (words.hasNext()) {
                set(word, words.next(), one);
            } else {
                throw new IllegalArgumentException(word + " needs a value\n" + USAGE);
            }
        }
        if (one && paths.size() == 1) {
            solveOne(new Path(paths.get(0)));
        } else if (command.equals("solve-all") && paths.size() == 2) {
            solveAll(paths.get(0), new Path(paths.get(1)));
        } else {
            throw new IllegalArgumentException(USAGE);
        }
    }

    private void set(String flag, String value, boolean oneModel) {
        int equals = value.indexOf('=');
        if (List.of("--time-limit", "--node-limit", "--gap", "--seed").contains(flag)) {
            solver = solver.withOption(flag.substring(2), value);
        } else if (flag.equals("--set") && equals > 0) {
            solver = solver.withOption(value.substring(0, equals), value.substring(equals + 1));
        } else if (oneModel && flag.equals("--checkpoint")) {
            solver = solver.withCheckpoint(value);
        } else if (oneModel && flag.equals("--tasks") && value.matches("[0-9]{1,6}")) {
            solver = solver.withTasks(Integer.parseInt(value));
        } else if (oneModel && flag.equals("--solution")) {
            solution = new Path(value);
        } else if (!oneModel
                && flag.equals("--format")
                && List.of("json", "parquet").contains(value)) {
            format = value;
        } else {
            throw new IllegalArgumentException("'" + flag + " " + value + "' is not understood\n" + USAGE);
        }
    }

    private void solveOne(Path file) throws IOException {
        Configuration hadoop = solver.hadoop().value();
        if (solution != null) {
            FileSystem system = file.getFileSystem(hadoop);
            if (system.makeQualified(file).equals(solution.getFileSystem(hadoop).makeQualified(solution))) {
                throw new IllegalArgumentException("--solution " + solution + " would overwrite the model");
            }
            HadoopFiles.requireWritable(solution, hadoop);
        }
        Problem problem = HadoopFiles.readModel(file, hadoop, warning -> err.println("warning: " + warning));
        Row result = solver.solve(problem);
        out.println(result.json());
        clusterFailed = !result.isNullAt(result.fieldIndex("error"));
        int values = result.fieldIndex("values");
        if (solution != null && !result.isNullAt(values)) {
            double[] point = result.<Double>getList(values).stream()
                    .mapToDouble(Double::doubleValue)
                    .toArray();
            HadoopFiles.replace(solution, hadoop, text -> SolutionFiles.write(problem, point, text));
        }
    }

    private void solveAll(String folder, Path output) throws IOException {
        if (output.getFileSystem(solver.hadoop().value()).exists(output)) {
            throw new IOException(output + ": the output exists already");
        }
        solver.solveFiles(folder).write().format(format).save(output.toString());
    }
}
