package dev.kerf.api;

/** A row of one {@link Model}: the handle by which it is changed, and its activity and dual are read. */
public final class Constraint {
    private final Model model;
    private final int index;
    private final String name;

    Constraint(Model model, int index, String name) {
        this.model = model;
        this.index = index;
        this.name = name;
    }

    Model model() {
        return model;
    }

    /** {@return its row, counted from 0 in the order of adding} */
    public int index() {
        return index;
    }

    /** {@return its name} */
    public String name() {
        return name;
    }

    /** Changes the sides between which its variable terms must lie. Two infinite sides switch it off. */
    public void setSides(double lower, double upper) {
        model.edit().setSides(index, lower, upper);
    }

    /** Adds to a variable's coefficient in this row, which is how a new column enters existing rows. */
    public void addTerm(double coefficient, Variable variable) {
        model.edit().addEntry(index, model.columnOf(variable), coefficient);
    }

    /** {@return its name} */
    @Override
    public String toString() {
        return name;
    }
}
