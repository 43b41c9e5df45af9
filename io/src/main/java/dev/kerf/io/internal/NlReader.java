package dev.kerf.io.internal;

import dev.kerf.io.FormatException;
import dev.kerf.model.Problem;
import dev.kerf.model.ProblemBuilder;
import dev.kerf.model.SosSet;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;

/**
 * Reads a linear model from the text form of AMPL's .nl format (Gay, "Writing .nl files", 2005). Nothing is allocated on
 * the word of the header: memory grows only with the lines that are really there.
 */
public final class NlReader {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /**
     * What a .nl file holds.
     *
     * @param start a value for each column, NaN where none was given
     */
    public record NlModel(Problem problem, double[] start) {}

    private final LineReader lines;
    private final Fields fields;
    private final ProblemBuilder builder = Problem.builder();
    private int columnCount;
    private int rowCount;
    private int objectiveCount;
    private int declaredEntries;
    private int declaredCosts;
    private int costsRead;

    /** Pairs of first and one-past-last column: the format tells integers by their position alone. */
    private final IntArrayList integerSpans = new IntArrayList();

    private int firstBinary;
    private int firstGeneral;
    private final DoubleArrayList bounds = new DoubleArrayList();
    private final DoubleArrayList sides = new DoubleArrayList();
    private final IntArrayList entryRow = new IntArrayList();
    private final IntArrayList entryColumn = new IntArrayList();
    private final DoubleArrayList entryValue = new DoubleArrayList();
    private final Int2DoubleOpenHashMap rowConstants = new Int2DoubleOpenHashMap();
    private final Int2DoubleOpenHashMap costs = new Int2DoubleOpenHashMap();
    private final Int2DoubleOpenHashMap start = new Int2DoubleOpenHashMap();
    private final Map<String, Int2DoubleOpenHashMap> columnSuffixes = new HashMap<>();

    private NlReader(LineReader lines) {
        this.lines = lines;
        this.fields = new Fields(lines);
    }

    /** Returns whether a first line, stripped, opens a .nl file in its text or binary form. */
    public static boolean isHeader(String line) {
        return line.length() > 1 && (line.charAt(0) == 'g' || line.charAt(0) == 'b') && Numbers.isDigit(line.charAt(1));
    }

    public static NlModel read(LineReader lines) throws IOException {
        NlReader reader = new NlReader(lines);
        reader.readHeader();
        while (reader.nextLineIfAny()) {
            reader.readSegment();
        }
        return reader.finish();
    }

    private void readHeader() throws IOException {
        nextLine(1);
        if (!fields.startsWith(0, 'g')) {
            throw lines.error("only the text form of .nl files is supported, whose first line starts with g");
        }
        nextLine(3);
        columnCount = count(fields.text(0), InputLimits.ROWS_OR_COLUMNS, "columns");
        rowCount = count(fields.text(1), InputLimits.ROWS_OR_COLUMNS, "rows");
        objectiveCount = count(fields.text(2), InputLimits.ROWS_OR_COLUMNS, "objectives");
        if (objectiveCount > 1) {
            lines.warn("only the first of " + objectiveCount + " objectives is used");
        }
        nextLine(2);
        nextLine(2);
        nextLine(3);
        int inRows = columnsIn(0);
        int inObjectives = columnsIn(1);
        int inBoth = columnsIn(2);
        nextLine(2);
        nextLine(5);
        firstGeneral = columnCount - columnsIn(1);
        firstBinary = firstGeneral - columnsIn(0);
        addIntegers(columnCount, columnCount - firstBinary);
        addIntegers(inBoth, columnsIn(2));
        addIntegers(inRows, columnsIn(3));
        addIntegers(Math.max(inRows, inObjectives), columnsIn(4));
        nextLine(2);
        declaredEntries = count(fields.text(0), InputLimits.NONZEROS, "nonzeros");
        declaredCosts = count(fields.text(1), InputLimits.NONZEROS, "nonzeros");
        nextLine(2);
        nextLine(3);
    }

    private int columnsIn(int field) throws FormatException {
        return index(fields.text(field), columnCount + 1, "count of columns");
    }

    private void addIntegers(int end, int count) throws FormatException {
        if (count > end) {
            throw lines.error("the header counts more integers than columns");
        }
        integerSpans.add(end - count);
        integerSpans.add(end);
    }

