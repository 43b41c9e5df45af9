package dev.kerf.mip.state;

import dev.kerf.model.Row;
import dev.kerf.structures.Sides;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;

/** Translates sides, rows and subtrees between the columns of the searched problem and those of the model. */
public record Renumbering(int[] newColumn) {
    /** Returns the way back, for a target of so many columns. */
    public Renumbering inverse(int columns) {
        int[] oldColumn = new int[columns];
        Arrays.fill(oldColumn, -1);
        for (int j = 0; j < newColumn.length; j++) {
            oldColumn[newColumn[j]] = j;
        }
        return new Renumbering(oldColumn);
    }

    public int side(int side) {
        return 2 * newColumn[Sides.column(side)] + (side & 1);
    }

    public Row row(Row row) {
        int[] columns = new int[row.size()];
        double[] coefficients = new double[row.size()];
        Arrays.setAll(columns, k -> newColumn[row.column(k)]);
        Arrays.setAll(coefficients, row::coefficient);
        return Row.of(row.lower(), columns, coefficients, row.upper());
    }

    public List<Subtree> subtrees(List<Subtree> subtrees) {
        IdentityHashMap<Subtree.Step, Subtree.Step> image = new IdentityHashMap<>();
        for (Subtree.Step step : Subtree.stepsOf(subtrees)) {
            int[] found = new int[step.foundSides.length];
            Arrays.setAll(found, k -> side(step.foundSides[k]));
            image.put(
                    step,
                    new Subtree.Step(
                            image.get(step.parent),
                            step.side < 0 ? -1 : side(step.side),
                            step.sideBound,
                            step.row == null ? null : row(step.row),
                            found,
                            step.foundBounds));
        }
        return subtrees.stream()
                .map(subtree -> new Subtree(image.get(subtree.last()), subtree.bound(), subtree.estimate()))
                .toList();
    }
}
