package dev.kerf.mip.plugin;

/** An immutable point with its objective value. */
public final class Solution {
    private final double[] values;
    private final double objective;
    private final String source;

    private Solution(double[] values, double objective, String source) {
        this.values = values;
        this.objective = objective;
        this.source = source;
    }

    /** {@return a solution with a copy of the values} */
    public static Solution of(double[] values, double objective, String source) {
        return new Solution(values.clone(), objective, source);
    }

    /** {@return one column's value} */
    public double value(int column) {
        return values[column];
    }

    /** {@return a copy of every column's value} */
    public double[] values() {
        return values.clone();
    }

    /** {@return the objective value} */
    public double objective() {
        return objective;
    }

    /** {@return the name of what found it} */
    public String source() {
        return source;
    }
}
