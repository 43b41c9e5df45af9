package dev.kerf.io;

import dev.kerf.io.internal.InputLimits;
import dev.kerf.io.internal.LineReader;
import dev.kerf.model.ProblemBuilder;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The columns of a model that is being read, by name. Bounds stay here until the file has had its last word on them. */
final class Columns {
    final DoubleArrayList lower = new DoubleArrayList();
    final DoubleArrayList upper = new DoubleArrayList();

    private final LineReader lines;
    private final ProblemBuilder builder;
    private final Aliases aliases;
    private final Map<String, Integer> indexByName = new HashMap<>();
    private final List<String> names = new ArrayList<>();
    private final BitSet integer = new BitSet();

    Columns(LineReader lines, ProblemBuilder builder, Aliases aliases) {
        this.lines = lines;
        this.builder = builder;
        this.aliases = aliases;
    }

    int count() {
        return names.size();
    }

    String quoted(int column) {
        return LineReader.quote(names.get(column));
    }

    /** Returns the index of a column, or -1. */
    int find(String name) {
        Integer index = indexByName.get(name);
        return index == null ? -1 : index;
    }

    /** Returns the index of a column, which is made continuous and nonnegative if it is new. */
    int findOrAdd(String name) throws FormatException {
        Integer known = indexByName.get(name);
        if (known != null) {
            return known;
        }
        lines.requireAtMost(count() + 1L, InputLimits.ROWS_OR_COLUMNS, "columns");
        indexByName.put(name, count());
        names.add(name);
        lower.add(0);
        upper.add(Double.POSITIVE_INFINITY);
        return builder.addColumn(aliases.original(Aliases.COLUMN, name), 0, Double.POSITIVE_INFINITY, 0, false);
    }

    void makeInteger(int column) {
        integer.set(column);
        builder.setInteger(column, true);
    }

    void makeSemi(int column) {
        builder.setSemi(column, true);
    }

    boolean isInteger(int column) {
        return integer.get(column);
    }

    /** Refuses, at the line of its indicator, a switch that did not turn out to be binary. */
    void requireBinary(int column, long line) throws FormatException {
        if (!isInteger(column) || lower.getDouble(column) < 0 || upper.getDouble(column) > 1) {
            throw lines.error(line, "the indicator's column " + quoted(column) + " is not binary");
        }
    }

    void commitBounds() {
        for (int j = 0; j < count(); j++) {
            builder.setBounds(j, lower.getDouble(j), upper.getDouble(j));
        }
    }
}
