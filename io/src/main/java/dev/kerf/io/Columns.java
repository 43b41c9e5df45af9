package dev.kerf.io;

import dev.kerf.io.internal.LineReader;
import dev.kerf.model.ProblemBuilder;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.BitSet;

/** The columns of a model that is being read, by name. Bounds stay here until the file has had its last word on them. */
final class Columns {
    final NameTable names = new NameTable();
    final DoubleArrayList lower = new DoubleArrayList();
    final DoubleArrayList upper = new DoubleArrayList();

    private final LineReader lines;
    private final ProblemBuilder builder;
    private final Aliases aliases;
    private final BitSet integer = new BitSet();

    Columns(LineReader lines, ProblemBuilder builder, Aliases aliases) {
        this.lines = lines;
        this.builder = builder;
        this.aliases = aliases;
    }

    int count() {
        return names.count();
    }

    String quoted(int column) {
        return LineReader.quote(names.name(column));
    }

    /** Returns the index of a column, or -1. */
    int find(String name) {
        return names.find(name);
    }

    /** Returns the index of a column, which is made continuous and nonnegative if it is new. */
    int findOrAdd(String name) throws FormatException {
        int known = names.find(name);
        if (known >= 0) {
            return known;
        }
        names.add(name, lines);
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