    private void readSegment() throws IOException {
        String head = fields.text(0);
        String argument = head.substring(1);
        switch (head.charAt(0)) {
            case 'C' -> readRowConstant(index(argument, rowCount, "row"));
            case 'O' -> readObjective(index(argument, objectiveCount, "objective"));
            case 'r' -> readIntervals(sides, rowCount);
            case 'b' -> readIntervals(bounds, columnCount);
            case 'J' -> readEntries(index(argument, rowCount, "row"));
            case 'G' -> readCosts(index(argument, objectiveCount, "objective"));
            case 'x' -> readPairs(length(argument), start);
            case 'k', 'd' -> skip(length(argument));
            case 'S' -> readSuffix(index(argument, 8, "kind of suffix"));
            case 'V' -> throw unsupported("a defined variable (a nonlinear subexpression)");
            case 'F' -> throw unsupported("an imported function");
            case 'L' -> throw unsupported("a logical constraint");
            default -> throw lines.error(LineReader.quote(head) + " starts no segment of a .nl file");
        }
    }

    private void readRowConstant(int row) throws IOException {
        rowConstants.put(row, readConstant("constraint " + row + commentedName()));
    }

    private void readObjective(int objective) throws IOException {
        boolean maximize = index(field(1), 2, "sense") == 1;
        double constant = readConstant("objective " + objective + commentedName());
        if (objective == 0) {
            builder.setMaximize(maximize);
            builder.setOffset(constant);
        }
    }

    /** Writers that are asked for symbolic labels put a row's name in a comment. */
    private String commentedName() {
        String text = lines.text();
        int mark = text.indexOf('#');
        return mark < 0 ? "" : " (" + LineReader.quote(text.substring(mark + 1).strip()) + ")";
    }

    /** Reads the nonlinear part of a row or objective, which in a linear model is a number. */
    private double readConstant(String owner) throws IOException {
        nextLine(1);
        String node = fields.text(0);
        double value = "nsl".indexOf(node.charAt(0)) >= 0 ? Numbers.parse(node.substring(1)) : Double.NaN;
        if (Double.isFinite(value)) {
            return value;
        } else if ("ovf".indexOf(node.charAt(0)) < 0) {
            throw lines.error(LineReader.quote(node) + " is no finite constant and no expression");
        }
        String operation =
                switch (node) {
                    case "o2" -> "a product";
                    case "o3" -> "a quotient";
                    case "o5", "o76", "o77", "o78" -> "a power";
                    case "o15" -> "abs";
                    case "o39" -> "sqrt";
                    case "o43" -> "log";
                    case "o44" -> "exp";
                    default -> "the expression " + LineReader.quote(node);
                };
        throw lines.error(owner + " is nonlinear: it has " + operation + ". Kerf solves linear models only");
    }

    private void readIntervals(DoubleArrayList into, int count) throws IOException {
        into.clear();
        for (int k = 0; k < count; k++) {
            nextLine(1);
            int code = index(fields.text(0), 6, "kind of bound");
            if (code == 5) {
                throw unsupported("a complementarity constraint");
            }
            requireFields(code == 0 ? 3 : code == 3 ? 1 : 2);
            into.add(code == 1 || code == 3 ? -INFINITY : fields.number(1));
            into.add(code == 2 || code == 3 ? INFINITY : fields.number(code == 0 ? 2 : 1));
        }
    }

    private void readEntries(int row) throws IOException {
        for (int left = length(field(1)); left > 0; left--) {
            nextLine(2);
            lines.requireAtMost(entryRow.size() + 1L, InputLimits.NONZEROS, "nonzeros");
            entryRow.add(row);
            entryColumn.add(index(fields.text(0), columnCount, "column"));
            entryValue.add(fields.coefficient(1));
        }
    }

    private void readCosts(int objective) throws IOException {
        int count = length(field(1));
        readPairs(count, objective == 0 ? costs : new Int2DoubleOpenHashMap());
        costsRead += count;
    }

    private void readPairs(int count, Int2DoubleOpenHashMap byColumn) throws IOException {
        for (int k = 0; k < count; k++) {
            nextLine(2);
            byColumn.put(index(fields.text(0), columnCount, "column"), fields.coefficient(1));
        }
    }

