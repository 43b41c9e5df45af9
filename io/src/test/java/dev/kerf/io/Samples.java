package dev.kerf.io;

import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.kerf.io.internal.Numbers;
import dev.kerf.model.Indicator;
import dev.kerf.model.Problem;
import dev.kerf.model.Row;
import dev.kerf.model.SosSet;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Models as text, and a complete description of a problem by which two are compared. */
final class Samples {
    static final String MPS = """
            NAME          sample
            OBJSENSE
                MAX
            ROWS
             N  obj
             L  weight
             E  mix
             G  off
            COLUMNS
                M1        'MARKER'                 'INTORG'
                z         obj       3              weight    2
                M2        'MARKER'                 'INTEND'
                caf\u00e9      obj       1.5            weight    1
                caf\u00e9      mix       -1
                y         mix       1e-1           off       1
            RHS
                rhs       weight    10.5           obj       4
            RANGES
                rng       mix       -2
            BOUNDS
             BV bnd       z
             LO bnd       y         2
             SC bnd       y         7
            SOS
             S2 s
                caf\u00e9      1
                y         2
            INDICATORS
             IF off       z         1
            ENDATA
            """;

    static final String LP = """
            \\ Problem name: sample
            Maximize
             obj: 3 z + 1.5 caf\u00e9 + 0 y - 4
            Subject To
             weight: 2 z + caf\u00e9 <= 10.5
             mix: -2 <= - caf\u00e9 + 1e-1 y <= 0
             off: z = 1 -> y >= 0
            Bounds
             2 <= y <= 7
            Binaries
             z
            Semi-Continuous
             y
            SOS
             s: S2:: caf\u00e9:1 y:2
            End
            """;

    /** Maximises 7 + x + 2 b + 3 n with 1 + x + 2 b + n <= 6, and has a start and a set. */
    static final String NL = """
            g3 1 1 0	# problem unknown
             3 1 1 0 0 	# vars, constraints, objectives, ranges, eqns
             0 0 0 0 0 0	# nonlinear constrs, objs; ccons: lin, nonlin, nd, nzlb
             0 0	# network constraints: nonlinear, linear
             0 0 0 	# nonlinear vars in constraints, objectives, both
             0 0 0 1	# linear network variables; functions; arith, flags
             1 1 0 0 0 	# discrete variables: binary, integer, nonlinear (b,c,o)
             3 3 	# nonzeros in Jacobian, obj. gradient
             0 0	# max name lengths: constraints, variables
             0 0 0 0 0	# common exprs: b,c,o,c1,o1
            S0 2 sosno
            0 -1
            2 -1
            S4 2 ref
            0 2.5
            2 1
            C0	#cap
            n1
            O0 1
            n7
            x1
            2 3
            r
            1 6
            b
            2 -1
            3
            0 0 4
            k2
            1
            2
            J0 3
            0 1
            1 2
            2 1
            G0 3
            0 1
            1 2
            2 3
            """;

    private Samples() {}

    static Problem read(String text) throws IOException {
        return read(text.getBytes(StandardCharsets.UTF_8));
    }

    static Problem read(byte[] bytes) throws IOException {
        return ModelFiles.read(new ByteArrayInputStream(bytes), "model", warning -> {});
    }

    static List<String> warnings(String text) throws IOException {
        List<String> warnings = new ArrayList<>();
        ModelFiles.read(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)), "model", warnings::add);
        return warnings;
    }

    static String refusal(String text) {
        return assertThrows(FormatException.class, () -> read(text)).getMessage();
    }

    static String written(Problem problem, ModelFormat format) throws IOException {
        StringWriter text = new StringWriter();
        ModelFiles.write(problem, text, format);
        return text.toString();
    }

    static String column(Problem problem, int j) {
        return (problem.isSemi(j) ? "semi " : "")
                + (problem.isInteger(j) ? "int " : "")
                + interval(problem.lower(j), problem.upper(j));
    }

    static String interval(double lower, double upper) {
        return "[" + Numbers.format(lower) + ", " + Numbers.format(upper) + "]";
    }

    static String describe(Problem problem) {
        StringJoiner text = new StringJoiner("\n");
        text.add(problem.name() + (problem.maximize() ? " max " : " min ") + (problem.offset() + 0.0));
        for (int j = 0; j < problem.columnCount(); j++) {
            text.add(problem.columnName(j) + " " + (problem.cost(j) + 0.0) + " " + column(problem, j));
        }
        for (int i = 0; i < problem.rowCount(); i++) {
            text.add(problem.rowName(i) + " " + describe(problem.row(i)));
        }
        for (Indicator indicator : problem.indicators()) {
            text.add(indicator.name() + " x" + indicator.column() + " " + indicator.activeValue() + " "
                    + describe(indicator.row()));
        }
        for (SosSet set : problem.sosSets()) {
            text.add(set.name() + " S" + set.type() + " "
                    + IntStream.range(0, set.size())
                            .mapToObj(k -> set.column(k) + ":" + (set.weight(k) + 0.0))
                            .toList());
        }
        return text.toString();
    }

    static String describe(Row row) {
        Map<Integer, Double> terms = new TreeMap<>();
        for (int k = 0; k < row.size(); k++) {
            terms.put(row.column(k), row.coefficient(k));
        }
        return terms + " " + interval(row.lower(), row.upper());
    }
}
