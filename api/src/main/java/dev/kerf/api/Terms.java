package dev.kerf.api;

import dev.kerf.model.Tolerances;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A flattened expression: columns of a model, which may repeat, their coefficients, and a constant. */
record Terms(@Nullable Model model, int[] columns, double[] coefficients, double constant) {
    static final Terms NONE = new Terms(null, new int[0], new double[0], 0);

    private static final int MOST_SHOWN = 12;

    static Terms of(Linear linear) {
        if (linear instanceof Expression expression && expression.flat != null) {
            return expression.flat;
        }
        Collector collector = new Collector(4);
        collector.add(1, linear);
        return collector.terms(Expression.modelOf(linear));
    }

    static boolean isCoefficient(double value) {
        return Math.abs(value) < Tolerances.INFINITE;
    }

    int size() {
        return columns.length;
    }

    /** Returns the same sum with each column once, in the order of first appearance. */
    Terms merged() {
        Int2IntOpenHashMap places = new Int2IntOpenHashMap(Math.min(size(), 1024));
        places.defaultReturnValue(-1);
        Collector merged = new Collector(Math.min(size(), 1024));
        for (int k = 0; k < size(); k++) {
            int place = places.putIfAbsent(columns[k], merged.columns.size());
            if (place < 0) {
                merged.add(coefficients[k], columns[k]);
            } else {
                merged.coefficients.elements()[place] += coefficients[k];
            }
        }
        merged.constant = constant;
        return merged.terms(model);
    }

    /** Returns these terms if a model can take them. Products of sound factors may still have overflowed. */
    Terms checkedFor(Model owner, String use) {
        return checkedFor(owner, use, "");
    }

    /** The same with the use in two parts, which are joined only for an error. */
    Terms checkedFor(Model owner, String use, String name) {
        if (model != null && model != owner) {
            throw new IllegalArgumentException(use + name + " holds " + this + ", which belongs to another model");
        }
        for (int k = 0; k < size(); k++) {
            if (!isCoefficient(coefficients[k])) {
                throw new IllegalArgumentException("the coefficient of " + owner.variable(columns[k]) + " in " + use
                        + name + " is " + coefficients[k]);
            }
        }
        if (!Double.isFinite(constant)) {
            throw new IllegalArgumentException("the constant in " + use + name + " is " + constant);
        }
        return this;
    }

    double[] dense(int columnCount) {
        double[] dense = new double[columnCount];
        for (int k = 0; k < size(); k++) {
            dense[columns[k]] += coefficients[k];
        }
        return dense;
    }

    @Override
    public String toString() {
        Terms merged = merged();
        StringBuilder text = new StringBuilder();
        for (int k = 0; model != null && k < Math.min(merged.size(), MOST_SHOWN); k++) {
            append(
                    text,
                    merged.coefficients[k],
                    model.variable(merged.columns[k]).name());
        }
        if (merged.size() > MOST_SHOWN) {
            text.append(" + ...");
        }
        if (constant != 0 || text.isEmpty()) {
            append(text, constant, "");
        }
        return text.toString();
    }

    /** Appends a signed term to a sum; an empty name makes it a constant. */
    static void append(StringBuilder sum, double coefficient, String name) {
        sum.append(sum.isEmpty() ? (coefficient < 0 ? "-" : "") : (coefficient < 0 ? " - " : " + "));
        if (Math.abs(coefficient) != 1 || name.isEmpty()) {
            sum.append(number(Math.abs(coefficient))).append(name.isEmpty() ? "" : " ");
        }
        sum.append(name);
    }

    static String number(double value) {
        return value == Math.rint(value) && Math.abs(value) < 1e15
                ? Long.toString((long) value)
                : Double.toString(value);
    }

    /** Flattens expression trees from left to right, with its own stack since they can be a million deep. */
    static final class Collector {
        private final IntArrayList columns;
        private final DoubleArrayList coefficients;
        private final List<Linear> pending = new ArrayList<>();
        private final DoubleArrayList pendingFactors = new DoubleArrayList();
        private double constant;

        Collector(int expectedSize) {
            columns = new IntArrayList(expectedSize);
            coefficients = new DoubleArrayList(expectedSize);
        }

        void add(double factor, Linear linear) {
            visit(factor, linear);
            while (!pending.isEmpty()) {
                visit(pendingFactors.popDouble(), pending.remove(pending.size() - 1));
            }
        }

        private void visit(double factor, Linear linear) {
            if (linear instanceof Variable variable) {
                add(factor, variable.index());
                return;
            }
            Expression expression = (Expression) linear;
            Terms flat = expression.flat;
            if (flat != null) {
                for (int k = 0; k < flat.size(); k++) {
                    add(factor * flat.coefficients[k], flat.columns[k]);
                }
                constant += factor * flat.constant;
            } else {
                constant += factor * expression.constant;
                push(factor * expression.rightFactor, expression.right);
                push(factor * expression.leftFactor, expression.left);
            }
        }

        private void push(double factor, @Nullable Linear linear) {
            if (linear != null) {
                pending.add(linear);
                pendingFactors.add(factor);
            }
        }

        private void add(double coefficient, int column) {
            columns.add(column);
            coefficients.add(coefficient);
        }

        Terms terms(@Nullable Model model) {
            return new Terms(model, columns.toIntArray(), coefficients.toDoubleArray(), constant);
        }
    }
}
