package dev.kerf.api;

/** A column of one {@link Model}. It holds no value: values are read from a {@link Result}. */
public final class Variable implements Linear {
    private final Model model;
    private final int index;
    private final String name;
    private final boolean integer;
    private double lower;
    private double upper;

    Variable(Model model, int index, String name, double lower, double upper, boolean integer) {
        this.model = model;
        this.index = index;
        this.name = name;
        this.lower = lower;
        this.upper = upper;
        this.integer = integer;
    }

    Model model() {
        return model;
    }

    /** {@return its column, counted from 0 in the order of adding} */
    public int index() {
        return index;
    }

    /** {@return its name} */
    public String name() {
        return name;
    }

    /** {@return its lower bound} */
    public double lower() {
        return lower;
    }

    /** {@return its upper bound} */
    public double upper() {
        return upper;
    }

    /** {@return whether it must be whole} */
    public boolean isInteger() {
        return integer;
    }

    /** Changes its bounds. Either may be infinite, and equal bounds fix it. */
    public void setBounds(double lower, double upper) {
        if (model.isSwitch(this) && (lower < 0 || upper > 1)) {
            throw new IllegalArgumentException("variable " + name + " switches an indicator, and must stay binary");
        }
        model.edit().setBounds(index, lower, upper);
        this.lower = lower;
        this.upper = upper;
    }

    /** Sets its branching priority. Fractional variables of higher priority are branched on first; the default is 0. */
    public void setPriority(int priority) {
        model.edit().setPriority(index, priority);
    }

    /** {@return its name} */
    @Override
    public String toString() {
        return name;
    }
}
