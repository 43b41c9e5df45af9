package dev.kerf.model;

/** A row that must hold only while a binary column has a given value. */
public final class Indicator {
    private final String name;
    private final int column;
    private final boolean activeValue;
    private final Row row;

    private Indicator(String name, int column, boolean activeValue, Row row) {
        this.name = name;
        this.column = column;
        this.activeValue = activeValue;
        this.row = row;
    }

    /** {@return the constraint that {@code row} holds when {@code column} is 1 (true) or 0 (false)} */
    public static Indicator of(String name, int column, boolean activeValue, Row row) {
        return new Indicator(name, column, activeValue, row);
    }

    /** {@return the constraint's name} */
    public String name() {
        return name;
    }

    /** {@return the binary column that switches the row} */
    public int column() {
        return column;
    }

    /** {@return true if the row holds when the column is 1, false if when it is 0} */
    public boolean activeValue() {
        return activeValue;
    }

    /** {@return the switched row} */
    public Row row() {
        return row;
    }
}
