package dev.kerf.io;

import dev.kerf.io.internal.Fields;
import dev.kerf.io.internal.InputLimits;
import dev.kerf.io.internal.LineReader;
import dev.kerf.io.internal.TextInput;
import dev.kerf.model.Problem;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;

/** Reads the values of columns in the forms of MIPLIB, Gurobi and CBC, which the first line tells apart. */
final class SolutionReader {
    private static final String CBC_OBJECTIVE = "- objective value";
    private static final String GUROBI_OBJECTIVE = "# objective value =";

    private final Problem problem;
    private final LineReader lines;
    private final Fields fields;
    private final NameIndex columns;
    private final double[] values;
    private double objective = Double.NaN;
    private boolean wholeSolution;

    private SolutionReader(Problem problem, LineReader lines) {
        this.problem = problem;
        this.lines = lines;
        fields = new Fields(lines);
        columns = new NameIndex(problem.columnCount(), problem::columnName);
        values = new double[problem.columnCount()];
        Arrays.fill(values, Double.NaN);
    }

    static SolutionReader read(Problem problem, Path file) throws IOException {
        try (InputStream in = TextInput.open(file);
                LineReader lines = new LineReader(in, file.toString(), LineReader.NO_WARNINGS)) {
            SolutionReader reader = new SolutionReader(problem, lines);
            reader.readAll();
            return reader;
        }
    }

    private void readAll() throws IOException {
        if (!fields.nextLine()) {
            throw lines.error("the file is empty");
        } else if (lines.text().contains(CBC_OBJECTIVE)) {
            readCbc();
            return;
        }
        do {
            readPair();
        } while (fields.nextLine());
    }

    private void readPair() throws FormatException {
        int last = fields.count() - 1;
        if (fields.startsWith(0, '#') && !isPair(last)) {
            if (lines.text().strip().toLowerCase(Locale.ROOT).startsWith(GUROBI_OBJECTIVE)) {
                objective = fields.numberOrNaN(last);
            }
        } else if (fields.text(0).equalsIgnoreCase("=infeas=")) {
            throw lines.error("the file says that there is no solution");
        } else if (last == 0) {
            throw lines.error("expected a name and a value, but found only " + LineReader.quote(fields.text(0)));
        } else if (!wholeSolution && fields.text(0).equalsIgnoreCase("=obj=")) {
            objective = fields.finite(last);
            wholeSolution = true;
        } else {
            set(fields.text(0, last - 1), last);
        }
    }

    /** A name may start with the mark that opens a comment. */
    private boolean isPair(int last) throws FormatException {
        return last > 0
                && lines.end() - lines.start() <= InputLimits.NAME_BYTES
                && fields.isNumber(last)
                && columns.contains(fields.text(0, last - 1));
    }

    /** Lines are {@code [**] index name value [dual]}. If rows are listed they come first, and the index restarts. */
    private void readCbc() throws IOException {
        wholeSolution = true;
        NameIndex rows = new NameIndex(problem.rowCount(), problem::rowName);
        boolean amongRows = true;
        double previousIndex = -1;
        while (fields.nextLine()) {
            int first = fields.text(0).equals("**") ? 1 : 0;
            if (fields.count() < first + 3) {
                throw lines.error("a line of a CBC solution holds an index, a name and a value");
            }
            int valueField = Math.max(first + 2, fields.count() - 2);
            String name = fields.text(first + 1, valueField - 1);
            double index = fields.number(first);
            if (amongRows && index <= previousIndex) {
                Arrays.fill(values, Double.NaN);
                amongRows = false;
            }
            previousIndex = index;
            if (!amongRows || columns.contains(name) || !rows.contains(name)) {
                set(name, valueField);
            }
        }
    }

    private void set(String name, int valueField) throws FormatException {
        double value = fields.finite(valueField);
        int column = columns.take(name);
        if (column < 0) {
            throw lines.error("the model has no column " + LineReader.quote(name));
        }
        values[column] = value;
    }

    /** Returns the values, with the given one for each column that the file leaves out. */
    double[] values(double absent) {
        double[] filled = values.clone();
        for (int j = 0; j < filled.length; j++) {
            filled[j] = Double.isNaN(filled[j]) ? absent : filled[j];
        }
        return filled;
    }

    /** Returns the objective value that the file claims, or NaN. */
    double objective() {
        return objective;
    }

    boolean isWholeSolution() {
        return wholeSolution;
    }
}