    private void readSuffix(int kind) throws IOException {
        int count = length(field(1));
        String name = field(2);
        if (name.equals("sos")) {
            throw unsupported("a piecewise-linear term that AMPL has linearised (suffix sos)");
        } else if (kind % 4 == 0) {
            readPairs(count, suffix(name));
        } else {
            skip(count);
        }
    }

    private Int2DoubleOpenHashMap suffix(String name) {
        return columnSuffixes.computeIfAbsent(name, unused -> new Int2DoubleOpenHashMap());
    }

    private void skip(int count) throws IOException {
        for (int k = 0; k < count; k++) {
            nextLine(1);
        }
    }

    private NlModel finish() throws FormatException {
        if (bounds.size() != 2 * columnCount
                || sides.size() != 2 * rowCount
                || entryRow.size() < declaredEntries
                || costsRead < declaredCosts) {
            throw lines.error("the file holds less than its header counts; it may be cut short");
        }
        double[] values = new double[columnCount];
        addColumns(values);
        for (int i = 0; i < rowCount; i++) {
            double constant = rowConstants.get(i);
            builder.addRow(null, sides.getDouble(2 * i) - constant, sides.getDouble(2 * i + 1) - constant);
        }
        for (int p = 0; p < entryRow.size(); p++) {
            builder.addEntry(entryRow.getInt(p), entryColumn.getInt(p), entryValue.getDouble(p));
        }
        addSets();
        return new NlModel(builder.build(), values);
    }

    private void addColumns(double[] startValues) {
        Int2DoubleOpenHashMap priorities = suffix("priority");
        for (int j = 0; j < columnCount; j++) {
            boolean binary = j >= firstBinary && j < firstGeneral;
            double lower = Math.max(bounds.getDouble(2 * j), binary ? 0 : -INFINITY);
            double upper = Math.min(bounds.getDouble(2 * j + 1), binary ? 1 : INFINITY);
            builder.addColumn(null, lower, upper, costs.get(j), false);
            builder.setPriority(j, (int) priorities.get(j));
            startValues[j] = start.getOrDefault(j, Double.NaN);
        }
        for (int k = 0; k < integerSpans.size(); k += 2) {
            for (int j = integerSpans.getInt(k); j < integerSpans.getInt(k + 1); j++) {
                builder.setInteger(j, true);
            }
        }
    }

    /** Columns with the same {@code sosno} form a set, of type 1 if it is positive, ordered by {@code ref}. */
    private void addSets() {
        Int2DoubleOpenHashMap numbers = suffix("sosno");
        Map<Long, IntArrayList> members = new TreeMap<>();
        for (int j = 0; j < columnCount; j++) {
            if (numbers.get(j) != 0) {
                members.computeIfAbsent((long) numbers.get(j), unused -> new IntArrayList())
                        .add(j);
            }
        }
        Int2DoubleOpenHashMap weights = suffix("ref");
        members.forEach((number, columns) -> builder.addSosSet(SosSet.of(
                "SOS" + number,
                number > 0 ? 1 : 2,
                columns.toIntArray(),
                columns.intStream().mapToDouble(j -> weights.get(j)).toArray())));
    }

    private boolean nextLineIfAny() throws IOException {
        while (fields.nextLine()) {
            fields.dropFrom('#');
            if (fields.count() > 0) {
                return true;
            }
        }
        return false;
    }

    private void nextLine(int leastFields) throws IOException {
        if (!nextLineIfAny()) {
            throw lines.error("the file ends within a segment; it may be cut short");
        }
        requireFields(leastFields);
    }

    private void requireFields(int least) throws FormatException {
        if (fields.count() < least) {
            throw lines.error("expected " + least + " fields on the line, but found " + fields.count());
        }
    }

    private String field(int field) throws FormatException {
        requireFields(field + 1);
        return fields.text(field);
    }

    private int length(String text) throws FormatException {
        return count(text, InputLimits.NONZEROS, "nonzeros");
    }

    private int count(String text, int most, String things) throws FormatException {
        lines.requireAtMost((long) Numbers.parse(text), most, things);
        return index(text, most + 1, "count of " + things);
    }

    private int index(String text, int limit, String what) throws FormatException {
        double value = Numbers.parse(text);
        if (!(value >= 0 && value < limit && value == Math.rint(value))) {
            throw lines.error(LineReader.quote(text) + " is no valid " + what);
        }
        return (int) value;
    }

    private FormatException unsupported(String what) {
        return lines.error(what + " is not supported: Kerf solves linear models only");
    }
}
